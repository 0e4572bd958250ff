package dev.drover.study.internal.runs;

import dev.drover.Warning.Code;
import dev.drover.assess.internal.field.Curves;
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

  /**
   * Returns those that most of the complete curves of some tables have. Of several such, it takes
   * the longest.
   */
  public static Steps of(String column, List<RunRows> tables) {
    Map<List<Double>, Long> counts =
        tables.stream()
            .flatMap(
                table ->
                    table.curves().stream()
                        .filter(curve -> !table.hasGap(curve))
                        .map(
                            curve ->
                                Arrays.stream(curve)
                                    .mapToObj(row -> table.steps()[row] + 0.0)
                                    .toList()))
            .collect(
                Collectors.groupingBy(steps -> steps, LinkedHashMap::new, Collectors.counting()));
    List<Double> usual =
        counts.entrySet().stream()
            .max(
                Map.Entry.<List<Double>, Long>comparingByValue()
                    .thenComparing(entry -> entry.getKey().size()))
            .map(Map.Entry::getKey)
            .orElseThrow(
                () ->
                    new InputException(
                        "every run has failed: no curve has a response at all its steps"));
    if (usual.size() < 2) {
      throw new InputException(
          "--along %s finds no curves: most rows share their inputs with no row at another step. Name any other column that changes along a curve in --ignore"
              .formatted(column));
    }
    return new Steps(column, usual.stream().mapToDouble(Double::doubleValue).toArray());
  }

  private double tolerance() {
    return ROUNDING * (values[values.length - 1] - values[0]);
  }

  /**
   * Gathers the rows of a table into curves. One with other steps is interpolated in straight
   * lines.
   *
   * @param skipsFailed whether a curve that stops early is a failed run, rather than a mistake
   */
  public RunSet gather(RunRows table, boolean skipsFailed, JobContext context) {
    List<int[]> curves = table.curves();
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
          "%s: %s of the %s curves have other values of %s than the usual %s, and are interpolated to those in straight lines"
              .formatted(table.name(), interpolated, curves.size(), column, values.length));
    }
    Points points =
        table
            .points()
            .rows(curves.stream().mapToInt(rows -> table.pointOfRow()[rows[0]]).toArray());
    return RunSet.of(table.name(), points, columns, table.responses()).spreadOver(curveOfRow);
  }

  private boolean stopsEarly(double[] own) {
    return own[own.length - 1] < values[values.length - 1] - tolerance();
  }

  private void requireCovered(double[] own, RunRows table, int[] rows) {
    if (own.length < 2 || own[0] > values[0] + tolerance() || stopsEarly(own)) {
      throw new InputException(
          "%s: the curve in row %s has %s from %s to %s, but most have it from %s to %s.%s"
              .formatted(
                  table.name(),
                  Arrays.stream(rows).min().orElseThrow() + 1,
                  column,
                  Words.exact(own[0]),
                  Words.exact(own[own.length - 1]),
                  Words.exact(values[0]),
                  Words.exact(values[values.length - 1]),
                  stopsEarly(own) && !table.responses().isEmpty()
                      ? " If that run has failed, --skip-failed counts it so."
                      : ""));
    }
  }

  private double[] interpolate(double[] own, double[] curve) {
    PolynomialSplineFunction line = new LinearInterpolator().interpolate(own, curve);
    return Arrays.stream(values)
        .map(step -> line.value(Math.max(own[0], Math.min(own[own.length - 1], step))))
        .toArray();
  }
}
