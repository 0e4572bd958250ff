package dev.drover.table.internal;

import java.util.List;
import java.util.function.Consumer;

/** Some cells of one row, in the order in which their columns were asked for. */
public interface Cells {
  /** The value of a cell, which is not finite if the cell is not a number. */
  double number(int index);

  /**
   * The text of a cell, without the spaces around it.
   *
   * @throws InputException if it holds a list or the like
   */
  String text(int index);

  /** Why a cell is not taken as a number. */
  String objection(int index);

  /** An exception to throw about a cell. Making it may read the file again. */
  InputException problem(int index, String what);

  /** The value of a cell that must be a finite number. */
  default double finite(int index) {
    double value = number(index);
    if (!Double.isFinite(value)) {
      throw problem(index, objection(index));
    }
    return value;
  }

  /** A table, or a part of one, that can be gone through row by row. */
  @FunctionalInterface
  interface Source {
    /**
     * Gives the visitor the named columns of each row. The cells are valid only during the call.
     */
    void forEachRow(List<String> names, Consumer<Cells> visitor);
  }
}
