package dev.drover.distribution;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** A polynomial on [0, 1], as a Chebyshev series. */
final class Chebyshev {
  private static final int DEGREE = 16;
  private static final double[] COSINES =
      IntStream.range(0, 2 * DEGREE)
          .mapToDouble(i -> StrictMath.cos(Math.PI * i / DEGREE))
          .toArray();

  private final double[] coefficients;

  private Chebyshev(double... coefficients) {
    this.coefficients = coefficients;
  }

  static Chebyshev constant(double value) {
    return new Chebyshev(value);
  }

  /** Interpolates at nodes that include both ends, where a thin boundary layer would hide. */
  static Chebyshev interpolating(DoubleUnaryOperator function) {
    double[] coefficients = new double[DEGREE + 1];
    for (int i = 0; i <= DEGREE; i++) {
      double value = halvedAtEnds(i) * function.applyAsDouble((1 + COSINES[i]) / 2);
      for (int k = 0; k <= DEGREE; k++) {
        coefficients[k] += halvedAtEnds(k) * value * COSINES[i * k % (2 * DEGREE)] * 2 / DEGREE;
      }
    }
    return new Chebyshev(coefficients);
  }

  private static double halvedAtEnds(int index) {
    return index % DEGREE == 0 ? 0.5 : 1;
  }

  /** Evaluates by Clenshaw's recurrence. */
  double at(double x) {
    double twice = 4 * x - 2;
    double next = 0;
    double afterNext = 0;
    for (int k = coefficients.length - 1; k > 0; k--) {
      double current = coefficients[k] - afterNext + twice * next;
      afterNext = next;
      next = current;
    }
    return coefficients[0] - afterNext + twice / 2 * next;
  }

  /**
   * Returns whether a positive function's terms from this degree on are together below a share of
   * the constant one. That is never so if a value was not finite, or all were 0.
   */
  private boolean isBelow(double share, int degree) {
    return Arrays.stream(coefficients).skip(degree).map(Math::abs).sum() < share * coefficients[0];
  }

  /** Returns whether the interpolant of a positive function has about this relative error. */
  boolean hasConverged(double tolerance) {
    return isBelow(tolerance, DEGREE - 1);
  }

  /** Returns whether a positive polynomial stays within this share of a constant. */
  boolean isFlat(double share) {
    return isBelow(share, 1);
  }

  Chebyshev times(double factor) {
    return new Chebyshev(Arrays.stream(coefficients).map(term -> factor * term).toArray());
  }

  /** Returns the integral from 0 to x. */
  Chebyshev integral() {
    double[] padded = Arrays.copyOf(coefficients, coefficients.length + 2);
    padded[0] *= 2;
    double[] integral = new double[coefficients.length + 1];
    for (int k = 1; k < integral.length; k++) {
      integral[k] = (padded[k - 1] - padded[k + 1]) / (4 * k);
      integral[0] += k % 2 == 0 ? -integral[k] : integral[k];
    }
    return new Chebyshev(integral);
  }
}
