package dev.drover.study.internal.runs;

import dev.drover.Warning.Code;
import dev.drover.assess.internal.field.Curves;
import dev.drover.assess.internal.runs.RunSet;
import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.study.internal.JobContext;
import dev.drover.study.internal.Words;
import dev.drover.table.internal.InputException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.analysis.interpolation.LinearInterpolator;
import org.hipparchus.analysis.polynomials.PolynomialSplineFunction;

/**
 * The steps at which all curves are compared.
 *
 * @param column what they are steps of, such as time
 * @param values in ascending order
 */
public record Steps(String column, double[] values) {
  /** Steps that differ by less than this share of their range have only been rounded. */
  private static final double ROUNDING = 1e-5;

  /** A solver that chooses its own steps may pass the end by this share of the range. */
  private static final double OVERSHOOT = 0.05;

  /**
   * Returns those that most of the curves of some tables have, among the curves that reach about
   * farthest. If most of those have steps of their own, it takes the finest, as far as all reach.
   */
  public static Steps of(String column, List<RunRows> tables) {
    List<double[]> all =
        tables.stream()
            .flatMap(
                table ->
                    table.curves(column).stream()
                        .filter(curve -> !table.hasGap(curve))
                        .map(curve -> Matrices.entries(table.steps(), curve)))
            .toList();
    if (all.isEmpty()) {
      throw new InputException("every run has failed: no curve has a response at all its steps");
    }
    double start = all.stream().mapToDouble(steps -> steps[0]).min().orElseThrow();
    double end = all.stream().mapToDouble(Steps::last).max().orElseThrow();
    double slack = OVERSHOOT * (end - start);
    List<double[]> whole =
        all.stream()
            .filter(steps -> steps[0] <= start + slack && last(steps) >= end - slack)
            .toList();
    double from = whole.stream().mapToDouble(steps -> steps[0]).max().orElse(0);
    double to = whole.stream().mapToDouble(Steps::last).min().orElse(0);
    double[] usual =
        whole.stream()
            .collect(
                Collectors.groupingBy(
                    steps -> Arrays.stream(steps).map(step -> step + 0.0).boxed().toList(),
                    LinkedHashMap::new,
                    Collectors.counting()))
            .entrySet()
            .stream()
            .max(
                Map.Entry.<List<Double>, Long>comparingByValue()
                    .thenComparing(entry -> entry.getKey().size()))
            .stream()
            .flatMapToDouble(
                entry ->
                    entry.getKey().stream()
                        .mapToDouble(Double::doubleValue)
                        .map(
                            step ->
                                2 * entry.getValue() > whole.size()
                                    ? step
                                    : Math.max(from, Math.min(to, step)))
                        .distinct())
            .toArray();
    if (usual.length < 2) {
      throw new InputException(
          "--along %s finds no curves: no rows with the same inputs go from %s to %s. Name any other column that changes along a curve in --ignore"
              .formatted(column, Words.exact(start), Words.exact(end)));
    }
    return new Steps(column, usual);
  }

  private static double last(double[] steps) {
    return steps[steps.length - 1];
  }

  @Override
  public String toString() {
    return "%s values of %s from %s to %s"
        .formatted(values.length, column, Words.brief(values[0]), Words.brief(last(values)));
  }

  private double tolerance() {
    return ROUNDING * (last(values) - values[0]);
  }

  /**
   * Gathers the rows of a table into curves. One with other steps is interpolated in straight
   * lines.
   *
   * @param skipsFailed whether a curve that stops early is a failed run, rather than a mistake
   */
  public RunSet gather(RunRows table, boolean skipsFailed, JobContext context) {
    List<int[]> curves = table.curves(column);
    Map<String, Curves> columns = new HashMap<>();
    table
        .values()
        .keySet()
        .forEach(
            name ->
                columns.put(
                    name,
                    new Curves(
                        Vectors.filled(
                            Math.multiplyExact(curves.size(), values.length), Double.NaN),
                        values.length)));
    int[] curveOfRow = new int[table.steps().length];
    int interpolated = 0;
    for (int run = 0; run < curves.size(); run++) {
      int[] rows = curves.get(run);
      for (int row : rows) {
        curveOfRow[row] = run;
      }
      double[] own = Matrices.entries(table.steps(), rows);
      if (!table.hasGap(rows) && !(skipsFailed && stopsEarly(own))) {
        requireCovered(own, table, rows);
        boolean same =
            own.length == values.length
                && IntStream.range(0, own.length)
                    .allMatch(t -> Math.abs(own[t] - values[t]) <= tolerance());
        interpolated += same ? 0 : 1;
        for (Map.Entry<String, Curves> column : columns.entrySet()) {
          double[] curve =
              Matrices.entries(Objects.requireNonNull(table.values().get(column.getKey())), rows);
          System.arraycopy(
              same ? curve : interpolate(own, curve),
              0,
              column.getValue().values(),
              run * values.length,
              values.length);
        }
      }
    }
    if (interpolated > 0) {
      context.warn(
          Code.CURVES_INTERPOLATED,
          "%s: %s of the %s curves have other steps than the %s, and are interpolated to those in straight lines"
              .formatted(table.name(), interpolated, curves.size(), this));
    }
    Points points =
        table
            .points()
            .rows(curves.stream().mapToInt(rows -> table.pointOfRow()[rows[0]]).toArray());
    return RunSet.of(table.name(), points, columns, table.responses()).spreadOver(curveOfRow);
  }

  private boolean stopsEarly(double[] own) {
    return last(own) < last(values) - tolerance();
  }

  /**
   * Returns whether a curve with its own ascending steps reaches from the first of these to the
   * last.
   */
  public boolean areCoveredBy(double[] own) {
    return own.length > 1 && own[0] <= values[0] + tolerance() && !stopsEarly(own);
  }

  private void requireCovered(double[] own, RunRows table, int[] rows) {
    if (!areCoveredBy(own)) {
      throw new InputException(
          "%s: the curve in row %s has %s from %s to %s, but others have it from %s to %s.%s"
              .formatted(
                  table.name(),
                  Arrays.stream(rows).min().orElseThrow() + 1,
                  column,
                  Words.exact(own[0]),
                  Words.exact(last(own)),
                  Words.exact(values[0]),
                  Words.exact(last(values)),
                  stopsEarly(own) && !table.responses().isEmpty()
                      ? " If that run has failed, --skip-failed counts it so."
                      : ""));
    }
  }

  private double[] interpolate(double[] own, double[] curve) {
    PolynomialSplineFunction line = new LinearInterpolator().interpolate(own, curve);
    return Arrays.stream(values)
        .map(step -> line.value(Math.max(own[0], Math.min(last(own), step))))
        .toArray();
  }
}
