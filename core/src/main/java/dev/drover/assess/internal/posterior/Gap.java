package dev.drover.assess.internal.posterior;

import dev.drover.linalg.internal.Vectors;

/**
 * The posterior of the gap between the true function and a predictor, node by node. The mean of its
 * squared means and variances is the median of the integral.
 *
 * @param means at each node
 * @param variances at each node
 * @param residuals each test run's gap less its prediction from the other runs
 * @param testVariances what the square of each of those was expected to be
 */
public record Gap(double[] means, double[] variances, double[] residuals, double[] testVariances) {
  /** Returns the same gap in other units. */
  Gap times(double unit) {
    return new Gap(
        Vectors.scaled(unit, means),
        Vectors.scaled(unit * unit, variances),
        Vectors.scaled(unit, residuals),
        Vectors.scaled(unit * unit, testVariances));
  }
}
