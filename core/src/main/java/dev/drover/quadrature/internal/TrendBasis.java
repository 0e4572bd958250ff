package dev.drover.quadrature.internal;

import dev.drover.linalg.internal.Vectors;

/** The terms of a trend at some points, as R = U T with orthonormal U and upper triangular T. */
public final class TrendBasis {
  /** A term counts as dependent if the earlier ones leave less than this share of its norm. */
  private static final double LEAST_NEW = 1e-9;

  private final int size;
  private final double[][] basis;

  /** The columns of T. */
  private final double[][] triangle;

  private TrendBasis(int size, double[][] basis, double[][] triangle) {
    this.size = size;
    this.basis = basis;
    this.triangle = triangle;
  }

  /** Returns the trend of an unknown constant mean. */
  public static TrendBasis constant(int size) {
    return of(size, Vectors.filled(size, 1));
  }

  /**
   * Takes the values of each term at {@code size} points. A known mean has no term.
   *
   * @throws IllegalArgumentException if the terms are linearly dependent there
   */
  public static TrendBasis of(int size, double[]... terms) {
    double[][] basis = new double[terms.length][];
    double[][] triangle = new double[terms.length][terms.length];
    for (int k = 0; k < terms.length; k++) {
      double[] rest = terms[k];
      for (int pass = 0; pass < 2; pass++) {
        for (int earlier = 0; earlier < k; earlier++) {
          double share = Vectors.dot(basis[earlier], rest);
          triangle[k][earlier] += share;
          rest = Vectors.linear(1, rest, -share, basis[earlier]);
        }
      }
      triangle[k][k] = Math.sqrt(Vectors.dot(rest, rest));
      if (!(triangle[k][k] > LEAST_NEW * Math.sqrt(Vectors.dot(terms[k], terms[k])))) {
        throw new IllegalArgumentException(
            "%s points cannot tell function %s from those before it:".formatted(size, k)
                + " give more points, or leave that function out");
      }
      basis[k] = Vectors.scaled(1 / triangle[k][k], rest);
    }
    return new TrendBasis(size, basis, triangle);
  }

  int size() {
    return size;
  }

  int terms() {
    return basis.length;
  }

  double[][] basis() {
    return basis;
  }

  /** Returns what is left of some values after their least-squares fit by the trend. */
  double[] remove(double[] values) {
    double[] rest = values;
    for (double[] unit : basis) {
      rest = Vectors.linear(1, rest, -Vectors.dot(unit, rest), unit);
    }
    return rest;
  }

  /** Returns T⁻ᵀ moments: the coordinates in U of the shortest weights with these moments. */
  double[] coordinatesWith(double[] moments) {
    double[] x = new double[terms()];
    for (int k = 0; k < x.length; k++) {
      x[k] = (moments[k] - Vectors.dot(triangle[k], x, k)) / triangle[k][k];
    }
    return x;
  }

  /** Returns T⁻¹ coordinates: the coefficients of the terms that make up the same vector. */
  double[] coefficientsOf(double[] coordinates) {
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
