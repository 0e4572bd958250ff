package dev.drover.assess.internal.posterior;

import dev.drover.Warning;
import dev.drover.Warning.Code;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Coordinates;
import dev.drover.internal.CodedWarning;
import dev.drover.kriging.internal.Repeats;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;

/**
 * Tables in the long layout, where one simulation gives a row for each of several times or places.
 *
 * @param settings the inputs that stay the same along a curve: none if the rows are not curves
 * @param steps for each input such as time, the ascending values that all curves share
 */
public record RunCurves(List<Integer> settings, Map<Integer, double[]> steps) {
  private static final RunCurves NONE = new RunCurves(List.of(), Map.of());

  /**
   * Finds them among distinct points. The values of a setting recur within each table, but those of
   * the test rows are mostly new. That tells curves from a grid or a switch, whose values both
   * tables share.
   */
  static RunCurves of(Points train, Points test) {
    List<Integer> settings = new ArrayList<>();
    Map<Integer, double[]> steps = new TreeMap<>();
    for (int j = 0; j < train.dimension(); j++) {
      double[] known = values(train, j);
      double[] tested = values(test, j);
      if (2 * known.length <= train.size() && 2 * tested.length <= test.size()) {
        long shared = Arrays.stream(tested).filter(x -> Arrays.binarySearch(known, x) >= 0).count();
        if (2 * shared < tested.length) {
          settings.add(j);
        } else if (shared == tested.length && known.length > 1) {
          steps.put(j, known);
        }
      }
    }
    RunCurves found = new RunCurves(settings, steps);
    return found.labels(test).isPresent() ? found : NONE;
  }

  private static double[] values(Points points, int input) {
    return Arrays.stream(Tiles.of(points).column(input)).sorted().distinct().toArray();
  }

  /** Returns whether the rows are curves at all. */
  public boolean exist() {
    return !settings.isEmpty();
  }

  /** Returns the curve of each row, unless most rows would be curves by themselves. */
  Optional<int[]> labels(Points rows) {
    if (!exist()) {
      return Optional.empty();
    }
    Repeats curves =
        Repeats.merged(
            Tiles.ofColumns(
                settings.stream().map(Tiles.of(rows)::column).toArray(double[][]::new)));
    return 2 * curves.points().size() <= rows.size()
        ? Optional.of(curves.groups())
        : Optional.empty();
  }

  /**
   * Returns the inputs that a distribution has between the steps too, where no run tells anything.
   */
  private List<Integer> continuous(Distribution distribution) {
    return distribution.sample().isPresent() ? List.of() : List.copyOf(steps.keySet());
  }

  /** Moves the nodes of a distribution to the nearest steps. */
  Points atSteps(Points nodes, Distribution distribution) {
    List<Integer> inputs = continuous(distribution);
    return Coordinates.map(
        nodes, j -> inputs.contains(j) ? nearest(Objects.requireNonNull(steps.get(j))) : x -> x);
  }

  private static DoubleUnaryOperator nearest(double[] values) {
    return x -> {
      int found = Arrays.binarySearch(values, x);
      int above = Math.min(values.length - 1, found < 0 ? -1 - found : found);
      return above > 0 && x - values[above - 1] < values[above] - x
          ? values[above - 1]
          : values[above];
    };
  }

  /** Returns whether some points have an input at its steps alone. */
  boolean isAtSteps(Points points, int input) {
    return Arrays.equals(steps.get(input), values(points, input));
  }

  /**
   * Returns the warning that the error between the steps does not count, if the nodes of the
   * integral keep to them.
   */
  public Optional<Warning> warning(Distribution distribution, Points nodes) {
    return continuous(distribution).stream()
        .filter(j -> values(nodes, j).length <= Objects.requireNonNull(steps.get(j)).length)
        .findFirst()
        .map(
            j ->
                CodedWarning.about(
                    Code.CURVES_AT_STEPS,
                    j,
                    input ->
                        "the rows are curves at the same %s values of input %s, so the posterior estimate is about those values, and not about any between them, unless the predictions have such"
                            .formatted(Objects.requireNonNull(steps.get(j)).length, input)));
  }
}
