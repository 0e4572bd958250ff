package dev.drover.relaxation.internal;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.linalg.internal.Cholesky;
import dev.drover.linalg.internal.Matrices;
import java.util.Arrays;

/** A positive definite matrix of any scale, factorised as a correlation matrix. */
public final class Definite {
  /** A correlation matrix with an eigenvalue below this counts as singular. */
  private static final double LEAST_EIGENVALUE = 1e-12;

  private final double[] scales;
  private final Cholesky factor;

  private Definite(double[] scales, Cholesky factor) {
    this.scales = scales;
    this.factor = factor;
  }

  /** Factorises a matrix, with the least jitter that works. */
  public static Definite of(double[][] matrix) {
    double[] scales = scales(matrix);
    return new Definite(scales, Cholesky.of(correlations(matrix, scales), matrix.length));
  }

  /** Returns whether a symmetric matrix is positive definite by more than rounding. */
  public static boolean holds(double[][] matrix) {
    return Cholesky.attempt(correlations(matrix, scales(matrix)), matrix.length, -LEAST_EIGENVALUE)
        .isPresent();
  }

  private static double[] scales(double[][] matrix) {
    double[] scales = new double[matrix.length];
    Arrays.setAll(scales, i -> matrix[i][i] > 0 ? 1 / Math.sqrt(matrix[i][i]) : 1);
    return scales;
  }

  private static double[] correlations(double[][] matrix, double[] scales) {
    int order = matrix.length;
    double[] flat = new double[order * order];
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < order; j++) {
        flat[i * order + j] = matrix[i][j] * (scales[i] * scales[j]);
      }
    }
    return flat;
  }

  /** Returns the inverse times a matrix. */
  double[][] solve(double[][] rows) {
    int width = rows.length == 0 ? 0 : rows[0].length;
    double[][] solved = new double[rows.length][width];
    double[][] strips = new double[rows.length][STRIP];
    for (int first = 0; first < width; first += STRIP) {
      int count = Math.min(STRIP, width - first);
      for (int i = 0; i < rows.length; i++) {
        System.arraycopy(rows[i], first, strips[i], 0, count);
        scale(strips[i], count, scales[i]);
      }
      factor.forward(strips, 0, count);
      factor.backward(strips, count);
      for (int i = 0; i < rows.length; i++) {
        scale(strips[i], count, scales[i]);
        System.arraycopy(strips[i], 0, solved[i], first, count);
      }
    }
    return solved;
  }

  private static void scale(double[] strip, int count, double factor) {
    for (int k = 0; k < count; k++) {
      strip[k] *= factor;
    }
  }

  /** Returns the inverse. */
  public double[][] inverse() {
    return solve(Matrices.identity(scales.length));
  }
}
