package dev.drover.kriging.internal.fit;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.kernel.Kernel;
import dev.drover.kernel.internal.TileKernel;
import dev.drover.kernel.internal.family.Curve;
import dev.drover.kernel.internal.family.Gaussian;
import dev.drover.kernel.internal.family.Matern;
import dev.drover.linalg.internal.Loops;
import dev.drover.linalg.internal.Vectors;
import java.util.Arrays;

/**
 * The correlation Π (1 − share + share · k), with one Matérn or Gaussian factor k for each input.
 * With a share of 1 it is the product kernel. As the share falls, interactions of many inputs lose
 * weight, until the process is a sum of functions of one input each.
 */
final class InteractionKernel implements TileKernel {
  private static final long serialVersionUID = 1L;
  private static final double[] ONES = Vectors.filled(STRIP, 1);

  private final Curve curve;
  private final double[] lengths;
  private final double share;
  private final double linear;
  private final double quadratic;

  InteractionKernel(Kernel.Family family, double[] lengths, double share) {
    this.curve = Curve.FAMILIES.of(family);
    this.lengths = lengths;
    this.share = share;
    this.linear = curve instanceof Matern matern ? matern.linear() : 0;
    this.quadratic = curve instanceof Matern matern ? matern.quadratic() : 0;
  }

  @Override
  public void values(double[][] tile, int count, double[] point, double[] out, double[] scratch) {
    double[] decays = new double[STRIP];
    Arrays.fill(out, 1);
    for (int j = 0; j < lengths.length; j++) {
      decays(j, tile[j], count, point[j], scratch, decays);
      multiplyByFactor(scratch, decays, count, out);
    }
  }

  private void multiplyByFactor(double[] exponents, double[] decays, int count, double[] product) {
    for (int i = 0; i < count; i++) {
      product[i] *= 1 - share + polynomial(exponents[i]) * (share * decays[i]);
    }
  }

  private double polynomial(double t) {
    return 1 + t * (linear + t * quadratic);
  }

  /** Writes the exponent of one input's curve, and the exponential. */
  private void decays(
      int input, double[] column, int count, double x, double[] exponents, double[] decays) {
    double rate = curve.unitRate() / lengths[input];
    for (int i = 0; i < count; i++) {
      exponents[i] = rate * Math.abs(column[i] - x);
    }
    if (curve instanceof Gaussian) {
      Loops.get().multiply(exponents, exponents, count, exponents);
    }
    Loops.get().decay(ONES, exponents, count, decays);
  }

  /** Writes the factor of one input, and its derivative by the logarithm of the length scale. */
  void factor(int input, double[] column, int count, double x, double[] factor, double[] slope) {
    decays(input, column, count, x, slope, factor);
    // A Gaussian factor is exp(−u) with u = t², and u changes twice as fast as t.
    double speed = curve instanceof Gaussian ? 2 : 1;
    for (int i = 0; i < count; i++) {
      double t = slope[i];
      double decay = share * factor[i];
      factor[i] = 1 - share + polynomial(t) * decay;
      slope[i] = speed * t * (polynomial(t) - linear - 2 * quadratic * t) * decay;
    }
  }
}
