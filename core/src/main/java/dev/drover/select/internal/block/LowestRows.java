package dev.drover.select.internal.block;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.hipparchus.util.KthSelector;

/**
 * Keeps the rows of lowest score among those offered, in the order offered. It lets twice as many
 * gather and then drops the worse half, which costs far less than a heap.
 */
final class LowestRows {
  private final int wanted;
  private final int[] rows;
  private final double[] scores;
  private int size;

  private double bar;

  /** Prepares to keep a share of so many rows, of those whose score is below a first bar. */
  LowestRows(double share, int rowCount, double bar) {
    this.bar = bar;
    this.wanted = (int) Math.ceil(share * rowCount);
    this.rows = new int[2 * wanted];
    this.scores = new double[2 * wanted];
  }

  boolean isWanted() {
    return wanted > 0;
  }

  /** Returns the score that a row must be below to be kept. */
  double bar() {
    return bar;
  }

  /** Offers consecutive rows. Nearly all are turned away, so the test runs on a local copy. */
  void offer(int firstRow, float[] offered, int count) {
    float limit = (float) bar;
    for (int i = 0; i < count; i++) {
      if (offered[i] <= limit) {
        offer(firstRow + i, offered[i]);
      }
    }
  }

  void offer(int row, double score) {
    if (score < bar) {
      rows[size] = row;
      scores[size++] = score;
      if (size == rows.length) {
        trim();
      }
    }
  }

  /**
   * Returns a first bar for the next round: a little above this one's, unless it let too few in.
   */
  double likelyBar() {
    if (size <= wanted / 2) {
      return Double.POSITIVE_INFINITY;
    }
    trimToWanted();
    DoubleSummaryStatistics kept = Arrays.stream(scores, 0, size).summaryStatistics();
    return kept.getMax() + (kept.getMax() - kept.getAverage());
  }

  private void trimToWanted() {
    if (size > wanted) {
      trim();
    }
  }

  private void trim() {
    bar = new KthSelector().select(Arrays.copyOf(scores, size), null, wanted - 1);
    // Rows that tie with the last are kept only while there is room; a shortlist need not be exact.
    int kept = 0;
    for (int i = 0; i < size; i++) {
      if (scores[i] <= bar && kept < wanted) {
        rows[kept] = rows[i];
        scores[kept++] = scores[i];
      }
    }
    size = kept;
  }

  /** Returns the kept rows. */
  int[] rows() {
    trimToWanted();
    return Arrays.copyOf(rows, size);
  }
}
