package dev.drover.study.internal.runs;

import dev.drover.assess.Assessment;
import dev.drover.assess.ErrorMeasures;
import dev.drover.assess.Residuals;
import dev.drover.assess.internal.field.Curves;
import dev.drover.assess.internal.runs.RunSet;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Nodes;
import dev.drover.linalg.internal.Vectors;
import dev.drover.study.internal.input.Input;
import dev.drover.study.internal.input.PointReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Where the error of one assessment lies.
 *
 * @param inputs none if they are too many to go through
 * @param worst the test runs with the largest errors, from the largest
 */
public record Breakdown(List<ByInput> inputs, List<Run> worst) {
  private static final int MAX_COORDINATES = 150;
  private static final int NODES = 1 << 10;
  private static final int BINS = 4;

  /** An input with no more values has a group for each. */
  private static final int FEW_VALUES = 8;

  private static final int MAX_CATEGORIES = 24;
  private static final int WORST = 5;

  /**
   * The error over the range of one input.
   *
   * @param importance the share of the response's variance that the input has a part in, if that is
   *     known
   */
  public record ByInput(Input input, OptionalDouble importance, List<Group> groups) {
    /** Returns the group with the largest error. */
    public Optional<Group> worst() {
      return groups.stream().max(Comparator.comparingDouble(group -> group.part.estimate().ise()));
    }
  }

  /** The error for a category, a value or a quarter of an input. */
  public record Group(String label, ErrorMeasures.Part part) {}

  /**
   * A test run.
   *
   * @param row its first in the table, from 1
   * @param error its residual, or the root mean square of those of its curve
   * @param step where that curve errs most, and has these responses
   */
  public record Run(
      int row, List<String> inputs, double error, int step, double observed, double predicted) {}

  /**
   * Breaks down the error of some test runs.
   *
   * @param distribution what they were assessed over
   * @param emulated whether an emulator was fitted, which tells the inputs that matter
   */
  public static Breakdown of(
      Assessment result,
      ErrorMeasures errors,
      RunSet test,
      PointReader reader,
      Distribution distribution,
      boolean emulated) {
    double[][] nodes = Nodes.atMost(distribution, NODES).toArray();
    int count = distribution.dimension() > MAX_COORDINATES ? 0 : reader.inputs().size();
    List<ByInput> inputs =
        IntStream.range(0, count)
            .parallel()
            .filter(j -> reader.encoding().axes(j).length > 0)
            .mapToObj(
                j -> {
                  ToDoubleFunction<double[]> value = point -> reader.encoding().value(point, j);
                  List<Group> groups = new ArrayList<>();
                  conditions(
                          reader.inputs().get(j),
                          Arrays.stream(nodes).mapToDouble(value).sorted().toArray())
                      .forEach(
                          condition ->
                              errors
                                  .where(point -> condition.holds.test(value.applyAsDouble(point)))
                                  .ifPresent(part -> groups.add(new Group(condition.label, part))));
                  return new ByInput(
                      reader.inputs().get(j),
                      emulated
                          ? OptionalDouble.of(errors.importance(reader.encoding().axes(j)))
                          : OptionalDouble.empty(),
                      groups);
                })
            .toList();
    return new Breakdown(inputs, worst(result.test(), test.firstRows(), reader));
  }

  private record Condition(String label, DoublePredicate holds) {}

  /** Takes the input's values at the nodes in ascending order, with NaN last. */
  private static List<Condition> conditions(Input input, double[] sorted) {
    double[] present = Arrays.stream(sorted).filter(value -> !Double.isNaN(value)).toArray();
    Map<Double, Long> counts =
        Arrays.stream(present)
            .boxed()
            .collect(
                Collectors.groupingBy(value -> value + 0.0, TreeMap::new, Collectors.counting()));
    List<Condition> conditions = new ArrayList<>();
    if (input instanceof Input.Category || counts.size() <= FEW_VALUES) {
      Set<Double> common =
          counts.keySet().stream()
              .sorted(Comparator.comparing(counts::get).reversed())
              .limit(MAX_CATEGORIES)
              .collect(Collectors.toCollection(TreeSet::new));
      common.forEach(own -> conditions.add(new Condition(input.shown(own), value -> value == own)));
      conditions.add(
          new Condition(
              input.shown(Double.NaN),
              value ->
                  !common.contains(value + 0.0)
                      && (Double.isNaN(value) || input instanceof Input.Category)));
      return conditions;
    }
    double[] cuts =
        IntStream.range(1, BINS)
            .mapToDouble(k -> present[k * present.length / BINS])
            .distinct()
            .toArray();
    conditions.add(new Condition("below " + input.shown(cuts[0]), value -> value < cuts[0]));
    for (int k = 1; k < cuts.length; k++) {
      double from = cuts[k - 1];
      double to = cuts[k];
      conditions.add(
          new Condition(
              "from %s, below %s".formatted(input.shown(from), input.shown(to)),
              value -> value >= from && value < to));
    }
    conditions.add(
        new Condition(
            "from " + input.shown(cuts[cuts.length - 1]), value -> value >= cuts[cuts.length - 1]));
    conditions.add(new Condition(input.shown(Double.NaN), Double::isNaN));
    return conditions;
  }

  private static List<Run> worst(Residuals test, int[] rows, PointReader reader) {
    Curves errors = new Curves(test.values(), test.steps());
    Curves observed = new Curves(test.observed(), test.steps());
    Curves predicted = new Curves(test.predicted(), test.steps());
    double[] squares = errors.meanSquares();
    return Vectors.sortedBy(IntStream.range(0, squares.length), run -> -squares[run])
        .limit(WORST)
        .mapToObj(
            run -> {
              int step = Vectors.argMax(Vectors.product(errors.row(run), errors.row(run)));
              double[] values = reader.encoding().decode(test.points().row(run));
              return new Run(
                  rows[run] + 1,
                  IntStream.range(0, values.length)
                      .mapToObj(j -> reader.inputs().get(j).shown(values[j]))
                      .toList(),
                  test.steps() == 1 ? errors.get(run, 0) : Math.sqrt(squares[run]),
                  step,
                  observed.get(run, step),
                  predicted.get(run, step));
            })
        .toList();
  }
}
