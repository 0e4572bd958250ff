package dev.drover.kernel.internal.family;

import dev.drover.linalg.internal.Gauss;

/** (1 + t)^−s. */
public record ShiftedRiesz(double exponent)
    implements Curve.WithExponent, Curve.Smooth, Curve.Integrable {
  @Override
  public double at(double t) {
    return 1 / power(1 + t);
  }

  @Override
  public double logSlope(double t) {
    return -exponent / (1 + t);
  }

  @Override
  public double logCurvature(double t) {
    return exponent / ((1 + t) * (1 + t));
  }

  @Override
  public double integral(double t) {
    return integral(exponent, t);
  }

  @Override
  public double energy(double rate) {
    // The closed form cancels at small rates, where one Gauss rule is exact.
    return rate < 0.5
        ? 2 * Gauss.integrate(distance -> (1 - distance) * at(rate * distance), 0, 1)
        : 2 * ((1 + rate) * integral(rate) - integral(exponent - 1, rate)) / rate / rate;
  }

  @Override
  public double exponentBound() {
    return 16;
  }

  @Override
  public Curve withExponent(double other) {
    return new ShiftedRiesz(other);
  }

  private static double integral(double s, double t) {
    double log = StrictMath.log1p(t);
    return s == 1 ? log : StrictMath.expm1((1 - s) * log) / (1 - s);
  }
}
