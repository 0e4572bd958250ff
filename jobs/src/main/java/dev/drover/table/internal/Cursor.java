package dev.drover.table.internal;

import java.io.Closeable;
import java.io.IOException;

/** Moves through the rows of a file, or of a slice of it. */
public interface Cursor extends FileRow, Closeable {
  /** Moves to the next row, if there is one. */
  boolean next() throws IOException;

  /** Adds a cell to a copy of the table, as it stands in the file. */
  default void copy(int column, CsvOutput output) {
    output.unchanged(text(column), false);
  }

  /** Whether the current row, or after the end the last one, is marked as a spreadsheet's total. */
  default boolean isLabelledAsTotal() {
    return false;
  }
}
