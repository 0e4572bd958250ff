package dev.drover.distribution;

import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.random.RandomGenerator;

/**
 * Orders the rows of a sample so that every prefix is representative.
 *
 * <p>The rows are halved at the median of the input whose ranks vary most, each half is ordered in
 * the same way, and the two take turns. So the first 2ᵏ rows are one from each of 2ᵏ cells of equal
 * probability. Only ranks count, so no change of units changes the order.
 */
final class Halving {
  /** So many rows of a cell tell well enough which input varies most. */
  private static final int PROBES = 64;

  private final RandomGenerator random;

  /** By row and then by input, so that a row costs one visit to memory. */
  private final int[][] ranks;

  private final int[] order;
  private final long[] keys;

  private Halving(Points rows, RandomGenerator random) {
    this.random = random;
    this.ranks = new int[rows.size()][rows.dimension()];
    for (int j = 0; j < rows.dimension(); j++) {
      double[] column = Tiles.of(rows).column(j);
      Ranks ranking = new Ranks(column);
      for (int i = 0; i < column.length; i++) {
        ranks[i][j] = ranking.rank(column[i]);
      }
    }
    this.order = IntStream.range(0, rows.size()).toArray();
    this.keys = new long[rows.size()];
  }

  static int[] order(Points rows, RandomGenerator random) {
    Halving halving = new Halving(rows, random);
    halving.arrange(0, rows.size());
    return halving.order;
  }

  private void arrange(int from, int to) {
    int size = to - from;
    if (size < 2) {
      return;
    }
    int widest = widestInput(from, size);
    // The first half leads and gets the odd row. A coin decides whether that is the low one.
    long sign = random.nextBoolean() ? 1 : -1;
    for (int i = from; i < to; i++) {
      keys[i] = ((sign * ranks[order[i]][widest]) << Integer.SIZE) | order[i];
    }
    int middle = to - size / 2;
    partition(from, to - 1, middle);
    for (int i = from; i < to; i++) {
      order[i] = (int) keys[i];
    }
    arrange(from, middle);
    arrange(middle, to);
    int[] halves = Arrays.copyOfRange(order, from, to);
    for (int i = 0; i < size; i++) {
      order[from + i] = halves[i / 2 + (i % 2) * (middle - from)];
    }
  }

  /** Moves the lowest keys before {@code middle} by Hoare's selection, in linear time. */
  private void partition(int first, int last, int middle) {
    int low = first;
    int high = last;
    while (low < high) {
      long pivot = keys[low + random.nextInt(high - low + 1)];
      int i = low;
      int j = high;
      while (i <= j) {
        while (keys[i] < pivot) {
          i++;
        }
        while (keys[j] > pivot) {
          j--;
        }
        if (i <= j) {
          long key = keys[i];
          keys[i++] = keys[j];
          keys[j--] = key;
        }
      }
      low = j < middle ? i : low;
      high = middle < i ? j : high;
    }
  }

  private int widestInput(int from, int size) {
    int probes = Math.min(size, PROBES);
    int[] origin = ranks[order[from]];
    double[] sums = new double[origin.length];
    double[] squares = new double[origin.length];
    for (long p = 1; p < probes; p++) {
      int[] row = ranks[order[from + (int) (p * size / probes)]];
      for (int j = 0; j < row.length; j++) {
        double offset = row[j] - origin[j];
        sums[j] += offset;
        squares[j] += offset * offset;
      }
    }
    int widest = 0;
    for (int j = 0; j < origin.length; j++) {
      squares[j] -= sums[j] * sums[j] / probes;
      widest = squares[j] > squares[widest] ? j : widest;
    }
    return widest;
  }
}
