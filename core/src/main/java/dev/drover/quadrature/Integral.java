package dev.drover.quadrature;

import dev.drover.NumericalException;
import dev.drover.kernel.Kernel;
import dev.drover.kriging.internal.fit.Hyperparameters;
import org.apache.commons.statistics.distribution.TDistribution;

/** An estimate of an integral as a weighted sum of observed values, with its uncertainty. */
public final class Integral {
  private final double mean;
  private final double standardDeviation;
  private final int degreesOfFreedom;
  private final double[] weights;
  private final double unitVariance;
  private final Hyperparameters model;

  Integral(
      double mean,
      double standardDeviation,
      int degreesOfFreedom,
      double[] weights,
      double unitVariance,
      Hyperparameters model) {
    if (!Double.isFinite(mean) || !Double.isFinite(standardDeviation)) {
      throw new NumericalException(
          "the integral is beyond the range of double precision: rescale the observed values");
    }
    this.mean = mean;
    this.standardDeviation = standardDeviation;
    this.degreesOfFreedom = degreesOfFreedom;
    this.weights = weights;
    this.unitVariance = unitVariance;
    this.model = model;
  }

  /** Returns this estimate, with its distance from another one as a further error. */
  Integral doubting(double rival) {
    double deviation = StrictMath.hypot(standardDeviation, mean - rival);
    return new Integral(mean, deviation, degreesOfFreedom, weights, unitVariance, model);
  }

  /** Returns the estimate. */
  public double mean() {
    return mean;
  }

  /**
   * Returns the standard deviation of the estimate's error, with the variance of the process
   * estimated from the observed values. It includes noise, rounding, and the error of any nodes.
   */
  public double standardDeviation() {
    return standardDeviation;
  }

  /**
   * Returns how far the interval of a level, such as 0.95, reaches on either side of the estimate.
   * It rests on Student's distribution, since the variance is estimated.
   *
   * @return the standard deviation times the (1 + level) / 2 quantile
   * @throws IllegalArgumentException unless the level is between 0 and 1
   */
  public double halfWidth(double level) {
    if (!(level > 0 && level < 1)) {
      throw new IllegalArgumentException("the level must be between 0 and 1, not " + level);
    }
    return standardDeviation
        * TDistribution.of(degreesOfFreedom).inverseSurvivalProbability((1 - level) / 2);
  }

  /** Returns the weight of each row. Some may be negative. */
  public double[] weights() {
    return weights.clone();
  }

  /**
   * Returns the variance of the error if the covariance of the process were the kernel itself: s²
   * in Pronzato and Zhigljavsky (2020). For a given kernel it depends on the points alone.
   */
  public double unitVariance() {
    return unitVariance;
  }

  /** Returns the kernel as it was given or fitted, in scaled units if there is a distribution. */
  public Kernel kernel() {
    return model.kernel();
  }

  /** Returns the variance of the noise, as a multiple of the variance of the process. */
  public double nugget() {
    return model.nugget();
  }

  @Override
  public String toString() {
    return mean + " with standard deviation " + standardDeviation;
  }
}
