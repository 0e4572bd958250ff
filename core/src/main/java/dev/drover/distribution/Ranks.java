package dev.drover.distribution;

import java.util.Arrays;

/** Where a value stands among those of one input of a sample. */
final class Ranks {
  private final double[] levels;

  /** For each level, and for one past the last, the number of values below it. */
  private final int[] below;

  Ranks(double[] values) {
    double[] sorted = Arrays.stream(values).map(value -> value + 0.0).toArray();
    Arrays.sort(sorted);
    int[] starts = new int[sorted.length + 1];
    int count = 0;
    for (int i = 0; i < sorted.length; i++) {
      if (count == 0 || sorted[i] != sorted[count - 1]) {
        sorted[count] = sorted[i];
        starts[count++] = i;
      }
    }
    starts[count] = sorted.length;
    levels = Arrays.copyOf(sorted, count);
    below = Arrays.copyOf(starts, count + 1);
  }

  /** Returns the mean of the ranks, counted from 0, that a value of the sample holds. */
  int rank(double value) {
    int level = Arrays.binarySearch(levels, value + 0.0);
    return (below[level] + below[level + 1]) >>> 1;
  }

  /**
   * Returns the share of the values below this one, counting those equal to it half. It is linear
   * between the values of the sample, and 0 or 1 beyond them.
   */
  double probability(double value) {
    int found = Arrays.binarySearch(levels, value + 0.0);
    if (found >= 0) {
      return share(found);
    }
    int next = -found - 1;
    if (next == 0 || next == levels.length) {
      return next == 0 ? 0 : 1;
    }
    double position = (value - levels[next - 1]) / (levels[next] - levels[next - 1]);
    return share(next - 1) + position * (share(next) - share(next - 1));
  }

  private double share(int level) {
    return ((double) below[level] + below[level + 1]) / 2 / below[levels.length];
  }
}
