package dev.drover.linalg.internal;

import java.util.Arrays;

/**
 * Some columns as R = U T, with orthonormal U and upper triangular T, leaving out each column that
 * the earlier ones determine. This is the one test of whether a design can estimate a trend.
 */
public final class GramSchmidt {
  /** A column is dependent if the earlier ones leave less than this share of its norm. */
  private static final double MIN_SHARE = 1e-9;

  /**
   * So it is if they leave less than this share of what the first, the constant, leaves. The normal
   * equations of a trend square that share.
   */
  private static final double MIN_SHARE_OF_VARIATION = 1e-6;

  private final int[] kept;
  private final double[][] basis;

  /** The columns of T. */
  private final double[][] triangle;

  private GramSchmidt(int[] kept, double[][] basis, double[][] triangle) {
    this.kept = kept;
    this.basis = basis;
    this.triangle = triangle;
  }

  /** Orthogonalises twice, which keeps U orthonormal to rounding. */
  public static GramSchmidt of(double[]... columns) {
    int[] kept = new int[columns.length];
    double[][] basis = new double[columns.length][];
    double[][] triangle = new double[columns.length][];
    int rank = 0;
    for (int k = 0; k < columns.length; k++) {
      double[] rest = columns[k];
      double[] shares = new double[rank + 1];
      double floor = MIN_SHARE * Vectors.norm(rest);
      for (int pass = 0; pass < 2; pass++) {
        for (int earlier = 0; earlier < rank; earlier++) {
          double share = Vectors.dot(basis[earlier], rest);
          shares[earlier] += share;
          rest = Vectors.linear(1, rest, -share, basis[earlier]);
          floor = Math.max(floor, MIN_SHARE_OF_VARIATION * Vectors.norm(rest));
        }
      }
      shares[rank] = Vectors.norm(rest);
      if (shares[rank] > floor) {
        kept[rank] = k;
        basis[rank] = Vectors.scaled(1 / shares[rank], rest);
        triangle[rank++] = shares;
      }
    }
    return new GramSchmidt(Arrays.copyOf(kept, rank), Arrays.copyOf(basis, rank), triangle);
  }

  /** Returns the indices of the columns that were not left out. */
  public int[] kept() {
    return kept;
  }

  /** Returns their number. */
  public int rank() {
    return kept.length;
  }

  /** Returns the columns of U. */
  public double[][] basis() {
    return basis;
  }

  /** Returns what is left of some values after their least-squares fit by the columns. */
  public double[] remove(double[] values) {
    double[] rest = values;
    for (double[] unit : basis) {
      rest = Vectors.linear(1, rest, -Vectors.dot(unit, rest), unit);
    }
    return rest;
  }

  /** Returns T⁻ᵀ moments: the coordinates in U of the shortest weights with these moments. */
  public double[] coordinatesWith(double[] moments) {
    double[] x = new double[rank()];
    for (int k = 0; k < x.length; k++) {
      x[k] = (moments[k] - Vectors.dot(triangle[k], x, k)) / triangle[k][k];
    }
    return x;
  }

  /** Returns T⁻¹ coordinates: the coefficients of the columns that make up the same vector. */
  public double[] coefficientsOf(double[] coordinates) {
    double[] x = coordinates.clone();
    for (int k = x.length - 1; k >= 0; k--) {
      x[k] /= triangle[k][k];
      for (int earlier = 0; earlier < k; earlier++) {
        x[earlier] -= x[k] * triangle[k][earlier];
      }
    }
    return x;
  }
}
