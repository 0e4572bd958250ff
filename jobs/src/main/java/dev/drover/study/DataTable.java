package dev.drover.study;

import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.Table;
import java.util.List;

/**
 * A table in any form that the commands read. A column is found by its name, in any letter case.
 * Each method throws an {@link IllegalArgumentException} that names the file, line and column of
 * whatever is wrong.
 */
public final class DataTable {
  private final Table table;

  private DataTable(Table table) {
    this.table = table;
  }

  /** Reads a file or a folder of files, by its path or URI. */
  public static DataTable read(String location) {
    return new DataTable(InputException.translated(() -> Table.read(Location.of(location))));
  }

  /** Returns the names of the columns. */
  public List<String> names() {
    return table.names();
  }

  /** Returns a column, which must hold finite numbers. */
  public double[] numbers(String column) {
    return InputException.translated(
        () -> {
          table.refuseTotals();
          return table.numbers(table.column(column));
        });
  }
}
