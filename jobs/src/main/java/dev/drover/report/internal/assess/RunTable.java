package dev.drover.report.internal.assess;

import dev.drover.assess.internal.runs.RunSet;
import dev.drover.study.internal.runs.Steps;
import dev.drover.study.internal.validate.PredictedPoints;
import dev.drover.table.internal.CsvOutput;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The test runs of a validation in their order, as a table that {@code assess} reads.
 *
 * @param points the index of each in the pool
 * @param cells those of each point
 * @param failures the cause of each, or empty
 */
public record RunTable(
    PredictedPoints pool,
    int[] points,
    List<List<String>> cells,
    List<String> failures,
    RunSet runs) {
  private static final String FAILURE = "failure";

  /** Returns the runs that have failed, counted from 0. */
  List<Integer> failed() {
    return IntStream.range(0, points.length)
        .filter(run -> !failures.get(run).isEmpty())
        .boxed()
        .toList();
  }

  /**
   * A failed run has one row, without responses. Only if there is one does a last column give the
   * causes.
   */
  public void write(Writer out) {
    List<String> predicted = List.copyOf(new TreeSet<>(pool.predictions().columns().keySet()));
    List<String> header = new ArrayList<>(pool.header());
    header.addAll(pool.truth().names());
    header.addAll(predicted);
    boolean anyFailed = !failed().isEmpty();
    if (anyFailed) {
      header.add(
          Stream.iterate(FAILURE, name -> name + "_")
              .filter(name -> !header.contains(name))
              .findFirst()
              .orElseThrow());
    }
    CsvOutput csv = CsvOutput.to(out, header);
    double[] steps = pool.truth().steps().map(Steps::values).orElse(new double[1]);
    for (int run = 0, succeeded = 0; run < points.length; run++) {
      boolean failed = !failures.get(run).isEmpty();
      for (int step = 0; step < (failed ? 1 : steps.length); step++) {
        cells.get(run).forEach(csv::text);
        if (pool.truth().steps().isPresent()) {
          csv.number(steps[step]);
        }
        for (String name : pool.truth().columns()) {
          csv.number(failed ? Double.NaN : runs.column(name).get(succeeded, step));
        }
        for (String name : predicted) {
          csv.number(pool.predictions().column(name).get(points[run], step));
        }
        if (anyFailed) {
          csv.text(failures.get(run));
        }
        csv.endRow();
      }
      succeeded += failed ? 0 : 1;
    }
  }
}
