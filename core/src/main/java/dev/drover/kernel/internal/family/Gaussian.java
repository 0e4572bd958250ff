package dev.drover.kernel.internal.family;

/** exp(−t²). */
public record Gaussian() implements Curve.Smooth {
  @Override
  public double at(double t) {
    return StrictMath.exp(-t * t);
  }

  @Override
  public double unitRate() {
    return Math.sqrt(0.5);
  }

  @Override
  public double logSlope(double t) {
    return -2 * t;
  }

  @Override
  public double logCurvature(double t) {
    return -2;
  }

  @Override
  public double reach() {
    return 9;
  }

  @Override
  public double step(double t) {
    return 1;
  }
}
