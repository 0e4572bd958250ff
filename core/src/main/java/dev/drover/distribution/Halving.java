package dev.drover.distribution;

import dev.drover.points.Points;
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
  private final int[][] ranks;
  private final int[] order;
  private final long[] keys;

  private Halving(Points rows, RandomGenerator random) {
    this.random = random;
    this.ranks = new int[rows.dimension()][];
    for (int j = 0; j < ranks.length; j++) {
      double[] column = rows.tiles().column(j);
      ranks[j] = Arrays.stream(column).mapToInt(new Ranks(column)::rank).toArray();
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
    int[] widest = ranks[widestInput(from, size)];
    // The first half leads and gets the odd row. A coin decides whether that is the low one.
    long sign = random.nextBoolean() ? 1 : -1;
    for (int i = from; i < to; i++) {
      keys[i] = ((sign * widest[order[i]]) << Integer.SIZE) | order[i];
    }
    Arrays.sort(keys, from, to);
    for (int i = from; i < to; i++) {
      order[i] = (int) keys[i];
    }
    int middle = to - size / 2;
    arrange(from, middle);
    arrange(middle, to);
    int[] halves = Arrays.copyOfRange(order, from, to);
    for (int i = 0; i < size; i++) {
      order[from + i] = halves[i / 2 + (i % 2) * (middle - from)];
    }
  }

  private int widestInput(int from, int size) {
    int probes = Math.min(size, PROBES);
    int widest = 0;
    double most = 0;
    for (int j = 0; j < ranks.length; j++) {
      double sum = 0;
      double squares = 0;
      for (long p = 0; p < probes; p++) {
        double rank = ranks[j][order[from + (int) (p * size / probes)]] - ranks[j][order[from]];
        sum += rank;
        squares += rank * rank;
      }
      double spread = squares - sum * sum / probes;
      if (spread > most) {
        widest = j;
        most = spread;
      }
    }
    return widest;
  }
}
