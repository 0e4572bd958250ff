package dev.drover.split;

import dev.drover.split.internal.SplitMethod;
import java.util.function.LongUnaryOperator;

/** How many rows go to the test set: a number, or a share of the table. */
public final class TestSize {
  static {
    SplitMethod.TEST_ROWS.define(null, size -> size::among);
  }

  private final LongUnaryOperator ofTable;

  private TestSize(LongUnaryOperator ofTable) {
    this.ofTable = ofTable;
  }

  /**
   * Returns exactly so many rows.
   *
   * @throws IllegalArgumentException if that is less than one
   */
  public static TestSize rows(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("the test size must be at least 1, not " + count);
    }
    return new TestSize(rows -> count);
  }

  /**
   * Returns a share of the rows, rounded to the nearest number that leaves neither part empty.
   *
   * @throws IllegalArgumentException unless it lies strictly between 0 and 1
   */
  public static TestSize fraction(double fraction) {
    if (!(fraction > 0 && fraction < 1)) {
      throw new IllegalArgumentException(
          "the test fraction must be above 0 and below 1, not " + fraction);
    }
    return new TestSize(rows -> Math.max(1, Math.min(Math.round(fraction * rows), rows - 1)));
  }

  /**
   * Returns the number of test rows for a table of the given size.
   *
   * @throws IllegalArgumentException if no row would be left for training
   */
  int among(int rows) {
    if (rows < 2) {
      throw new IllegalArgumentException(
          "a split needs at least 2 rows, but the table has " + rows);
    }
    long count = ofTable.applyAsLong(rows);
    if (count >= rows) {
      throw new IllegalArgumentException(
          "the test size must be from 1 to %s for a table of %s rows, not %s"
              .formatted(rows - 1, rows, count));
    }
    return (int) count;
  }
}
