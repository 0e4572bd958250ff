package dev.drover.assess;

import dev.drover.NumericalException;
import dev.drover.kriging.internal.Observations;
import dev.drover.linalg.internal.Vectors;
import java.util.Arrays;
import java.util.OptionalDouble;

/** One estimate of a model's integrated squared error (ISE), and the figures that go with it. */
public final class Estimate {
  private final double ise;
  private final double variance;
  private final double aboutTrainingMean;

  Estimate(double ise, double variance, double aboutTrainingMean) {
    this.ise = ise;
    this.variance = variance;
    this.aboutTrainingMean = aboutTrainingMean;
  }

  /** Returns exactly 0 for equal values, whose computed mean may differ from them by rounding. */
  static double variance(double[] values) {
    return Observations.isConstant(values) ? 0 : Vectors.variance(values);
  }

  /** The margin is for sums of squares, and for their products with an inverse kernel matrix. */
  static void requireSquarable(double[] values) {
    double largest = Arrays.stream(values).map(Math::abs).max().orElseThrow();
    if (largest > 1e140 || (largest > 0 && largest < 1e-140)) {
      throw new NumericalException(
          "the squared responses are beyond the range of double precision: change their units");
    }
  }

  /** Returns the ISE, in the squared units of the response. It includes the noise, if any. */
  public double ise() {
    return ise;
  }

  /**
   * Returns the root mean squared error, √ISE. It is empty if negative weights have made the ISE
   * negative.
   */
  public OptionalDouble rmse() {
    return ise >= 0 ? OptionalDouble.of(Math.sqrt(ise)) : OptionalDouble.empty();
  }

  /**
   * Returns 1 − ISE / the variance of the response. The plain and weighted estimates take the
   * variance of the observed test responses, as in (2) and (7) of Fekhari et al. (2022). The
   * posterior one takes that over the distribution, from all runs and any predictions. It is empty
   * if the test responses are all equal.
   */
  public OptionalDouble q2() {
    return explained(variance);
  }

  /**
   * Returns the Q² of Remark 2 in Fekhari et al. (2022): 1 − ISE / the ISE of always predicting the
   * mean training response. The plain estimate takes that denominator as a mean over the test
   * points, (8), the weighted one gives it weights of its own, and the posterior one integrates it.
   * It is empty unless the denominator is positive.
   */
  public OptionalDouble q2AboutTrainingMean() {
    return explained(aboutTrainingMean);
  }

  private OptionalDouble explained(double total) {
    return total > 0 ? OptionalDouble.of(1 - ise / total) : OptionalDouble.empty();
  }

  @Override
  public String toString() {
    return "ISE " + ise + (q2().isPresent() ? ", Q² " + q2().getAsDouble() : "");
  }
}
