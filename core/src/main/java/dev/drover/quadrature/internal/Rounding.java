package dev.drover.quadrature.internal;

import dev.drover.linalg.internal.Vectors;
import java.util.Arrays;

/**
 * What rounding adds to the error of a quadrature. Its variance is a difference of energies, and at
 * long length scales would otherwise come out as zero or less.
 */
public final class Rounding {
  /** The error of a potential or an energy, as a share of the kernel's diagonal. */
  private static final double SHARE = 1e-14;

  private Rounding() {}

  /** Returns a variance for σ² = 1 that is no less than the one that was computed with rounding. */
  public static double above(double variance, double scale, double[] weights) {
    double mass = Arrays.stream(weights).map(Math::abs).sum();
    return Math.max(variance, 0) + SHARE * scale * mass;
  }

  /** Returns the variance that rounded potentials cause in Σ coefficients · potentials. */
  public static double ofEstimate(double scale, double[] coefficients) {
    double[] errors = Vectors.scaled(SHARE * scale, coefficients);
    return Vectors.dot(errors, errors);
  }
}
