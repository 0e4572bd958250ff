package dev.drover.assess.internal.runs;

import dev.drover.assess.Predictions;
import dev.drover.assess.Residuals;
import dev.drover.assess.internal.field.Curves;
import dev.drover.internal.Wrapping;
import dev.drover.points.Points;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The runs of one table, each with a curve in some columns. A single response is a curve of one
 * step.
 *
 * @param name what messages call the table
 * @param points those of the runs that succeeded
 * @param failed those of the others
 * @param runOfRow the run that each row belongs to, or −1 if that failed
 * @param adaptively whether the points were picked for what they tell, and so are no sample: absent
 *     if nobody has said
 */
public record RunSet(
    String name,
    Points points,
    Map<String, Curves> columns,
    Points failed,
    int[] runOfRow,
    @Nullable Boolean adaptively) {
  /** Defined by {@link Residuals}: gives them their rows in a table. */
  public static final Wrapping<Residuals, Function<int[], Residuals>> IN_ROWS =
      new Wrapping<>(Residuals.class);

  /** Takes a row for each run. Those whose responses are not all finite have failed. */
  public static RunSet of(
      String name, Points points, Map<String, Curves> columns, List<String> responses) {
    boolean[] failed = new boolean[points.size()];
    for (String response : responses) {
      double[] means =
          Objects.requireNonNull(columns.get(response))
              .means(value -> Double.isFinite(value) ? 0 : 1);
      IntStream.range(0, failed.length).forEach(run -> failed[run] |= means[run] > 0);
    }
    RunSet all =
        new RunSet(
            name,
            points,
            columns,
            points.rows(IntStream.range(0, failed.length).filter(run -> failed[run]).toArray()),
            IntStream.range(0, failed.length).toArray(),
            null);
    return all.only(IntStream.range(0, failed.length).filter(run -> !failed[run]).toArray());
  }

  public int size() {
    return points.size();
  }

  /** Returns these runs as ones whose points were, or were not, picked adaptively. */
  public RunSet adaptive(@Nullable Boolean picked) {
    return new RunSet(name, points, columns, failed, runOfRow, picked);
  }

  /** Returns no runs, with the same columns. */
  public RunSet none() {
    RunSet empty = only(new int[0]);
    return new RunSet(name, empty.points, empty.columns, empty.points, new int[0], adaptively);
  }

  /** Returns the points of all runs, with those that failed last. */
  public Points tried() {
    return points.concat(failed);
  }

  /** Returns some of the runs that succeeded, given in ascending order, and all that failed. */
  public RunSet only(int[] runs) {
    if (runs.length == size()) {
      return this;
    }
    Map<String, Curves> kept = new HashMap<>(columns);
    kept.replaceAll((column, curves) -> curves.rows(runs));
    return new RunSet(
        name,
        points.rows(runs),
        kept,
        failed,
        Arrays.stream(runOfRow).map(run -> Math.max(-1, Arrays.binarySearch(runs, run))).toArray(),
        adaptively);
  }

  /**
   * Returns these runs for a table in which each row belongs to one of the rows that they were made
   * from.
   */
  public RunSet spreadOver(int[] rows) {
    return new RunSet(
        name,
        points,
        columns,
        failed,
        Arrays.stream(rows).map(row -> runOfRow[row]).toArray(),
        adaptively);
  }

  /** Returns the first row of each run. */
  public int[] firstRows() {
    int[] rows = new int[size()];
    for (int row = runOfRow.length - 1; row >= 0; row--) {
      if (runOfRow[row] >= 0) {
        rows[runOfRow[row]] = row;
      }
    }
    return rows;
  }

  public boolean has(String column) {
    return columns.containsKey(column);
  }

  /** Returns these runs with further columns, or with others of the same names. */
  public RunSet with(Map<String, Curves> more) {
    Map<String, Curves> all = new HashMap<>(columns);
    all.putAll(more);
    return new RunSet(name, points, all, failed, runOfRow, adaptively);
  }

  public Curves column(String column) {
    return Objects.requireNonNull(columns.get(column), column);
  }

  /**
   * Returns the residuals of some predictions. Without them the model interpolates, and without
   * responses those are 0.
   */
  public Residuals residuals(String observed, String predicted) {
    double[][] truth = has(observed) ? column(observed).toArray() : new double[size()][1];
    Residuals found =
        IN_ROWS
            .unwrap(
                Residuals.ofCurves(
                    points, truth, has(predicted) ? column(predicted).toArray() : truth))
            .apply(firstRows());
    return adaptively == null ? found : found.pickedAdaptively(adaptively);
  }

  Predictions predictions(String column) {
    Curves curves = column(column);
    return curves.steps() == 1
        ? Predictions.of(points, curves.values())
        : Predictions.ofCurves(points, curves.toArray());
  }
}
