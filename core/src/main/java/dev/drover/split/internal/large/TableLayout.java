package dev.drover.split.internal.large;

import java.io.Serializable;
import java.util.List;

/**
 * The columns of a table to split: its inputs, then those of its strata, and then that of its
 * groups if it has any.
 */
public record TableLayout(List<ColumnKind> inputs, List<ColumnKind> strata, boolean isGrouped)
    implements Serializable {
  /** A row costs as much memory as so many more cells. */
  private static final int OVERHEAD = 3;

  private static final int LARGE_CELLS = 1 << 23;
  private static final int REGION_CELLS = 1 << 21;
  private static final int MIN_REGION_ROWS = 1 << 12;

  /** Returns the number of columns. */
  public int width() {
    return inputs.size() + strata.size() + (isGrouped ? 1 : 0);
  }

  /** Returns what a column is. Groups are categories. */
  public ColumnKind kind(int column) {
    return column < inputs.size()
        ? inputs.get(column)
        : column < inputs.size() + strata.size()
            ? strata.get(column - inputs.size())
            : ColumnKind.CATEGORY;
  }

  /**
   * Returns whether a table of so many rows and columns is split region by region. No heap decides
   * that, for the parts must not depend on one.
   */
  public static boolean isLarge(long rows, int width) {
    return rows * (width + OVERHEAD) > LARGE_CELLS && rows > 4 * MIN_REGION_ROWS;
  }

  /** Returns the number of regions for so many rows, or groups. */
  int regions(long rows) {
    return (int) (1 + (rows - 1) / Math.max(MIN_REGION_ROWS, REGION_CELLS / (width() + OVERHEAD)));
  }
}
