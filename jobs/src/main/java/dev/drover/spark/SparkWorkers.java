package dev.drover.spark;

import dev.drover.Workers;
import dev.drover.spark.internal.JobName;
import dev.drover.spark.internal.Packed;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Runs the restarts of an optimizer, or the cells of a split, on Spark's executors, with the same
 * result as on one core.
 *
 * <pre>{@code
 * Optimum best = optimizer.withRestarts(512).run(100, seed, SparkWorkers.of(context, 128));
 * }</pre>
 */
public final class SparkWorkers implements Workers {
  private final JavaSparkContext context;
  private final int partitions;

  private SparkWorkers(JavaSparkContext context, int partitions) {
    this.context = context;
    this.partitions = partitions;
  }

  /**
   * Returns workers that divide the work into at most so many tasks.
   *
   * @throws IllegalArgumentException if that is less than 1
   */
  public static SparkWorkers of(JavaSparkContext context, int partitions) {
    if (partitions < 1) {
      throw new IllegalArgumentException("there must be at least 1 partition, not " + partitions);
    }
    return new SparkWorkers(context, partitions);
  }

  @Override
  public <T extends Serializable, R extends Serializable> List<R> map(
      List<T> items, Task<T, R> task) {
    // Spark broadcasts a job's closure by itself, so each executor fetches what the task holds
    // once.
    return JobName.during(
            context,
            "work through %s pieces".formatted(items.size()),
            () ->
                context
                    .parallelize(
                        items.stream().map(Packed::new).toList(),
                        Math.max(1, Math.min(partitions, items.size())))
                    .map(item -> new Packed<>(task.apply(item.get())))
                    .collect())
        .stream()
        .map(Packed::get)
        .toList();
  }
}
