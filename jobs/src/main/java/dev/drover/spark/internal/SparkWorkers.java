package dev.drover.spark.internal;

import dev.drover.split.internal.Cell;
import dev.drover.split.internal.Workers;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;

/** Splits cells on executors. A cell carries all that it needs, so a task can run any time. */
public record SparkWorkers(JavaSparkContext context, int partitions) implements Workers {
  @Override
  public List<int[]> testRows(List<Cell> cells) {
    if (cells.size() == 1) {
      return Workers.local().testRows(cells);
    }
    return context
        .parallelize(cells, Math.min(partitions, cells.size()))
        .map(Cell::testRows)
        .collect();
  }
}
