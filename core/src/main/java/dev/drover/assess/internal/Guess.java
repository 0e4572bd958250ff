package dev.drover.assess.internal;

import dev.drover.linalg.internal.Vectors;
import java.util.Arrays;

/**
 * Forecasts at all {@link Sites} that share one variance.
 *
 * @param shape how that variance varies: about 1 at the runs that check the forecasts
 * @param miss the mean squared miss of the first forecast at those runs
 */
record Guess(double[][] means, double[] shape, double miss) {
  /**
   * The share of a variance that is the same everywhere. A process is surest near the runs, but
   * only as far as it is the right one.
   */
  private static final double FLAT_SHARE = 1.0 / 3;

  /** A forecast gives way where it expects to miss by twice as much as a steadier one. */
  private static final double MOST_VARIANCE = 4;

  /** Checks the forecasts of a process against the values at the runs from {@code first} on. */
  static Guess of(double[][] means, double[] variances, double[] values, int first) {
    double mean = Vectors.mean(Arrays.copyOfRange(variances, first, values.length));
    double[] misses = Vectors.linear(1, values, -1, means[0]);
    return new Guess(
        means,
        Vectors.linear(
            (1 - FLAT_SHARE) / mean, variances, FLAT_SHARE, Vectors.filled(variances.length, 1)),
        Vectors.meanSquare(Arrays.copyOfRange(misses, first, values.length)));
  }

  /**
   * Moves these forecasts towards steadier ones wherever they are much less sure. A smooth process
   * can be exact between close runs, and wild in a gap that no run checks.
   */
  Guess steadiedBy(Guess steady) {
    double[][] moved = new double[means.length][shape.length];
    double[] capped = new double[shape.length];
    for (int i = 0; i < shape.length; i++) {
      double bound = MOST_VARIANCE * Math.max(miss, steady.miss) * steady.shape[i];
      double trust = miss * shape[i] > bound ? bound / (miss * shape[i]) : 1;
      capped[i] = trust * shape[i];
      for (int v = 0; v < means.length; v++) {
        moved[v][i] = trust * means[v][i] + (1 - trust) * steady.means[v][i];
      }
    }
    return new Guess(moved, capped, miss);
  }
}
