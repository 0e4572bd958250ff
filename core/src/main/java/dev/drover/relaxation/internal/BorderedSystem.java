package dev.drover.relaxation.internal;

import dev.drover.linalg.internal.Matrices;
import java.util.Arrays;

/**
 * The bordered matrix [−A⁻¹, Gᵀ; G, K] of kriging with a trend, which is the matrix of a list of
 * {@link Sites}. With k(x) the values of those sites at x, the solution for k(x) holds the kriging
 * weights, and its product with k(x) is what (6.3) of Gauthier and Pronzato (2017) takes from K(x,
 * x).
 */
public final class BorderedSystem {
  private final int terms;
  private final Definite kernel;

  /** Gᵀ. */
  private final double[][] trend;

  /** K⁻¹ G. */
  private final double[][] solvedTrend;

  /** Gᵀ K⁻¹ G + A⁻¹. */
  private final Definite information;

  /**
   * Factorises a matrix whose first rows belong to the terms of the trend.
   *
   * @throws IllegalArgumentException if the points do not determine the trend
   */
  public BorderedSystem(double[][] matrix, int terms) {
    int order = matrix.length;
    this.terms = terms;
    kernel = Definite.of(block(matrix, terms, order, terms, order));
    trend = block(matrix, 0, terms, terms, order);
    solvedTrend = kernel.solve(block(matrix, terms, order, 0, terms));
    double[][] complement = new double[terms][terms];
    Matrices.addProduct(1, trend, solvedTrend, complement);
    for (int i = 0; i < terms; i++) {
      Matrices.addScaled(-1, matrix[i], complement[i]);
    }
    if (!Definite.holds(complement)) {
      throw new IllegalArgumentException(
          "%s points do not determine a trend of %s terms: give more, in general position"
              .formatted(order - terms, terms));
    }
    information = Definite.of(complement);
  }

  private static double[][] block(double[][] matrix, int top, int bottom, int left, int right) {
    return Arrays.stream(matrix, top, bottom)
        .map(row -> Arrays.copyOfRange(row, left, right))
        .toArray(double[][]::new);
  }

  /** Returns the inverse times a matrix that has a row for each site. */
  public double[][] solve(double[][] rows) {
    double[][] weights = kernel.solve(Arrays.copyOfRange(rows, terms, rows.length));
    double[][] misses = new double[terms][];
    Arrays.setAll(misses, i -> Arrays.stream(rows[i]).map(x -> -x).toArray());
    Matrices.addProduct(1, trend, weights, misses);
    double[][] multipliers = information.solve(misses);
    if (terms > 0) {
      Matrices.addProduct(-1, solvedTrend, multipliers, weights);
    }
    return Matrices.stack(multipliers, weights);
  }
}
