package dev.drover.linalg.internal;

import java.util.Arrays;
import java.util.List;

/** A positive definite matrix of any scale, factorised as a correlation matrix. */
public final class ScaledCholesky {
  /** A correlation matrix with an eigenvalue below this counts as singular. */
  private static final double MIN_EIGENVALUE = 1e-12;

  private final double[] scales;
  private final Cholesky factor;

  private ScaledCholesky(double[] scales, Cholesky factor) {
    this.scales = scales;
    this.factor = factor;
  }

  /** Factorises a matrix, with the least jitter that works. */
  public static ScaledCholesky of(double[][] matrix) {
    return of(matrix, Cholesky.JITTERS);
  }

  /** Does the same with the least of some other jitters. */
  public static ScaledCholesky of(double[][] matrix, List<Double> jitters) {
    double[] scales = scales(matrix);
    return new ScaledCholesky(
        scales, Cholesky.of(correlations(matrix, scales), matrix.length, jitters));
  }

  /** Returns whether a symmetric matrix is positive definite by more than rounding. */
  public static boolean isDefinite(double[][] matrix) {
    return Cholesky.attempt(correlations(matrix, scales(matrix)), matrix.length, -MIN_EIGENVALUE)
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
  public double[][] solve(double[][] rows) {
    return scaleRows(factor.solve(scaleRows(rows)));
  }

  /** Returns A⁻¹ b. */
  public double[] solve(double[] b) {
    return Vectors.product(scales, factor.solve(Vectors.product(scales, b)));
  }

  /** Returns a vector whose squared length is bᵀ A⁻¹ b. */
  public double[] whiten(double[] b) {
    return factor.whiten(Vectors.product(scales, b));
  }

  /** Returns what was added to the diagonal, as a share of it. */
  public double jitter() {
    return factor.jitter();
  }

  private double[][] scaleRows(double[][] rows) {
    double[][] scaled = new double[rows.length][];
    Arrays.setAll(scaled, i -> Vectors.scaled(scales[i], rows[i]));
    return scaled;
  }

  /** Returns the inverse. */
  public double[][] inverse() {
    return solve(Matrices.identity(scales.length));
  }
}
