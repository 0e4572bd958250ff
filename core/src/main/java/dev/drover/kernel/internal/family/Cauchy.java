package dev.drover.kernel.internal.family;

/** 1 / (1 + t²). */
public record Cauchy() implements Curve.Smooth, Curve.Integrable {
  @Override
  public double at(double t) {
    return 1 / (1 + t * t);
  }

  @Override
  public double logSlope(double t) {
    return -2 * t / (1 + t * t);
  }

  @Override
  public double logCurvature(double t) {
    return -2 * (1 - t * t) / ((1 + t * t) * (1 + t * t));
  }

  @Override
  public double integral(double t) {
    return StrictMath.atan(t);
  }

  @Override
  public double energy(double rate) {
    return (2 * integral(rate) - StrictMath.log1p(rate * rate) / rate) / rate;
  }
}
