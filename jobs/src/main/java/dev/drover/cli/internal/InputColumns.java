package dev.drover.cli.internal;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The options that choose the input columns of a table. */
public final class InputColumns {
  @Option(
      names = "--inputs",
      paramLabel = "COL",
      split = ",",
      description = "The input columns. Default: all that have no other role.")
  public List<String> named = new ArrayList<>();

  @Option(
      names = "--ignore",
      paramLabel = "COL",
      split = ",",
      description = "Columns that are not inputs.")
  public List<String> ignored = new ArrayList<>();
}
