package dev.drover.cli;

import dev.drover.report.internal.Console;
import dev.drover.spark.internal.Spark;
import dev.drover.table.internal.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where Spark runs. */
final class SparkOptions {
  private static final int MAX_PARTITIONS = 100_000;

  @Option(
      names = "--master",
      paramLabel = "URL",
      description =
          "Run on Spark: local[N], local-cluster[2,1,1024], spark://HOST:PORT, yarn, k8s://URL.")
  @Nullable String master;

  @Option(
      names = "--partitions",
      paramLabel = "N",
      description = "Tasks in a Spark job. Default: one for each core. No result depends on it.")
  @Nullable Integer partitions;

  /** Returns whether the user asked for Spark, by an option or through {@code spark-submit}. */
  boolean requested() {
    return master != null || partitions != null || Spark.isConfigured();
  }

  Spark start(String command, Console console) {
    if (partitions != null && (partitions < 1 || partitions > MAX_PARTITIONS)) {
      throw new InputException(
          "--partitions must be from 1 to %s, not %s".formatted(MAX_PARTITIONS, partitions));
    }
    return Spark.start("drover " + command, master, console::warn);
  }

  int partitions(Spark spark) {
    return partitions != null ? partitions : spark.cores();
  }
}
