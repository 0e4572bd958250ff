package dev.drover.linalg.internal;

import dev.drover.NumericalException;
import java.util.Arrays;

/**
 * The Cholesky factor L of a matrix that grows by one row and column at a time, each for O(order²)
 * operations. Instances are immutable and share their rows, so going back to an earlier one is
 * free.
 */
public final class GrowingCholesky {
  /** The factor of the matrix without rows. */
  public static final GrowingCholesky EMPTY = new GrowingCholesky(new double[0][], 0);

  /** A squared pivot is raised to at least this share of its diagonal entry. */
  public static final double MIN_PIVOT = 1e-10;

  private static final double MAX_JITTER = 1e-6;

  private final double[][] rows;
  private final double jitter;

  private GrowingCholesky(double[][] rows, double jitter) {
    this.rows = rows;
    this.jitter = jitter;
  }

  /**
   * Returns the factor of the matrix bordered by {@code column}, which ends in the new diagonal
   * entry.
   *
   * @throws NumericalException if that matrix is too far from positive definite
   */
  public GrowingCholesky with(double[] column) {
    int order = rows.length;
    double[] row = new double[order + 1];
    for (int i = 0; i < order; i++) {
      row[i] = (column[i] - Vectors.dot(rows[i], row, i)) / rows[i][i];
    }
    double diagonal = column[order];
    double pivot = diagonal - Vectors.dot(row, row, order);
    double raised = Math.max(pivot, MIN_PIVOT * diagonal);
    double added = (raised - pivot) / diagonal;
    if (!(diagonal > 0 && added <= MAX_JITTER)) {
      throw new NumericalException(
          "the kernel matrix of %s points is singular in double precision:".formatted(order + 1)
              + " use a shorter length scale, a rougher kernel or fewer points");
    }
    row[order] = Math.sqrt(raised);
    double[][] grown = Arrays.copyOf(rows, order + 1);
    grown[order] = row;
    return new GrowingCholesky(grown, Math.max(jitter, added));
  }

  /** Returns the most that was added to a diagonal entry, as a share of it. */
  public double jitter() {
    return jitter;
  }

  /** Returns L⁻¹ b, given the same for the previous factor and the last entry of b. */
  public double[] extendForward(double[] previous, double last) {
    int i = previous.length;
    return Vectors.concat(previous, (last - Vectors.dot(rows[i], previous, i)) / rows[i][i]);
  }

  /** Returns L⁻ᵀ b. */
  public double[] backward(double[] b) {
    double[] x = b.clone();
    for (int i = rows.length - 1; i >= 0; i--) {
      double[] row = rows[i];
      double solved = x[i] / row[i];
      x[i] = solved;
      for (int j = 0; j < i; j++) {
        x[j] -= solved * row[j];
      }
    }
    return x;
  }

  /** Returns the last row of L⁻¹. */
  public double[] lastInverseRow() {
    double[] unit = new double[rows.length];
    unit[rows.length - 1] = 1;
    return backward(unit);
  }
}
