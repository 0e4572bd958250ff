package dev.drover.distribution;

import dev.drover.kernel.internal.family.Curve;

/**
 * A marginal without its location and scale. Everything is computed here, so that neither units nor
 * an offset can change a result.
 */
sealed interface Shape permits Shape.Uniform, NormalShape, PanelShape {
  /** Returns √12 standard deviations. */
  double spread();

  /** Returns the probability of a value below x. */
  double probability(double x);

  /** Returns the value below which this probability lies, which is neither 0 nor 1. */
  double quantile(double probability);

  /** Returns the integrals of a kernel in t = rate · distance. */
  Factor factor(Curve curve, double rate);

  /** The uniform distribution on [0, 1]. */
  record Uniform() implements Shape {
    @Override
    public double spread() {
      return 1;
    }

    @Override
    public double probability(double x) {
      return x;
    }

    @Override
    public double quantile(double probability) {
      return probability;
    }

    @Override
    public Factor factor(Curve curve, double rate) {
      return UnitInterval.of(curve, rate);
    }
  }
}
