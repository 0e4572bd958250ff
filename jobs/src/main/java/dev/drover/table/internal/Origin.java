package dev.drover.table.internal;

import dev.drover.table.internal.cell.DecimalMark;
import java.io.Serializable;
import java.util.Map;

/**
 * What it takes to read the cells of one file as numbers, and to point at one of them.
 *
 * @param unit what positions in the file count: "line" or "row"
 * @param opaque what each column holds that cannot be read as cells, such as lists
 */
public record Origin(
    Location file, Columns columns, DecimalMark mark, String unit, Map<Integer, String> opaque)
    implements Serializable {
  /** Why a cell is not taken as a number. */
  String objection(int column, String cell) {
    String kind = opaque.get(column);
    return kind == null
        ? mark.objection(cell)
        : "holds " + kind + ". Leave the column out, or save it as columns of numbers.";
  }

  InputException problem(long position, int column, String what) {
    String name = columns.names().get(column);
    String shown = name.isEmpty() ? (column + 1) + " (unnamed)" : name;
    return new InputException(
        file + ", " + unit + " " + position + ", column " + shown + ": " + what);
  }
}
