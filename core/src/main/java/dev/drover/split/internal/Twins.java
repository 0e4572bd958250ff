package dev.drover.split.internal;

import java.util.stream.IntStream;

/**
 * Counts the test rows that have a <em>twin</em>, a training row with the same inputs. A model may
 * know such a row by heart, so a split must not have more of them than a random one.
 */
public final class Twins {
  private final Categories copies;
  private final int[] tested;
  private final double expected;
  private int count;

  /**
   * Starts with no test rows.
   *
   * @param copies has a level for each set of rows with the same inputs
   * @param testSize how many test rows there will be
   */
  public Twins(Categories copies, int testSize) {
    this.copies = copies;
    this.tested = new int[copies.count()];
    this.expected =
        IntStream.range(0, copies.count())
            .map(copies::size)
            .mapToDouble(size -> expected(size, testSize, copies.rowCount()))
            .sum();
  }

  /**
   * Returns the mean count in one set of copies. A row counts if it is drawn, unless all its copies
   * are.
   */
  public static double expected(int copies, int testSize, int rows) {
    double all = 1;
    for (int i = 0; i < copies && all > 0; i++) {
      all *= (double) (testSize - i) / (rows - i);
    }
    return copies * ((double) testSize / rows - all);
  }

  /** Returns the number of test rows with a twin. */
  public int count() {
    return count;
  }

  /** Returns the mean of that number over all test sets of the size. */
  public double expected() {
    return expected;
  }

  /** Moves a training row to the test set. */
  public void enter(int row) {
    count += change(row);
    tested[copies.level(row)]++;
  }

  void leave(int row) {
    tested[copies.level(row)]--;
    count -= change(row);
  }

  /** Returns whether a training row can enter, and keep the count within its share or no higher. */
  boolean admits(int row) {
    return admits(row, count);
  }

  /** As above, where the count may return to what it was before a row left. */
  boolean admits(int row, int before) {
    return count + change(row) <= Math.max(before, Math.round(expected));
  }

  /** The last copy to enter takes away the twin of all the others. */
  private int change(int row) {
    int level = copies.level(row);
    return tested[level] + 1 < copies.size(level) ? 1 : -tested[level];
  }

  /**
   * Brings a test set down to its share of twins, as far as swaps within strata can. Each swap
   * reunites a set of copies on either side, so as many copies are tested as before.
   *
   * @param isTest marks the test rows, none of which has entered yet
   */
  void trim(boolean[] isTest, int[] strata) {
    IntStream.range(0, isTest.length).filter(row -> isTest[row]).forEach(this::enter);
    for (int entering = 0; entering < isTest.length && count > Math.round(expected); entering++) {
      if (!isTest[entering] && change(entering) < 0) {
        for (int leaving = 0; leaving < isTest.length && !isTest[entering]; leaving++) {
          int level = copies.level(leaving);
          if (isTest[leaving]
              && strata[leaving] == strata[entering]
              && level != copies.level(entering)
              && tested[level] == 1
              && copies.size(level) > 1) {
            leave(leaving);
            enter(entering);
            isTest[leaving] = false;
            isTest[entering] = true;
          }
        }
      }
    }
  }
}
