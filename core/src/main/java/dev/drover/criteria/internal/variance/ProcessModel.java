package dev.drover.criteria.internal.variance;

import dev.drover.criteria.Criterion;
import dev.drover.criteria.internal.Definition;
import dev.drover.criteria.internal.Definition.Trait;
import dev.drover.criteria.internal.Tunings;
import dev.drover.kernel.Kernel;
import dev.drover.kriging.Trend;
import dev.drover.kriging.internal.TrendBasis;

/**
 * The model (16) of Pronzato and Müller (2012): a trend plus a stationary process of variance 1.
 *
 * @param kernel with its length scales in the units of the points
 * @param trend whose coefficients are unknown; {@link Trend#SAMPLE_MEAN} is a known mean
 * @param nugget the variance of the noise in an observation
 */
public record ProcessModel(Kernel kernel, Trend trend, double nugget) {
  /** Returns the model that a criterion assumes. */
  public static ProcessModel of(Criterion criterion, Kernel kernel, Tunings settings) {
    Trend trend =
        Definition.has(criterion, Trait.USES_TREND) ? settings.trend() : Trend.SAMPLE_MEAN;
    return new ProcessModel(kernel, trend, settings.nugget());
  }

  /** Returns the number of terms in the trend. */
  public int terms(int dimension) {
    return TrendBasis.of(trend, dimension).count();
  }

  /** Returns whether there is no trend to estimate. */
  public boolean hasKnownMean() {
    return trend == Trend.SAMPLE_MEAN;
  }

  /** Returns this model with another trend. */
  public ProcessModel with(Trend other) {
    return new ProcessModel(kernel, other, nugget);
  }

  /** Returns this model with at least so much noise. */
  public ProcessModel withNoise(double least) {
    return new ProcessModel(kernel, trend, Math.max(nugget, least));
  }
}
