package dev.drover.optimize.internal.discrepancy;

import dev.drover.criteria.internal.discrepancy.Univariate;
import dev.drover.kernel.Kernel;
import dev.drover.kernel.internal.family.Curve;
import java.util.Optional;

/**
 * The term |x|ˢ, in length scales, of a Brownian factor |x|ˢ + |y|ˢ − |x − y|ˢ. It has a kink at 0,
 * which neither a table nor a central difference would follow.
 */
public record Anchor(double length, double exponent) implements Univariate {
  /** Returns that of one input's factor, unless the factor is stationary. */
  public static Optional<Anchor> of(Kernel factor) {
    return Curve.of(factor).isAnchored()
        ? Optional.of(new Anchor(factor.lengthScales()[0], factor.exponent().orElseThrow()))
        : Optional.empty();
  }

  @Override
  public double value(double x) {
    double distance = Math.abs(x) / length;
    return exponent == 1 ? distance : StrictMath.pow(distance, exponent);
  }

  @Override
  public double slope(double x) {
    return x == 0 ? 0 : exponent * value(x) / x;
  }

  /** Returns the sum of this term and another function. */
  public Univariate plus(Univariate other) {
    return new Sum(this, other);
  }

  private record Sum(Univariate first, Univariate second) implements Univariate {
    @Override
    public double value(double x) {
      return first.value(x) + second.value(x);
    }

    @Override
    public double slope(double x) {
      return first.slope(x) + second.slope(x);
    }
  }
}
