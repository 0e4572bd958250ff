package dev.drover.split.internal.large;

/** What the cells of a column are. */
public enum ColumnKind {
  NUMBER,
  TIME,
  CATEGORY
}
