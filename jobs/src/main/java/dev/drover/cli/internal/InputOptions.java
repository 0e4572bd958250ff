package dev.drover.cli.internal;

import dev.drover.study.internal.Monitor;
import dev.drover.study.internal.Names;
import dev.drover.study.internal.input.InputSource;
import dev.drover.study.internal.input.RunTables;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * The options that say which columns are inputs and which responses, and how inputs are
 * distributed.
 */
public final class InputOptions {

  private enum Scale {
    AUTO,
    NONE
  }

  @Mixin ColumnOptions columns;

  @Option(
      names = "--distribution",
      paramLabel = "unit|FILE",
      description =
          "Where accuracy matters: the unit cube (default), a .conf of marginals,"
              + " or a table of samples.")
  @Nullable String distribution;

  @Option(
      names = "--scale",
      paramLabel = "auto|none",
      description =
          "Measure each input in sqrt(12) standard deviations (auto, the default),"
              + " or in its own units.")
  @OneOf(Scale.class)
  String scale = "auto";

  /** Returns the file that {@code --distribution} names, if it does. */
  public @Nullable Location distributionFile() {
    return distribution == null ? null : InputSource.fileOf(distribution);
  }

  /** Returns what the options say, for a command that may also be given the dimension. */
  public InputSource source(@Nullable Integer dimension) {
    return source(dimension, null);
  }

  /** Does the same with a table of samples as the distribution, unless the options give one. */
  public InputSource source(@Nullable Integer dimension, @Nullable Location sample) {
    return new InputSource(
        columns.roles(),
        distribution == null ? sample : distributionFile(),
        dimension,
        Names.parse("--scale", scale, Scale.values()) == Scale.AUTO,
        columns.options());
  }

  /** Reads a table of runs, which must have some. */
  public Table runs(Location table, Monitor monitor) {
    monitor.stage("reading " + table);
    return RunTables.withRows(table.with(columns.options()));
  }
}
