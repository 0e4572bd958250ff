package dev.drover.campaign.internal.comparison;

import dev.drover.assess.internal.field.Curves;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.Marginal;
import dev.drover.distribution.internal.Coordinates;
import dev.drover.distribution.internal.Distributions;
import dev.drover.distribution.internal.Encoding;
import dev.drover.distribution.internal.InputLaw;
import dev.drover.distribution.internal.JointLaw;
import dev.drover.distribution.internal.NormalCopula;
import dev.drover.distribution.internal.Transform;
import dev.drover.functions.FunctionFamily;
import dev.drover.functions.TestFunction;
import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.Sobol;
import dev.drover.points.internal.Seeds;
import dev.drover.points.internal.Tiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.util.MathArrays;

/**
 * A test function made into a problem of one {@link Kind}.
 *
 * @param truth gives each response's curves at some points, with NaN where a run fails
 */
record RealProblem(Distribution distribution, Function<Points, List<Curves>> truth) {
  /** The number of inputs among which the function's own are hidden. */
  static final int ALL_INPUTS = 30;

  private static final int OUTPUTS = 3;
  private static final int STEPS = 16;
  private static final int PROBES = 1024;

  /** What makes a problem unlike one response of independent real inputs. */
  enum Kind {
    /**
     * Two correlated inputs, an integer, a log-uniform input, a category, and in half of the draws
     * a constraint.
     */
    MIXED(RealProblem::mixed),
    /** Three responses: other draws of the function, each with other inputs reversed. */
    OUTPUTS(RealProblem::outputs),
    /**
     * Curves along one of the function's inputs, or damped oscillations whose frequency it sets.
     */
    CURVES(RealProblem::curves),
    /**
     * Runs that fail on 5% to 30% of the distribution: beyond a plane, in a disc, where the
     * response is high, or at random. Before half of the planes and discs, the response runs away.
     */
    FAILURES(RealProblem::failures),
    /** Further inputs that play no part. The function's own come first. */
    IDLE(RealProblem::idle);

    @SuppressWarnings("ImmutableEnumChecker") // A reference to a static method.
    private final Function<Source, RealProblem> maker;

    Kind(Function<Source, RealProblem> maker) {
      this.maker = maker;
    }

    RealProblem draw(FunctionFamily family, int dimension, long seed) {
      return maker.apply(
          new Source(
              family,
              family.distribution(dimension),
              seed,
              Seeds.generator(Seeds.derive(seed, "problem"))));
    }
  }

  /** A family of functions, and the chance that shapes one problem. */
  private record Source(
      FunctionFamily family, Distribution inputs, long seed, RandomGenerator random) {
    int dimension() {
      return inputs.dimension();
    }

    List<Marginal> marginals() {
      return inputs.marginals().orElseThrow();
    }

    /** Returns a draw of the function, of the inputs' probabilities. */
    TestFunction onCube(int draw) {
      TestFunction function = family.draw(dimension(), Seeds.derive(seed, draw));
      return points ->
          function.values(
              inputs.quantiles(
                  Coordinates.map(points, j -> p -> Math.max(1e-12, Math.min(1 - 1e-12, p)))));
    }

    /** Returns a function's values at evenly spread probabilities, in ascending order. */
    double[] sorted(TestFunction function) {
      return Arrays.stream(function.values(Sobol.scrambled(dimension(), seed).first(PROBES)))
          .sorted()
          .toArray();
    }

    double between(double low, double high) {
      return low + (high - low) * random.nextDouble();
    }
  }

  private static RealProblem single(Distribution distribution, TestFunction function) {
    return new RealProblem(distribution, points -> List.of(new Curves(function.values(points), 1)));
  }

  private static RealProblem mixed(Source source) {
    int dimension = source.dimension();
    int wholes = 3 + source.random.nextInt(6);
    List<InputLaw> laws =
        new ArrayList<>(source.marginals().stream().map(InputLaw.Real::new).toList());
    List<DoubleUnaryOperator> ranks =
        new ArrayList<>(
            source.marginals().stream()
                .<DoubleUnaryOperator>map(marginal -> marginal::probability)
                .toList());
    laws.set(dimension - 1, InputLaw.Whole.of(1, wholes));
    ranks.set(dimension - 1, x -> (x - 0.5) / wholes);
    laws.set(1, InputLaw.LogUniform.of(1e-4, 1));
    ranks.set(1, log -> 1 - log / StrictMath.log(1e-4));
    laws.add(InputLaw.Categorical.of(0.55, 0.3, 0.15));
    double[][] spearman = Matrices.identity(laws.size());
    spearman[0][1] = source.between(-0.7, 0.7);
    spearman[1][0] = spearman[0][1];
    JointLaw law = new JointLaw(laws, NormalCopula.ofSpearman(spearman, String::valueOf));
    Function<Points, Points> onCube =
        points ->
            Coordinates.map(
                Coordinates.select(points, IntStream.range(0, dimension).toArray()), ranks::get);
    Marginal first = source.marginals().get(0);
    Transform.Region region =
        (points, index) ->
            IntStream.range(0, points.size())
                .filter(
                    i ->
                        first.probability(points.get(i, 0))
                                - points.get(i, 1) / StrictMath.log(1e-4)
                            <= 0.6)
                .toArray();
    TestFunction function = source.onCube(0);
    double spread = Math.sqrt(Vectors.variance(source.sorted(function)));
    double[] powers = {1, source.between(0.6, 1), source.between(1, 1.6)};
    double[] shifts = {0, source.between(-spread, spread), source.between(-spread, spread)};
    Encoding encoding = law.encoding();
    return single(
        source.random.nextBoolean()
            ? Distributions.transformed(law.distribution(), region)
            : law.distribution(),
        points -> {
          int[] levels =
              IntStream.range(0, points.size())
                  .map(i -> (int) encoding.value(points.row(i), dimension))
                  .toArray();
          double[][] rows = onCube.apply(points).toArray();
          IntStream.range(0, rows.length)
              .forEach(i -> rows[i][0] = StrictMath.pow(rows[i][0], powers[levels[i]]));
          return Vectors.linear(
              1, function.values(Points.of(rows)), 1, Matrices.entries(shifts, levels));
        });
  }

  private static RealProblem outputs(Source source) {
    List<TestFunction> functions = IntStream.range(0, OUTPUTS).mapToObj(source::onCube).toList();
    return new RealProblem(
        source.inputs,
        points ->
            IntStream.range(0, OUTPUTS)
                .mapToObj(
                    k ->
                        new Curves(
                            functions
                                .get(k)
                                .values(
                                    Coordinates.map(
                                        source.inputs.probabilities(points),
                                        j -> p -> j % OUTPUTS == k ? 1 - p : p)),
                            1))
                .toList());
  }

  private static RealProblem curves(Source source) {
    TestFunction function = source.onCube(0);
    double[] times = IntStream.range(0, STEPS).mapToDouble(t -> (t + 0.5) / STEPS).toArray();
    if (source.random.nextBoolean()) {
      double[] sorted = source.sorted(function);
      double mean = Vectors.mean(sorted);
      double rate = source.between(0.5, 2) / Math.sqrt(Vectors.variance(sorted));
      return new RealProblem(
          source.inputs,
          points -> {
            Points ranks = source.inputs.probabilities(points);
            double[] values = function.values(ranks);
            return List.of(
                new Curves(
                    IntStream.range(0, values.length)
                        .boxed()
                        .flatMapToDouble(
                            i ->
                                Arrays.stream(times)
                                    .map(
                                        t ->
                                            StrictMath.exp(-t * (0.5 + 1.5 * ranks.get(i, 0)))
                                                * StrictMath.cos(
                                                    (9 + rate * (values[i] - mean)) * t)))
                        .toArray(),
                    STEPS));
          });
    }
    int along = source.random.nextInt(source.dimension());
    Distribution others =
        Distribution.of(
            IntStream.range(0, source.dimension())
                .filter(j -> j != along)
                .mapToObj(source.marginals()::get)
                .toList());
    return new RealProblem(
        others,
        points -> {
          Tiles ranks = Tiles.of(others.probabilities(points));
          double[][] byStep =
              Arrays.stream(times)
                  .mapToObj(
                      t ->
                          function.values(
                              Tiles.ofColumns(
                                  IntStream.range(0, source.dimension())
                                      .mapToObj(
                                          j ->
                                              j == along
                                                  ? Vectors.filled(points.size(), t)
                                                  : ranks.column(j < along ? j : j - 1))
                                      .toArray(double[][]::new))))
                  .toArray(double[][]::new);
          return List.of(new Curves(Matrices.flatten(Matrices.transpose(byStep)), STEPS));
        });
  }

  private static RealProblem failures(Source source) {
    TestFunction function = source.onCube(0);
    int[] inputs = IntStream.range(0, source.dimension()).toArray();
    MathArrays.shuffle(inputs, source.random);
    double[] plane = new double[inputs.length];
    Arrays.stream(inputs)
        .limit(1 + source.random.nextInt(3))
        .forEach(j -> plane[j] = source.between(0.5, 1) * (source.random.nextBoolean() ? 1 : -1));
    double[] centre = {source.random.nextDouble(), source.random.nextDouble()};
    int cause = source.random.nextInt(4);
    TestFunction danger =
        List.of(
                TestFunction.of(p -> Vectors.dot(plane, p)),
                TestFunction.of(
                    p -> -StrictMath.hypot(p[inputs[0]] - centre[0], p[inputs[1]] - centre[1])),
                function,
                TestFunction.of(p -> Seeds.uniform(source.seed, Arrays.hashCode(p))))
            .get(cause);
    double[] levels = source.sorted(danger);
    double limit = levels[(int) (PROBES * source.between(0.7, 0.95))];
    double layer = source.between(0.02, 0.2) * Math.sqrt(Vectors.variance(levels));
    double runaway =
        cause < 2 && source.random.nextBoolean()
            ? source.between(0.3, 1.5) * Math.sqrt(Vectors.variance(source.sorted(function)))
            : 0;
    return single(
        source.inputs,
        points -> {
          Points ranks = source.inputs.probabilities(points);
          double[] dangers = danger.values(ranks);
          double[] values = function.values(ranks);
          Arrays.setAll(
              values,
              i ->
                  dangers[i] > limit
                      ? Double.NaN
                      : values[i] + runaway * StrictMath.log(1 + (limit - dangers[i]) / layer));
          return values;
        });
  }

  private static RealProblem idle(Source source) {
    List<Marginal> marginals = new ArrayList<>(source.marginals());
    marginals.addAll(
        Collections.nCopies(Math.max(0, ALL_INPUTS - marginals.size()), Marginal.uniform(0, 1)));
    TestFunction function = source.family.draw(source.dimension(), source.seed);
    return single(
        Distribution.of(marginals),
        points ->
            function.values(
                Coordinates.select(points, IntStream.range(0, source.dimension()).toArray())));
  }
}
