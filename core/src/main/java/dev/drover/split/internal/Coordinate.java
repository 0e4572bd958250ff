package dev.drover.split.internal;

/** One coordinate of every row of a table, worked out from a compact column when it is needed. */
@FunctionalInterface
public interface Coordinate {
  /** Returns the coordinate of a row. */
  double at(int row);
}
