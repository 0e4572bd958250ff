package dev.drover.functions.internal;

import dev.drover.functions.RandomPolynomial;
import dev.drover.internal.Wrapping;
import dev.drover.kernel.Kernel;
import dev.drover.kriging.internal.CubeIntegrals;
import dev.drover.kriging.internal.GaussianProcess;
import dev.drover.linalg.internal.DoubleDoubles;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A polynomial on the unit cube, as a sum of monomials in the centred inputs 2 xⱼ − 1. In that
 * form, its distance from a kriging model is a sum of products of one-dimensional integrals.
 */
public record CubePolynomial(Monomials monomials, int degree, double[] coefficients) {
  /**
   * Defined by {@link RandomPolynomial}. There is none if it would have more than {@link
   * #MAX_MONOMIALS}.
   */
  public static final Wrapping<RandomPolynomial, Optional<CubePolynomial>> IN_FUNCTION =
      new Wrapping<>(RandomPolynomial.class);

  /** The integral of the square takes every pair of monomials. */
  public static final int MAX_MONOMIALS = 2048;

  /**
   * The share of an ISE that its estimated rounding error may be: less than a mean over 65,536
   * points errs by.
   */
  private static final double TOLERANCE = 1e-4;

  /**
   * Returns ∫ (f − η)² dx for the interpolator η of some responses about their mean, if its kernel
   * has {@link CubeIntegrals} and they keep enough digits.
   */
  public OptionalDouble integratedSquaredError(Kernel kernel, Points train, double[] responses) {
    CubeIntegrals integrals = CubeIntegrals.of(kernel, train).orElse(null);
    if (integrals == null) {
      return OptionalDouble.empty();
    }
    double[] weights =
        GaussianProcess.of(kernel, train, 0).mean(Vectors.centred(responses)).kernelCoefficients();
    double[] centred = coefficients.clone();
    centred[0] -= Vectors.mean(responses);
    int[][] powers =
        IntStream.range(0, centred.length).mapToObj(monomials::powers).toArray(int[][]::new);

    // With g the centred polynomial and h the sum of kernels, each point gets its part of ∫ h (h −
    // 2 g).
    DoubleDoubles kernelFactors = DoubleDoubles.of(weights);
    DoubleDoubles doubled = kernelFactors.times(2);
    DoubleDoubles monomialFactors = DoubleDoubles.of(centred).times(-2);
    DoubleDoubles byPoint = DoubleDoubles.filled(weights.length, 0);
    Function<int[], DoubleDoubles> moments = integrals.moments(degree);
    for (int k = 0; k < powers.length; k++) {
      byPoint.addProduct(monomialFactors, k, moments.apply(powers[k]));
    }
    for (int i = 0; i < weights.length; i++) {
      byPoint.addProduct(doubled, i, integrals.overlaps(i).range(0, weights.length));
    }
    byPoint = byPoint.plus(-1, integrals.squares().times(kernelFactors));
    double ise = byPoint.times(kernelFactors).sum().plus(meanSquare(centred, powers)).rounded()[0];
    double error =
        integrals.error(Vectors.dot(weights, weights)) + Math.ulp(Vectors.dot(centred, centred));
    return error <= TOLERANCE * ise ? OptionalDouble.of(ise) : OptionalDouble.empty();
  }

  private static double meanSquare(double[] coefficients, int[][] powers) {
    double sum = 0;
    for (int k = 0; k < powers.length; k++) {
      for (int l = 0; l <= k; l++) {
        sum +=
            (l < k ? 2 : 1)
                * coefficients[k]
                * coefficients[l]
                * meanOfProduct(powers[k], powers[l]);
      }
    }
    return sum;
  }

  private static double meanOfProduct(int[] first, int[] second) {
    double divisor = 1;
    for (int j = 0; j < first.length; j++) {
      int power = first[j] + second[j];
      if (power % 2 == 1) {
        return 0;
      }
      divisor *= power + 1;
    }
    return 1 / divisor;
  }
}
