package dev.drover.assess.internal.posterior;

import dev.drover.linalg.internal.Vectors;
import java.util.Arrays;

/**
 * Predictions at all {@link PredictionPoints} that share one variance.
 *
 * @param shape how that variance varies: about 1 at the runs that check the predictions
 * @param meanSquare the mean squared residual of the first prediction at those runs
 */
record CalibratedPrediction(double[][] means, double[] shape, double meanSquare) {
  /**
   * The shares of a variance that may be the same everywhere. A process is surest near the runs,
   * but only as far as it is the right one.
   */
  private static final double[] FLAT_SHARES = {0, 0.25, 0.5, 0.75};

  /**
   * A prediction gives way where it expects to err by twice as much as a steadier one. The factor
   * is a round one, set after a smooth imitation had run wild in a gap of gridded data.
   */
  private static final double MAX_VARIANCE = 4;

  /** Checks the predictions of a process against the values at the runs from {@code first} on. */
  static CalibratedPrediction of(double[][] means, double[] variances, double[] values, int first) {
    double mean = Vectors.mean(Arrays.copyOfRange(variances, first, values.length));
    double[] residuals = Vectors.difference(values, means[0]);
    double[] squares =
        Arrays.copyOfRange(Vectors.product(residuals, residuals), first, values.length);
    double[] relative = Vectors.scaled(1 / mean, variances);
    double flat = flatShare(squares, Arrays.copyOfRange(relative, first, values.length));
    return new CalibratedPrediction(means, flattened(relative, flat), Vectors.mean(squares));
  }

  private static double[] flattened(double[] variances, double share) {
    return Vectors.linear(1 - share, variances, share, Vectors.filled(variances.length, 1));
  }

  /** Averages the shares by the likelihood of the squared residuals, tempered for heavy tails. */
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
   * Moves these predictions towards steadier ones wherever they are much less sure. A smooth
   * process can be exact between close runs, and wild in a gap that no run checks.
   */
  CalibratedPrediction steadiedBy(CalibratedPrediction steady) {
    double[][] moved = new double[means.length][shape.length];
    double[] capped = new double[shape.length];
    for (int i = 0; i < shape.length; i++) {
      double bound = MAX_VARIANCE * Math.max(meanSquare, steady.meanSquare) * steady.shape[i];
      double trust = meanSquare * shape[i] > bound ? bound / (meanSquare * shape[i]) : 1;
      capped[i] = trust * shape[i];
      for (int v = 0; v < means.length; v++) {
        moved[v][i] = trust * means[v][i] + (1 - trust) * steady.means[v][i];
      }
    }
    return new CalibratedPrediction(moved, capped, meanSquare);
  }
}
