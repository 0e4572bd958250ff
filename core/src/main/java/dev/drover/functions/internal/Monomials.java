package dev.drover.functions.internal;

import dev.drover.functions.TestFunction;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import org.hipparchus.util.CombinatoricsUtils;

/** All products of the inputs up to a total degree, by rising degree. The first is 1. */
public final class Monomials {
  /** Each monomial is an earlier one times an input, which is no lower than that one's own. */
  private final int[] earlier;

  private final int[] input;

  /**
   * For a monomial below the highest degree, where its product with the first input would stand.
   */
  private final int[] products;

  private final int dimension;

  public Monomials(int dimension, int degree) {
    earlier = new int[(int) count(dimension, degree)];
    input = new int[earlier.length];
    products = new int[earlier.length];
    this.dimension = dimension;
    int next = 1;
    for (int k = 0; next < earlier.length; k++) {
      products[k] = next - input[k];
      for (int j = input[k]; j < dimension; j++) {
        earlier[next] = k;
        input[next++] = j;
      }
    }
  }

  public static long count(int dimension, int degree) {
    return CombinatoricsUtils.binomialCoefficient(dimension + degree, degree);
  }

  public int count() {
    return earlier.length;
  }

  public double[] at(double[] point) {
    double[] values = new double[earlier.length];
    values[0] = 1;
    for (int k = 1; k < values.length; k++) {
      values[k] = values[earlier[k]] * point[input[k]];
    }
    return values;
  }

  /** Returns the polynomial with these coefficients at each point. */
  public double[] sum(double[] coefficients, Points points) {
    return TestFunction.of(point -> Vectors.dot(coefficients, at(point))).values(points);
  }

  /** Returns the power of each input in a monomial. */
  int[] powers(int monomial) {
    int[] powers = new int[dimension];
    for (int k = monomial; k > 0; k = earlier[k]) {
      powers[input[k]]++;
    }
    return powers;
  }

  /** Returns the coefficients of a polynomial below the highest degree, times Σ slopes[j] · xⱼ. */
  public double[] timesLinear(double[] coefficients, double[] slopes) {
    double[] product = new double[count()];
    for (int k = 0; k < product.length; k++) {
      for (int j = 0; coefficients[k] != 0 && j < dimension; j++) {
        product[times(k, j)] += slopes[j] * coefficients[k];
      }
    }
    return product;
  }

  private int times(int monomial, int factor) {
    return factor >= input[monomial]
        ? products[monomial] + factor
        : times(times(earlier[monomial], factor), input[monomial]);
  }
}
