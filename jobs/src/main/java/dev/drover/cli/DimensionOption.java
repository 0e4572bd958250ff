package dev.drover.cli;

import dev.drover.report.internal.Console;
import dev.drover.table.internal.Columns;
import dev.drover.table.internal.InputException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that gives the number of inputs to a command that may have no table. */
final class DimensionOption {
  private static final int MAX_DIMENSIONS = 2000;

  @Option(
      names = "--dimension",
      paramLabel = "D",
      description = "The number of inputs, when no file gives it.")
  @Nullable Integer dimension;

  /** Returns the space of the first table, if there is one, which the others must share. */
  InputSpace space(InputOptions inputs, List<Columns> tables, Console console) {
    if (dimension != null && (dimension < 1 || dimension > MAX_DIMENSIONS)) {
      throw new InputException(
          "--dimension must be from 1 to %s, not %s".formatted(MAX_DIMENSIONS, dimension));
    }
    List<Columns> others = tables.stream().skip(1).toList();
    InputSpace space =
        tables.isEmpty() ? inputs.resolve(dimension) : inputs.resolve(tables.get(0), others);
    if (dimension != null && dimension != space.dimension()) {
      throw new InputException(
          "--dimension is %s, but there are the %s inputs %s"
              .formatted(dimension, space.dimension(), String.join(", ", space.names())));
    }
    others.forEach(columns -> inputs.requireSameInputs(columns, space, console));
    return space;
  }
}
