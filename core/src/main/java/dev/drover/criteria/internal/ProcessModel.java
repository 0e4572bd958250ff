package dev.drover.criteria.internal;

import dev.drover.criteria.Criterion;
import dev.drover.criteria.Tuning;
import dev.drover.kernel.Kernel;
import java.util.function.ToDoubleFunction;

/**
 * The model (16) of Pronzato and Müller (2012): a trend plus a stationary process of variance 1.
 *
 * @param kernel with its length scales in the units of the points
 * @param degree that of the polynomial trend, whose coefficients are unknown, or {@link
 *     #KNOWN_MEAN}
 * @param nugget the variance of the noise in an observation
 */
public record ProcessModel(Kernel kernel, int degree, double nugget) {
  /** The degree of a trend that has no unknown term. */
  public static final int KNOWN_MEAN = -1;

  /** Returns the model that a criterion assumes, given the values of the parameters. */
  public static ProcessModel of(
      Criterion criterion, Kernel kernel, ToDoubleFunction<Tuning> parameters) {
    return new ProcessModel(
        kernel,
        criterion.uses(Tuning.DEGREE) ? (int) parameters.applyAsDouble(Tuning.DEGREE) : KNOWN_MEAN,
        parameters.applyAsDouble(Tuning.NUGGET));
  }

  /** Returns the number of terms in the trend. */
  public int terms(int dimension) {
    return degree == KNOWN_MEAN ? 0 : 1 + degree * dimension;
  }

  /** Returns this model without a trend to estimate. */
  public ProcessModel withKnownMean() {
    return new ProcessModel(kernel, KNOWN_MEAN, nugget);
  }

  /** Returns this model with at least so much noise. */
  public ProcessModel withNoise(double least) {
    return new ProcessModel(kernel, degree, Math.max(nugget, least));
  }
}
