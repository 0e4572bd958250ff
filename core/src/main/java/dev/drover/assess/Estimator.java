package dev.drover.assess;

/** A way to estimate the integrated squared error from test residuals. */
public enum Estimator {
  /** The mean of the squared residuals. */
  PLAIN,

  /** Their sum with the {@link TestWeights}. */
  WEIGHTED
}
