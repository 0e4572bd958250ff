package dev.drover.cli.internal;

import dev.drover.study.internal.input.InputSource;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name the columns of runs beside their inputs and responses. */
public final class RoleOptions {
  @Option(
      names = "--along",
      paramLabel = "COL",
      description =
          "Rows that share their inputs are one run's curve over this column, such as time.")
  @Nullable String along;

  @Option(
      names = "--predicted-sd",
      paramLabel = "COL",
      split = ",",
      description =
          "The model's own standard deviation of each prediction, whose honesty assess checks.")
  List<String> deviations = new ArrayList<>();

  public InputSource applyTo(InputSource source) {
    return source.with(source.roles().withAlong(along).withDeviations(deviations));
  }
}
