package dev.drover.cli;

import dev.drover.table.internal.InputException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The options that choose the input columns of a table. */
final class InputColumns {
  @Option(
      names = "--inputs",
      paramLabel = "COL",
      split = ",",
      description = "The input columns. Default: all that have no other role.")
  List<String> named = new ArrayList<>();

  @Option(
      names = "--ignore",
      paramLabel = "COL",
      split = ",",
      description = "Columns that are not inputs.")
  List<String> ignored = new ArrayList<>();

  void requireOneWay() {
    if (!named.isEmpty() && !ignored.isEmpty()) {
      throw new InputException("give --inputs or --ignore, not both");
    }
  }
}
