package dev.drover.table.internal;

import java.io.Serializable;

/**
 * What it takes to read the cells of one file as numbers, and to point at one of them.
 *
 * @param unit what positions in the file count: "line" or "row"
 */
record Origin(Location file, Columns columns, DecimalMark mark, String unit)
    implements Serializable {
  InputException problem(long position, int column, String what) {
    String name = columns.names().get(column);
    String shown = name.isEmpty() ? (column + 1) + " (unnamed)" : name;
    return new InputException(
        file + ", " + unit + " " + position + ", column " + shown + ": " + what);
  }
}
