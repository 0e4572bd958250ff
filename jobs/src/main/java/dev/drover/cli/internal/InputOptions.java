package dev.drover.cli.internal;

import dev.drover.study.internal.Names;
import dev.drover.study.internal.input.ColumnRoles;
import dev.drover.study.internal.input.InputSource;
import dev.drover.table.internal.Location;
import java.util.ArrayList;
import java.util.List;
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

  @Option(
      names = "--observed",
      paramLabel = "COL",
      description = "The column of true responses. Default: y.")
  @Nullable String observed;

  @Option(
      names = "--predicted",
      paramLabel = "COL",
      split = ",",
      description = "The column of the model's predictions, or one for each model. Default: yhat.")
  public List<String> predicted = new ArrayList<>();

  @Mixin InputColumns chosen;

  @Option(
      names = "--distribution",
      paramLabel = "unit|FILE",
      description =
          "Where accuracy matters: the unit cube (default), a .conf of marginals,"
              + " or a table of samples.")
  String distribution = InputSource.UNIT;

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
    return InputSource.fileOf(distribution);
  }

  /** Returns what the options say, for a command that may also be given the dimension. */
  public InputSource source(@Nullable Integer dimension) {
    return new InputSource(
        new ColumnRoles(chosen.named, chosen.ignored, observed, predicted),
        distributionFile(),
        dimension,
        Names.parse("--scale", scale, Scale.values()) == Scale.AUTO);
  }
}
