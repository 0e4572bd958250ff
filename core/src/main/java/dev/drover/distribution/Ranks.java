package dev.drover.distribution;

import java.io.Serializable;
import java.util.Arrays;

/** Where a value stands among those of one input of a sample. */
final class Ranks implements Serializable {
  private static final long serialVersionUID = 1L;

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
}
