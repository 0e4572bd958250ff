package dev.drover.optimize.internal.distance;

/**
 * The norm (Σ xᵖ)^(1/p) of positive numbers, which tends to their maximum as p grows. The numbers
 * come as their squares, and are taken relative to the largest so that no power overflows.
 */
public final class PowerSum {
  /** A term below exp(−NEGLIGIBLE) of the largest is left out. */
  private static final double NEGLIGIBLE = 32;

  private final int half;
  private final double largest;
  private final double cutoff;
  private double sum;

  /** Takes an even power p, and the largest square that will be added. */
  public PowerSum(int power, double largest) {
    this.half = power / 2;
    this.largest = largest;
    this.cutoff = largest * StrictMath.exp(-NEGLIGIBLE / half);
  }

  /** Returns the square up to which a number adds nothing. */
  double cutoff() {
    return cutoff;
  }

  /** Adds a number, and returns its term. */
  public double add(double square) {
    double term = square > cutoff ? power(square / largest, half) : 0;
    sum += term;
    return term;
  }

  /**
   * Returns the norm. On entry the gradient holds Σ term · ∂log x, and on exit that of the norm.
   */
  public double finish(double[][] gradient) {
    double norm = Math.sqrt(largest) * StrictMath.pow(sum, 0.5 / half);
    for (double[] row : gradient) {
      for (int j = 0; j < row.length; j++) {
        row[j] *= norm / sum;
      }
    }
    return norm;
  }

  /** Raises to a whole power by squaring, which is quick and rounds alike everywhere. */
  static double power(double base, int exponent) {
    double result = 1;
    double square = base;
    for (int rest = exponent; rest > 1; rest >>= 1) {
      if ((rest & 1) == 1) {
        result *= square;
      }
      square *= square;
    }
    return result * square;
  }
}
