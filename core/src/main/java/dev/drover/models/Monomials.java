package dev.drover.models;

import dev.drover.functions.TestFunction;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import org.hipparchus.util.CombinatoricsUtils;

/** All products of the inputs up to a total degree, by rising degree. The first is 1. */
final class Monomials {
  /** Each monomial is an earlier one times an input, which is no lower than that one's own. */
  private final int[] earlier;

  private final int[] input;

  Monomials(int dimension, int degree) {
    earlier = new int[(int) count(dimension, degree)];
    input = new int[earlier.length];
    int next = 1;
    for (int k = 0; next < earlier.length; k++) {
      for (int j = input[k]; j < dimension; j++) {
        earlier[next] = k;
        input[next++] = j;
      }
    }
  }

  static long count(int dimension, int degree) {
    return CombinatoricsUtils.binomialCoefficient(dimension + degree, degree);
  }

  int count() {
    return earlier.length;
  }

  double[] at(double[] point) {
    double[] values = new double[earlier.length];
    values[0] = 1;
    for (int k = 1; k < values.length; k++) {
      values[k] = values[earlier[k]] * point[input[k]];
    }
    return values;
  }

  /** Returns the polynomial with these coefficients at each point. */
  double[] sum(double[] coefficients, Points points) {
    return TestFunction.of(point -> Vectors.dot(coefficients, at(point))).values(points);
  }
}
