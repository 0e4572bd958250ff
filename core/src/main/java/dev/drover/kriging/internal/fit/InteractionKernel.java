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

  InteractionKernel(Kernel.Family family, double[] lengths, double share) {
    this.curve = Curve.FAMILIES.of(family);
    this.lengths = lengths;
    this.share = share;
  }

  @Override
  public void values(double[][] tile, int count, double[] point, double[] out, double[] scratch) {
    double[] factor = new double[STRIP];
    Arrays.fill(out, 1);
    for (int j = 0; j < lengths.length; j++) {
      factor(j, tile[j], count, point[j], factor, scratch);
      Loops.get().multiply(out, factor, count, out);
    }
  }

  /** Writes the factor of one input, and its derivative by the logarithm of the length scale. */
  void factor(int input, double[] column, int count, double x, double[] factor, double[] slope) {
    double rate = curve.unitRate() / lengths[input];
    boolean gaussian = curve instanceof Gaussian;
    for (int i = 0; i < count; i++) {
      double t = rate * Math.abs(column[i] - x);
      slope[i] = gaussian ? t * t : t;
    }
    Loops.get().decay(ONES, slope, count, factor);
    // A Gaussian factor is exp(−u) with u = t², and u changes twice as fast as t.
    double speed = gaussian ? 2 : 1;
    double linear = gaussian ? 0 : ((Matern) curve).linear();
    double quadratic = gaussian ? 0 : ((Matern) curve).quadratic();
    for (int i = 0; i < count; i++) {
      double t = slope[i];
      double decay = share * factor[i];
      double polynomial = 1 + t * (linear + t * quadratic);
      factor[i] = 1 - share + polynomial * decay;
      slope[i] = speed * t * (polynomial - linear - 2 * quadratic * t) * decay;
    }
  }
}
