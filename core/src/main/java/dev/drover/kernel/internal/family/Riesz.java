package dev.drover.kernel.internal.family;

/** t^−s. */
public record Riesz(double exponent) implements Curve.WithExponent, Curve.Integrable {
  @Override
  public double at(double t) {
    return 1 / power(t);
  }

  @Override
  public double integral(double t) {
    return t * at(t) / (1 - exponent);
  }

  @Override
  public double energy(double rate) {
    return 2 * at(rate) / ((1 - exponent) * (2 - exponent));
  }

  @Override
  public double exponentBound() {
    return 1;
  }

  @Override
  public Curve withExponent(double other) {
    return new Riesz(other);
  }
}
