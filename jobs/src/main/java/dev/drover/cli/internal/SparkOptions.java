package dev.drover.cli.internal;

import dev.drover.study.internal.SparkSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where Spark runs. */
public final class SparkOptions {

  @Option(
      names = "--master",
      paramLabel = "URL",
      description =
          "Run on Spark: local[N], local-cluster[2,1,1024], spark://HOST:PORT, yarn, k8s://URL.")
  @Nullable String master;

  @Option(
      names = "--partitions",
      paramLabel = "N",
      description =
          "Tasks in a Spark job. Default: as many as suit the work and the cores. No result depends on it.")
  @Nullable Integer partitions;

  public SparkSettings settings() {
    return new SparkSettings(master, partitions);
  }
}
