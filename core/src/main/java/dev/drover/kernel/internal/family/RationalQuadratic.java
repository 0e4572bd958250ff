package dev.drover.kernel.internal.family;

/** (1 + t²)^−s, with t = r / √(2s): (4.19) in Rasmussen and Williams (2006). */
public record RationalQuadratic(double exponent) implements Curve.WithExponent, Curve.Smooth {
  @Override
  public double at(double t) {
    return 1 / power(1 + t * t);
  }

  @Override
  public double unitRate() {
    return 1 / Math.sqrt(2 * exponent);
  }

  @Override
  public double logSlope(double t) {
    return -2 * exponent * t / (1 + t * t);
  }

  @Override
  public double logCurvature(double t) {
    return -2 * exponent * (1 - t * t) / ((1 + t * t) * (1 + t * t));
  }

  @Override
  public double exponentBound() {
    return 16;
  }

  @Override
  public Curve withExponent(double other) {
    return new RationalQuadratic(other);
  }
}
