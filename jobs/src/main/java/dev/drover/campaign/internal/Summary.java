package dev.drover.campaign.internal;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaSparkContext;

/** The statistics of every cell, label and summarised column of a campaign. */
public final class Summary {
  private final Experiment.Layout layout;
  private final Map<String, Totals> byCell;

  /** The statistics of one cell, by label and then by summarised column. */
  private record Totals(String cell, int succeeded, int failed, Statistics[][] statistics)
      implements Serializable {}

  private Summary(Experiment.Layout layout, Map<String, Totals> byCell) {
    this.layout = layout;
    this.byCell = byCell;
  }

  /** Has Spark group the replications by cell, and summarise the cells side by side. */
  static Summary of(
      JavaSparkContext context, Experiment experiment, List<Replication> replications) {
    Experiment.Layout layout = experiment.layout();
    int labels = layout.labels().size();
    int[] columns = layout.summarised().stream().mapToInt(layout.columns()::indexOf).toArray();
    List<Totals> totals =
        context
            .parallelize(replications)
            .groupBy(
                Replication::cell,
                Math.min(context.defaultParallelism(), experiment.cells().size()))
            .values()
            .map(group -> summarise(group, labels, columns))
            .collect();
    return new Summary(
        layout, totals.stream().collect(Collectors.toMap(Totals::cell, cell -> cell)));
  }

  private static Totals summarise(Iterable<Replication> group, int labels, int[] columns) {
    List<Replication> all = new ArrayList<>();
    group.forEach(all::add);
    List<double[][]> results =
        all.stream().filter(r -> !r.failed()).map(Replication::rows).toList();
    Statistics[][] statistics = new Statistics[labels][columns.length];
    for (int label = 0; label < labels; label++) {
      for (int c = 0; c < columns.length; c++) {
        double[] values = new double[results.size()];
        for (int i = 0; i < values.length; i++) {
          values[i] = results.get(i)[label][columns[c]];
        }
        statistics[label][c] = Statistics.of(values);
      }
    }
    return new Totals(all.get(0).cell(), results.size(), all.size() - results.size(), statistics);
  }

  /** Returns the statistics of one summarised column. */
  public Statistics get(Cell cell, String label, String column) {
    return totals(cell)
        .statistics[layout.labels().indexOf(label)][layout.summarised().indexOf(column)];
  }

  /** Returns how many of a cell's replications the statistics rest on. */
  public int succeeded(Cell cell) {
    return totals(cell).succeeded;
  }

  /** Returns how many of a cell's replications failed. */
  public int failed(Cell cell) {
    return totals(cell).failed;
  }

  private Totals totals(Cell cell) {
    return Objects.requireNonNull(byCell.get(cell.key()), cell::key);
  }
}
