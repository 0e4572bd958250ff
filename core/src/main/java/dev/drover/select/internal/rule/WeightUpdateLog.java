package dev.drover.select.internal.rule;

import dev.drover.linalg.internal.Vectors;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A weight vector written as the changes that led to it: change t multiplies all weights by {@code
 * keeps[t]}, then adds {@code amounts[t]} to the weight of {@code points[t]}. Replaying it gives a
 * candidate's running sum the same bits however the changes are spread over rounds.
 */
public record WeightUpdateLog(int[] points, double[] keeps, double[] amounts)
    implements Serializable {
  /** Stands for the training points of a conditional kernel, whose weight has no effect. */
  static final int IDLE = -1;

  /** Returns the log that gives each of the first {@code count} points the same weight. */
  static WeightUpdateLog uniform(int count, double weight) {
    return new WeightUpdateLog(
        IntStream.range(0, count).toArray(),
        Vectors.filled(count, 1),
        Vectors.filled(count, weight));
  }

  WeightUpdateLog with(double keep, int point, double amount) {
    int[] longer = Arrays.copyOf(points, points.length + 1);
    longer[points.length] = point;
    return new WeightUpdateLog(
        longer, Vectors.concat(keeps, keep), Vectors.concat(amounts, amount));
  }

  int size() {
    return points.length;
  }
}
