package dev.drover.assess;

/** A way to estimate the integrated squared error from test residuals. */
public enum Estimator {
  /** The mean of the squared residuals. */
  PLAIN,

  /** Their sum with the {@link TestWeights}. */
  WEIGHTED,

  /**
   * The median of the ISE under Gaussian processes that know all runs: the integral of the squared
   * error that they predict, plus the variance that they leave.
   */
  POSTERIOR
}
