package dev.drover.validate.internal;

import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.internal.Seeds;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A few nodes that stand for many, with more of them where more is in doubt. That keeps every node
 * in a tail that matters.
 *
 * @param rows ascending
 * @param weights those of a mean over all nodes
 */
record ImportanceSample(int[] rows, double[] weights) {
  /** This share is spread evenly, since the doubts may be wrong. */
  private static final double EVEN = 0.25;

  /** Draws about so many, the same every time. */
  static ImportanceSample of(double[] doubts, int size) {
    double sum = Vectors.sum(doubts);
    double[] chances =
        Arrays.stream(doubts)
            .map(
                doubt ->
                    size >= doubts.length
                        ? 1
                        : Math.min(
                            1,
                            size
                                * (sum > 0
                                    ? EVEN / doubts.length + (1 - EVEN) * doubt / sum
                                    : 1.0 / doubts.length)))
            .toArray();
    int[] rows =
        IntStream.range(0, chances.length)
            .filter(i -> Seeds.uniform(size, i) < chances[i])
            .toArray();
    return new ImportanceSample(
        rows, Arrays.stream(rows).mapToDouble(row -> 1 / chances[row] / chances.length).toArray());
  }

  /** Returns the weighted values at these nodes. */
  double[] weigh(double[] values) {
    return Vectors.product(weights, Matrices.entries(values, rows));
  }
}
