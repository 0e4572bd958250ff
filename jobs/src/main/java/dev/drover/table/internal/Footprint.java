package dev.drover.table.internal;

import dev.drover.linalg.internal.Memory;

/** The memory that a {@link Table} takes, which refuses it as soon as its size can be foreseen. */
final class Footprint {
  /** A string and its array, apart from the characters. */
  private static final int BYTES_PER_CELL = 48;

  private static final int BYTES_PER_ROW = 48;

  /** Beyond about two thirds of the heap, the collector takes nearly all the time. */
  private static final double USABLE_SHARE = 0.65;

  private static final int BYTES_BETWEEN_CHECKS = 1 << 22;

  private final Location table;
  private long expectedRows;
  private long rows;
  private long bytes;
  private long checked;

  Footprint(Location table) {
    this.table = table;
  }

  /** Announces the rows of one more file. */
  void expect(long more) {
    expectedRows = rows + more;
  }

  void add(String[] cells) {
    rows++;
    bytes += BYTES_PER_ROW;
    for (String cell : cells) {
      bytes += cell.isEmpty() ? Integer.BYTES : BYTES_PER_CELL + cell.length();
    }
    if (bytes - checked > BYTES_BETWEEN_CHECKS) {
      checked = bytes;
      long all = Math.max(rows, expectedRows);
      Memory.require(
          (double) bytes / rows * all,
          USABLE_SHARE * Runtime.getRuntime().maxMemory(),
          "%s, with %s %s rows,".formatted(table, all > rows ? "roughly" : "at least", all),
          "use fewer rows or columns, or a larger heap, as in DROVER_OPTS=-Xmx16g");
    }
  }
}
