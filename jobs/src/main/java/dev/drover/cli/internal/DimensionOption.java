package dev.drover.cli.internal;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that gives the number of inputs to a command that may have no table. */
public final class DimensionOption {

  @Option(
      names = "--dimension",
      paramLabel = "D",
      description = "The number of inputs, when no file gives it.")
  public @Nullable Integer dimension;
}
