package dev.drover.table.internal;

import java.io.Closeable;
import java.io.IOException;

/** Moves through the rows of a file, or of a slice of it. Columns are numbered as in that file. */
public interface Cursor extends Closeable {
  /** Moves to the next row, if there is one. */
  boolean next() throws IOException;

  /** The line or row in the whole file, from 1. In a slice, finding it may take a long time. */
  long position();

  String text(int column);

  /** The value of a cell, which is not finite if the cell is not a number. */
  double number(int column);

  /** Adds a cell to a copy of the table, as it stands in the file. */
  default void copy(int column, CsvOutput output) {
    output.unchanged(text(column), false);
  }

  /** Whether the current row, or after the end the last one, is marked as a spreadsheet's total. */
  default boolean isLabelledAsTotal() {
    return false;
  }
}
