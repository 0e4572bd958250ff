package dev.drover.study.internal.runs;

import dev.drover.assess.internal.field.Curves;
import dev.drover.assess.internal.runs.RunSet;
import dev.drover.kriging.internal.Repeats;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.PointKey;
import dev.drover.study.internal.Words;
import dev.drover.study.internal.input.PointReader;
import dev.drover.table.internal.Cells;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.cell.DecimalMark;
import dev.drover.table.internal.cell.Units;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntSupplier;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a table as they are read, before they are gathered into runs.
 *
 * @param points the distinct ones for curves, and otherwise one for each row
 * @param pointOfRow the index of each row's point
 * @param steps each row's place along its curve: none unless the rows are curves
 * @param values each column's, with NaN where a run has failed
 * @param responses the columns whose gaps mark a failed run
 */
public record RunRows(
    String name,
    Points points,
    int[] pointOfRow,
    double[] steps,
    Map<String, double[]> values,
    List<String> responses) {
  /**
   * What to read of each row.
   *
   * @param responses the observed columns
   * @param others those that must have a number in every row with responses
   * @param skipsFailed whether a response may be missing
   */
  public record Layout(
      PointReader reader,
      @Nullable String along,
      List<String> responses,
      List<String> others,
      boolean skipsFailed) {
    private static final Pattern AMONG_SIGNS =
        Pattern.compile("[^\\p{L}\\p{Nd}]*+\\p{Nd}[eE\\P{L}]*+");

    /** Reads a table in one pass, and keeps none of its text. */
    public RunRows read(Cells.Source table, String name) {
      List<String> columns =
          Stream.of(responses.stream(), others.stream(), Stream.ofNullable(along))
              .flatMap(names -> names)
              .toList();
      int first = reader.inputs().size();
      Points.Builder points = Points.builder(reader.encoding().dimension());
      Map<PointKey, Integer> seen = new HashMap<>();
      IntStream.Builder pointOfRow = IntStream.builder();
      AtomicInteger count = new AtomicInteger();
      List<DoubleStream.Builder> numbers =
          columns.stream().map(column -> DoubleStream.builder()).toList();
      table.forEachRow(
          Stream.concat(reader.names().stream(), columns.stream()).toList(),
          row -> {
            double[] point = reader.point(row);
            IntSupplier added =
                () -> {
                  points.add(point);
                  return count.getAndIncrement();
                };
            pointOfRow.add(
                along == null
                    ? added.getAsInt()
                    : seen.computeIfAbsent(
                        new PointKey(point, point.length), key -> added.getAsInt()));
            boolean failed =
                skipsFailed
                    && IntStream.range(first, first + responses.size())
                        .anyMatch(i -> isGap(row, i));
            for (int k = 0; k < columns.size(); k++) {
              numbers
                  .get(k)
                  .add(failed && isGap(row, first + k) ? Double.NaN : row.finite(first + k));
            }
          });
      List<double[]> read = numbers.stream().map(column -> column.build().toArray()).toList();
      Map<String, double[]> values = new HashMap<>();
      IntStream.range(0, responses.size() + others.size())
          .forEach(k -> values.put(columns.get(k), read.get(k)));
      return new RunRows(
          name,
          points.build(),
          pointOfRow.build().toArray(),
          along == null ? new double[0] : read.get(read.size() - 1),
          values,
          responses);
    }

    /**
     * A number that is written in another way, such as (0.5) or 3 kN, is a mistake and no failure.
     */
    private static boolean isGap(Cells row, int index) {
      return !Double.isFinite(row.number(index))
          && (Double.isInfinite(row.number(index)) || !seemsNumber(row.text(index)));
    }

    private static boolean seemsNumber(String cell) {
      return DecimalMark.isMisspeltNumber(cell)
          || Units.isQuantity(cell)
          || AMONG_SIGNS.matcher(cell).matches();
    }
  }

  /** Returns a run for each row. */
  public RunSet asRuns() {
    Map<String, Curves> columns = new HashMap<>();
    values.forEach((column, numbers) -> columns.put(column, new Curves(numbers, 1)));
    return RunSet.of(name, points, columns, responses);
  }

  /**
   * Returns the rows of each curve, by ascending step. Steps that come again at the same point,
   * from the first on, are another run.
   */
  List<int[]> curves(String column) {
    List<int[]> curves = new ArrayList<>();
    for (int[] rows : Repeats.members(pointOfRow)) {
      Map<Double, Integer> times = new HashMap<>();
      List<int[]> runs =
          Repeats.members(
                  Arrays.stream(rows)
                      .map(row -> times.merge(steps[row] + 0.0, 1, Integer::sum))
                      .toArray())
              .stream()
              .map(
                  run ->
                      Vectors.sortedBy(Arrays.stream(run).map(i -> rows[i]), row -> steps[row])
                          .toArray())
              .toList();
      for (int[] again : runs.subList(1, runs.size())) {
        if (!hasGap(again) && (again.length < 2 || steps[again[0]] > steps[runs.get(0)[0]])) {
          throw new InputException(
              "%s: row %s repeats the %s %s of its curve. Keep one row for each step"
                  .formatted(name, again[0] + 1, column, Words.exact(steps[again[0]])));
        }
      }
      curves.addAll(runs);
    }
    return curves;
  }

  /** Returns whether a curve lacks a response in some row. */
  boolean hasGap(int[] curve) {
    return responses.stream()
        .map(values::get)
        .anyMatch(numbers -> Arrays.stream(curve).anyMatch(row -> Double.isNaN(numbers[row])));
  }
}
