package dev.drover.table.internal;

/** One row of a file. Columns are numbered as in that file. */
public interface FileRow {
  /** The line or row in the whole file, from 1. In a slice, finding it may take a long time. */
  long position();

  String text(int column);

  /** The value of a cell, which is not finite if the cell is not a number. */
  double number(int column);
}
