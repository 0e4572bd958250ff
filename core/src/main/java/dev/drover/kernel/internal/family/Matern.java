package dev.drover.kernel.internal.family;

/** (1 + linear · t + quadratic · t²) exp(−t), by smoothness. */
public enum Matern implements Curve.Smooth {
  ONE_HALF(1, 0, 0),
  THREE_HALVES(Math.sqrt(3), 1, 0),
  FIVE_HALVES(Math.sqrt(5), 1, 1.0 / 3);

  private final double unitRate;
  private final double linear;
  private final double quadratic;

  Matern(double unitRate, double linear, double quadratic) {
    this.unitRate = unitRate;
    this.linear = linear;
    this.quadratic = quadratic;
  }

  public double linear() {
    return linear;
  }

  public double quadratic() {
    return quadratic;
  }

  @Override
  public double unitRate() {
    return unitRate;
  }

  @Override
  public double at(double t) {
    double decay = StrictMath.exp(-t);
    return decay == 0 ? 0 : (1 + t * (linear + t * quadratic)) * decay;
  }

  @Override
  public double logSlope(double t) {
    return switch (this) {
      case ONE_HALF -> -1;
      case THREE_HALVES -> -t / (1 + t);
      case FIVE_HALVES -> -t * (1 + t) / (3 + t * (3 + t));
    };
  }

  @Override
  public double logCurvature(double t) {
    double five = 3 + t * (3 + t);
    return switch (this) {
      case ONE_HALF -> 0;
      case THREE_HALVES -> -1 / ((1 + t) * (1 + t));
      case FIVE_HALVES -> -(3 + t * (6 + 2 * t)) / (five * five);
    };
  }

  @Override
  public double reach() {
    return 80;
  }

  @Override
  public double step(double t) {
    return 8;
  }
}
