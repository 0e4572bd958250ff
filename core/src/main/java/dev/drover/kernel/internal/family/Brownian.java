package dev.drover.kernel.internal.family;

/** −t^s, the stationary part of fractional Brownian motion. */
public record Brownian(double exponent) implements Curve.WithExponent, Curve.Integrable {
  @Override
  public double at(double t) {
    return -power(t);
  }

  @Override
  public double integral(double t) {
    return t * at(t) / (1 + exponent);
  }

  @Override
  public double energy(double rate) {
    return 2 * at(rate) / ((1 + exponent) * (2 + exponent));
  }

  @Override
  public double exponentBound() {
    return 2;
  }

  @Override
  public Curve withExponent(double other) {
    return new Brownian(other);
  }

  @Override
  public boolean isAnchored() {
    return true;
  }
}
