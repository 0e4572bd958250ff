package dev.drover.study.internal;

import dev.drover.spark.internal.Spark;
import dev.drover.table.internal.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Where Spark runs.
 *
 * @param master absent for the configured master, or else all local cores
 * @param partitions absent for as many as suit the work and the cores
 */
public record SparkSettings(@Nullable String master, @Nullable Integer partitions) {
  private static final int MAX_PARTITIONS = 100_000;

  /** Returns whether the user asked for Spark, by an option or through {@code spark-submit}. */
  boolean requested() {
    return master != null || partitions != null || Spark.isConfigured();
  }

  public Spark start(String command, Monitor monitor) {
    if (partitions != null && (partitions < 1 || partitions > MAX_PARTITIONS)) {
      throw new InputException(
          "--partitions must be from 1 to %s, not %s".formatted(MAX_PARTITIONS, partitions));
    }
    monitor.stage("starting Spark");
    Spark spark = Spark.start("drover " + command, master, monitor::warn);
    monitor.stage("working on Spark");
    return spark;
  }

  /** Returns the most tasks into which independent pieces of work are divided. */
  public int partitions(Spark spark) {
    return partitions != null ? partitions : spark.executors().mostCores();
  }
}
