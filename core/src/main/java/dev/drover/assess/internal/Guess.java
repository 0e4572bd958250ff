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
   * The shares of a variance that may be the same everywhere. A process is surest near the runs,
   * but only as far as it is the right one.
   */
  private static final double[] FLAT_SHARES = {0, 0.25, 0.5, 0.75};

  /** A forecast gives way where it expects to miss by twice as much as a steadier one. */
  private static final double MOST_VARIANCE = 4;

  /** Checks the forecasts of a process against the values at the runs from {@code first} on. */
  static Guess of(double[][] means, double[] variances, double[] values, int first) {
    double mean = Vectors.mean(Arrays.copyOfRange(variances, first, values.length));
    double[] misses = Vectors.difference(values, means[0]);
    double[] squares = Arrays.copyOfRange(Vectors.product(misses, misses), first, values.length);
    double[] relative = Vectors.scaled(1 / mean, variances);
    double flat = flatShare(squares, Arrays.copyOfRange(relative, first, values.length));
    return new Guess(means, flattened(relative, flat), Vectors.mean(squares));
  }

  private static double[] flattened(double[] variances, double share) {
    return Vectors.linear(1 - share, variances, share, Vectors.filled(variances.length, 1));
  }

  /** Averages the shares by the likelihood of the squared misses, tempered for heavy tails. */
  private static double flatShare(double[] squares, double[] variances) {
    double[] logs = new double[FLAT_SHARES.length];
    double best = Double.NEGATIVE_INFINITY;
    double scatter = 0;
    for (int k = 0; k < logs.length && Vectors.sum(squares) > 0; k++) {
      double[] standard = flattened(variances, FLAT_SHARES[k]);
      for (int i = 0; i < standard.length; i++) {
        logs[k] -= StrictMath.log(standard[i]) / 2;
        standard[i] = squares[i] / standard[i];
      }
      double mean = Vectors.mean(standard);
      logs[k] -= standard.length * StrictMath.log(mean) / 2;
      if (logs[k] > best) {
        best = logs[k];
        scatter = Vectors.meanSquare(Vectors.scaled(1 / mean, standard)) - 1;
      }
    }
    double[] weights = Vectors.filled(logs.length, 1);
    for (int k = 0; k < logs.length && Double.isFinite(best); k++) {
      weights[k] = StrictMath.exp((logs[k] - best) * 2 / Math.max(2, scatter));
    }
    return Vectors.dot(weights, FLAT_SHARES) / Vectors.sum(weights);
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
