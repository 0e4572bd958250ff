package dev.drover.distribution;

import dev.drover.kernel.internal.Curve;

/**
 * Rows 3 to 10 of Table 3.1 in Pronzato and Zhigljavsky (2020), and Wendland's function: the
 * potential and energy of the uniform distribution on [0, 1], for a curve that has no exponential
 * in it.
 */
record AlgebraicFactor(Curve curve, double rate) implements Factor.Pointwise {
  /** Takes any x, also outside the interval. */
  @Override
  public double potential(double x) {
    if (x < -1 || x > 2) {
      // So far away the closed form cancels, and the Brownian curve that asks for it is smooth.
      return Gauss.integrate(y -> curve.at(rate * Math.abs(x - y)), 0, 1);
    }
    return (signedIntegral(rate * x) + signedIntegral(rate * (1 - x))) / rate;
  }

  @Override
  public double energy() {
    double s = curve.exponent();
    return switch (curve.family()) {
      case RIESZ -> 2 * curve.at(rate) / ((1 - s) * (2 - s));
      case BROWNIAN -> 2 * curve.at(rate) / ((1 + s) * (2 + s));
      case LOGARITHMIC -> 1.5 + curve.at(rate);
      case TRIANGULAR -> rate <= 1 ? 1 - rate / 3 : (1 - 1 / (3 * rate)) / rate;
      case WENDLAND ->
          2 * Gauss.integrate(r -> (1 - r) * curve.at(rate * r), 0, Math.min(1, 1 / rate));
      case CAUCHY -> (2 * integral(rate) - StrictMath.log1p(rate * rate) / rate) / rate;
      default -> shiftedRieszEnergy(s);
    };
  }

  /** The closed form cancels at small rates, where one Gauss rule is exact. */
  private double shiftedRieszEnergy(double s) {
    return rate < 0.5
        ? 2 * Gauss.integrate(distance -> (1 - distance) * curve.at(rate * distance), 0, 1)
        : 2 * ((1 + rate) * shiftedPower(s, rate) - shiftedPower(s - 1, rate)) / rate / rate;
  }

  private double signedIntegral(double t) {
    return t == 0 ? 0 : Math.signum(t) * integral(Math.abs(t));
  }

  /** Returns the integral of the curve from 0 to t &gt; 0. */
  private double integral(double t) {
    double s = curve.exponent();
    return switch (curve.family()) {
      case RIESZ -> t * curve.at(t) / (1 - s);
      case BROWNIAN -> t * curve.at(t) / (1 + s);
      case LOGARITHMIC -> t * (1 + curve.at(t));
      case TRIANGULAR -> t < 1 ? t * (1 - t / 2) : 0.5;
      case WENDLAND -> Gauss.integrate(curve::at, 0, Math.min(1, t));
      case CAUCHY -> StrictMath.atan(t);
      default -> shiftedPower(s, t);
    };
  }

  /** Returns the integral of (1 + u)^−s from 0 to t. */
  private static double shiftedPower(double s, double t) {
    double log = StrictMath.log1p(t);
    return s == 1 ? log : StrictMath.expm1((1 - s) * log) / (1 - s);
  }

  /** A Brownian kernel, which is the stationary part less its value from either point to 0. */
  record Anchored(AlgebraicFactor stationary, double origin) implements Factor.Pointwise {
    @Override
    public double potential(double x) {
      return stationary.potential(x)
          - stationary.potential(origin)
          - stationary.curve.at(stationary.rate * Math.abs(x - origin));
    }

    @Override
    public double energy() {
      return stationary.energy() - 2 * stationary.potential(origin);
    }
  }
}
