package dev.drover.split.internal;

import java.util.List;

/** Where cells are split: on this JVM's cores or on executors, with the same result. */
@FunctionalInterface
public interface Workers {
  /** Returns the {@link Cell#testRows} of each cell, in any order. */
  List<int[]> testRows(List<Cell> cells);

  /** Returns the cores of this JVM. */
  static Workers local() {
    return cells -> cells.parallelStream().map(Cell::testRows).toList();
  }
}
