package dev.drover.distribution.internal;

import dev.drover.Warning;
import dev.drover.Warning.Code;
import dev.drover.distribution.Distribution;
import dev.drover.internal.CodedWarning;
import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.CombinatoricsUtils;

/**
 * A part of a distribution that holds none of some points, and is too large for that to be chance.
 *
 * <p>Each {@link Shape} gives every point a score, and its region is where the score is higher than
 * at any of them. For n independent draws, that region has a probability above s with a probability
 * of (1 − s)ⁿ, whatever the distribution. Bonferroni's bound allows for the number of shapes. Even
 * designs leave less empty than draws do.
 *
 * @param edge the highest score of the points
 * @param share the probability of the region
 */
public record EmptyRegion(Shape shape, double edge, double share) {

  /** A smaller region is no reason for a warning, however many runs there are. */
  private static final double MIN_SHARE = 0.05;

  /** The most that each of the four groups of shapes may fire on independent draws. */
  private static final double MAX_CHANCE = 0.004;

  /** Only so many inputs are searched together: those whose means are furthest off. */
  private static final int MAX_INPUTS = 32;

  /** The centres of discs along each input, whose probabilities run from −1 to 1 here. */
  private static final double[] CENTRES = {-1, -0.5, 0, 0.5, 1};

  /** How a score depends on a direction or a centre. */
  enum Form {
    /** One side of a plane. */
    SIDE,
    /** The outside of a band. */
    BOTH_SIDES,
    /** A disc. */
    DISC
  }

  /**
   * A family of nested regions in some inputs.
   *
   * @param place the direction or the centre, in those inputs
   */
  record Shape(Form form, int[] inputs, double... place) {
    double score(double[] point) {
      double sum = 0;
      for (int k = 0; k < inputs.length; k++) {
        double x = point[inputs[k]];
        sum += form == Form.DISC ? -(x - place[k]) * (x - place[k]) : x * place[k];
      }
      return form == Form.BOTH_SIDES ? Math.abs(sum) : sum;
    }

    String describe(IntFunction<String> names) {
      String levels =
          IntStream.range(0, inputs.length)
              .mapToObj(
                  k ->
                      "input %s is %s"
                          .formatted(
                              names.apply(inputs[k]),
                              place[k] < 0 ? "low" : place[k] > 0 ? "high" : "middling"))
              .collect(Collectors.joining(" and "));
      if (form != Form.BOTH_SIDES) {
        return levels;
      }
      return levels + (inputs.length == 1 ? " or low" : ", or the reverse");
    }
  }

  /** Some points and the nodes of their distribution. */
  private record Search(double[][] points, double[][] nodes) {
    /**
     * Tests a shape that is one of so many. Points with the same score count once, as on a grid.
     */
    Optional<EmptyRegion> test(Shape shape, double rivals) {
      double edge = Double.NEGATIVE_INFINITY;
      for (double[] point : points) {
        edge = Math.max(edge, shape.score(point));
      }
      int beyond = 0;
      for (double[] node : nodes) {
        beyond += shape.score(node) > edge ? 1 : 0;
      }
      double share = (double) beyond / nodes.length;
      if (share < MIN_SHARE) {
        return Optional.empty();
      }
      int count = (int) Arrays.stream(points).mapToDouble(shape::score).distinct().count();
      return rivals * StrictMath.pow(1 - share, count) < MAX_CHANCE
          ? Optional.of(new EmptyRegion(shape, edge, share))
          : Optional.empty();
    }
  }

  /** Returns the largest region that some points leave empty beyond chance, if there is one. */
  public static Optional<EmptyRegion> of(Points points, Distribution distribution) {
    return of(points, distribution, input -> true);
  }

  /** Does the same among the regions whose inputs all matter. */
  public static Optional<EmptyRegion> of(
      Points points, Distribution distribution, IntPredicate matters) {
    if (points.size() == 0) {
      return Optional.empty();
    }
    Search search =
        new Search(centred(points, distribution), centred(Nodes.few(distribution), distribution));
    int dimension = points.dimension();
    double[] shifts =
        IntStream.range(0, dimension)
            .mapToDouble(j -> mean(search.nodes, j) - mean(search.points, j))
            .toArray();
    int[] suspects =
        Vectors.sortedBy(IntStream.range(0, dimension), j -> -Math.abs(shifts[j]))
            .limit(MAX_INPUTS)
            .toArray();
    List<EmptyRegion> found = new ArrayList<>();
    for (int j = 0; j < dimension; j++) {
      int[] input = {j};
      for (Shape shape :
          List.of(
              new Shape(Form.SIDE, input, 1),
              new Shape(Form.SIDE, input, -1),
              new Shape(Form.BOTH_SIDES, input, 1))) {
        search.test(shape, 3.0 * dimension).ifPresent(found::add);
      }
    }
    double pairs = dimension * (dimension - 1) / 2.0;
    for (int last = 1; last < suspects.length; last++) {
      for (int first = 0; first < last; first++) {
        int[] pair = IntStream.of(suspects[first], suspects[last]).sorted().toArray();
        for (List<Shape> group : List.of(diagonals(pair), discs(pair))) {
          group.forEach(shape -> search.test(shape, pairs * group.size()).ifPresent(found::add));
        }
      }
    }
    for (int count = 3; count <= suspects.length; count++) {
      int[] inputs = Arrays.stream(suspects, 0, count).sorted().toArray();
      double[] signs = Arrays.stream(inputs).mapToDouble(j -> Math.signum(shifts[j])).toArray();
      double choices =
          Math.scalb(CombinatoricsUtils.binomialCoefficientDouble(dimension, count), count);
      search
          .test(new Shape(Form.SIDE, inputs, signs), choices * (suspects.length - 2))
          .ifPresent(found::add);
    }
    return found.stream()
        .filter(region -> Arrays.stream(region.shape.inputs).allMatch(matters))
        .max(Comparator.comparingDouble(EmptyRegion::share));
  }

  private static List<Shape> diagonals(int[] pair) {
    return DoubleStream.of(1, -1)
        .boxed()
        .flatMap(
            slope ->
                Stream.of(
                    new Shape(Form.SIDE, pair, 1, slope),
                    new Shape(Form.SIDE, pair, -1, slope),
                    new Shape(Form.BOTH_SIDES, pair, 1, slope)))
        .toList();
  }

  private static List<Shape> discs(int[] pair) {
    return Arrays.stream(CENTRES)
        .boxed()
        .flatMap(x -> Arrays.stream(CENTRES).mapToObj(y -> new Shape(Form.DISC, pair, x, y)))
        .toList();
  }

  private static double[][] centred(Points points, Distribution distribution) {
    return Coordinates.map(distribution.probabilities(points), j -> p -> 2 * p - 1).toArray();
  }

  private static double mean(double[][] rows, int input) {
    return Vectors.mean(Matrices.column(rows, input));
  }

  /** Returns the rows of those points that lie outside this region. */
  public IntStream outside(Points points, Distribution distribution) {
    double[][] rows = centred(points, distribution);
    return IntStream.range(0, rows.length).filter(row -> shape.score(rows[row]) <= edge);
  }

  /**
   * Returns a warning whose message is a function of the words "18% of the distribution, where …".
   */
  public Warning warning(Code code, UnaryOperator<String> text) {
    return new CodedWarning(
        code,
        Arrays.stream(shape.inputs).boxed().toList(),
        names ->
            text.apply(
                "%s%% of the distribution, where %s"
                    .formatted(Math.round(100 * share), shape.describe(names))));
  }

  /** Returns the warning that a result rests on no run here, followed by what that means for it. */
  public Warning warning(String consequence) {
    return warning(
        Code.EMPTY_REGION,
        region ->
            "the runs leave empty %s: %s. Add runs there, or if they fail there keep them and give --skip-failed, or if they cannot occur there give constraints or a sample of the possible points as the distribution"
                .formatted(region, consequence));
  }
}
