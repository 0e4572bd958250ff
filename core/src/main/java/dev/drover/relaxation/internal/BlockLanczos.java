package dev.drover.relaxation.internal;

import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.internal.Seeds;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.random.RandomGenerator;

/**
 * The leading eigenpairs of a positive semi-definite operator, by block Lanczos with full
 * reorthogonalisation. ARPACK multiplies one vector at a time; a block shares each kernel value
 * among its vectors, and finds every copy of a multiple eigenvalue.
 */
final class BlockLanczos {
  private static final int FIRST_WIDTH = 16;

  /** The residual of a converged pair: this share of its eigenvalue, or rounding in the first. */
  private static final double TOLERANCE = 1e-8;

  private static final double ROUNDING = 1e-14;

  /** The basis grows by this factor between two tests of convergence. */
  private static final double GROWTH = 1.3;

  private final UnaryOperator<double[][]> operator;
  private final int order;
  private final RandomGenerator random = Seeds.generator(Seeds.derive(0, "Lanczos"));
  private double[][] basis = new double[0][];

  /** The operator in that basis, each row up to the end of its own block. */
  private double[][] projected = new double[0][];

  private BlockLanczos(UnaryOperator<double[][]> operator, int order) {
    this.operator = operator;
    this.order = order;
  }

  /** Takes an operator that multiplies each row of a block. */
  static Eigenpairs solve(UnaryOperator<double[][]> operator, int order, int count) {
    for (int width = FIRST_WIDTH; ; width *= 4) {
      Eigenpairs pairs = new BlockLanczos(operator, order).run(count, width);
      if (!fillsBlock(pairs.values(), width)) {
        return pairs;
      }
    }
  }

  /** An eigenvalue that comes as often as a block is wide may have further copies. */
  private static boolean fillsBlock(double[] values, int width) {
    return IntStream.rangeClosed(0, values.length - width)
        .filter(k -> values[k] > ROUNDING * values[0])
        .anyMatch(k -> values[k] - values[k + width - 1] <= TOLERANCE * values[k]);
  }

  private Eigenpairs run(int count, int width) {
    double[][] rest = new double[width][order];
    double nextTest = count + width;
    while (true) {
      double[][] block = Arrays.copyOf(rest, Math.min(width, order - basis.length));
      orthonormalise(block);
      removeBasis(block);
      orthonormalise(block);
      basis = Matrices.stack(basis, block);
      rest = operator.apply(block);
      projected = Matrices.stack(projected, removeBasis(rest));
      if (basis.length >= nextTest || basis.length == order) {
        Eigenpairs ritz = Eigenpairs.dense(projected, count);
        if (basis.length == order || hasConverged(ritz, rest)) {
          return new Eigenpairs(ritz.values(), Matrices.product(ritz.vectors(), basis));
        }
        nextTest = GROWTH * basis.length;
      }
    }
  }

  /** Takes from each row its part in the basis, and returns the coordinates of those parts. */
  private double[][] removeBasis(double[][] block) {
    if (basis.length == 0) {
      return basis;
    }
    double[][] parts = Matrices.transpose(Matrices.product(basis, Matrices.transpose(block)));
    Matrices.addProduct(-1, parts, basis, block);
    return parts;
  }

  /** A row of which nothing is left gives way to a random one. */
  private void orthonormalise(double[][] block) {
    for (int i = 0; i < block.length; i++) {
      for (int j = 0; j < i; j++) {
        Matrices.addScaled(-Vectors.dot(block[j], block[i]), block[j], block[i]);
      }
      if (!(Vectors.dot(block[i], block[i]) > Double.MIN_NORMAL)) {
        block[i] = DoubleStream.generate(() -> random.nextDouble() - 0.5).limit(order).toArray();
      }
      block[i] = Vectors.scaled(1 / Vectors.norm(block[i]), block[i]);
    }
  }

  /** Only the image of the last block leaves the basis, so it alone makes up the residuals. */
  private boolean hasConverged(Eigenpairs ritz, double[][] rest) {
    double[] values = ritz.values();
    for (int k = values.length - 1; k >= 0; k--) {
      double[] tail =
          Arrays.copyOfRange(ritz.vectors()[k], basis.length - rest.length, basis.length);
      double[] residual = Matrices.combination(tail, rest);
      if (Vectors.norm(residual)
          > TOLERANCE * Math.abs(values[k]) + ROUNDING * Math.max(1, values[0])) {
        return false;
      }
    }
    return true;
  }
}
