package dev.drover.spark;

import dev.drover.optimize.Workers;
import dev.drover.spark.internal.Packed;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Runs the restarts of an optimizer on Spark's executors, with the same result as on one core.
 *
 * <pre>{@code
 * Optimum best = optimizer.restarts(512).run(100, seed, SparkWorkers.of(context, 128));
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
   * Returns workers that divide the restarts into at most so many tasks.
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
  public <T extends Serializable> List<T> map(Task<T> task, int count) {
    List<Integer> numbers = IntStream.range(0, count).boxed().toList();
    // Spark broadcasts a job's closure by itself, so each executor fetches the problem once.
    return context
        .parallelize(numbers, Math.max(1, Math.min(partitions, count)))
        .map(number -> new Packed<>(task.apply(number)))
        .collect()
        .stream()
        .map(Packed::get)
        .toList();
  }
}
