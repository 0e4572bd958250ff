package dev.drover.optimize.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A k-d tree that finds the row nearest to a target, or a near one for less work. */
final class PointTree implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int LEAF = 12;

  /** The rows in the order of the leaves. A branch is a range of it, cut in the middle. */
  private final int[] order;

  private final double[][] sorted;

  /** The column and value of each cut, at the position of the cut. */
  private final int[] axes;

  private final double[] cuts;

  PointTree(double[][] rows) {
    axes = new int[rows.length];
    cuts = new double[rows.length];
    Integer[] boxed = IntStream.range(0, rows.length).boxed().toArray(Integer[]::new);
    divide(rows, boxed, 0, rows.length);
    order = Arrays.stream(boxed).mapToInt(Integer::intValue).toArray();
    sorted = Arrays.stream(order).mapToObj(row -> rows[row]).toArray(double[][]::new);
  }

  private void divide(double[][] rows, Integer[] boxed, int from, int to) {
    if (to - from <= LEAF) {
      return;
    }
    int middle = (from + to) >>> 1;
    double widest = -1;
    for (int j = 0; j < rows[0].length; j++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (int i = from; i < to; i++) {
        low = Math.min(low, rows[boxed[i]][j]);
        high = Math.max(high, rows[boxed[i]][j]);
      }
      if (high - low > widest) {
        widest = high - low;
        axes[middle] = j;
      }
    }
    int axis = axes[middle];
    Arrays.sort(boxed, from, to, Comparator.comparingDouble(row -> rows[row][axis]));
    cuts[middle] = rows[boxed[middle]][axis];
    divide(rows, boxed, from, middle);
    divide(rows, boxed, middle, to);
  }

  /** Returns the nearest row. */
  int nearest(double[] target) {
    return near(target, Integer.MAX_VALUE, row -> true);
  }

  /**
   * Returns the nearest allowed row in about so many leaves around the target, and looks further if
   * they have none. It is −1 if no row is allowed.
   */
  int near(double[] target, int leaves, IntPredicate allowed) {
    Search search = new Search(target, leaves, allowed);
    search.visit(0, order.length);
    return search.found;
  }

  static double squaredDistance(double[] x, double[] y) {
    double sum = 0;
    for (int j = 0; j < x.length; j++) {
      sum += (x[j] - y[j]) * (x[j] - y[j]);
    }
    return sum;
  }

  private final class Search {
    private final double[] target;
    private final IntPredicate allowed;
    private int leaves;
    private int found = -1;
    private double least = Double.POSITIVE_INFINITY;

    Search(double[] target, int leaves, IntPredicate allowed) {
      this.target = target;
      this.leaves = leaves;
      this.allowed = allowed;
    }

    void visit(int from, int to) {
      if (to - from <= LEAF) {
        leaves--;
        for (int i = from; i < to; i++) {
          double square = squaredDistance(sorted[i], target);
          if (square < least && allowed.test(order[i])) {
            least = square;
            found = order[i];
          }
        }
        return;
      }
      int middle = (from + to) >>> 1;
      double gap = target[axes[middle]] - cuts[middle];
      visit(gap < 0 ? from : middle, gap < 0 ? middle : to);
      if (gap * gap < least && (leaves > 0 || found < 0)) {
        visit(gap < 0 ? middle : from, gap < 0 ? to : middle);
      }
    }
  }
}
