package dev.drover.optimize.internal.discrepancy;

import dev.drover.linalg.internal.Vectors;
import dev.drover.optimize.internal.local.MutableDesign;
import java.util.Arrays;

/** Terms that are a product of one factor for each column. */
public final class ProductPairs implements Pairs {
  /** One column's factor, between a value x and each value of the column. It is never 0. */
  public interface Factor {
    void values(int input, double x, double[] column, double[] out);

    /** Writes the derivatives in x. */
    void slopes(int input, double x, double[] column, double[] out);
  }

  /** What a factor adds to itself if it could otherwise be 0. */
  static final double FLOOR = 1e-18;

  private final Factor factor;
  private final double[] one;
  private final double[] other;

  public ProductPairs(Factor factor, int size) {
    this.factor = factor;
    this.one = new double[size];
    this.other = new double[size];
  }

  @Override
  public void states(MutableDesign layout, double[] point, double[] out) {
    Arrays.fill(out, 1);
    double[] factors = one;
    for (int j = 0; j < point.length; j++) {
      factor.values(j, point[j], layout.column(j), factors);
      for (int k = 0; k < out.length; k++) {
        out[k] *= factors[k];
      }
    }
  }

  @Override
  public void swap(
      double[] column, int input, int first, int second, double[][] before, double[][] after) {
    factor.values(input, column[first], column, one);
    factor.values(input, column[second], column, other);
    rescale(before[0], other, one, after[0]);
    rescale(before[1], one, other, after[1]);
  }

  private static void rescale(double[] states, double[] gained, double[] lost, double[] out) {
    for (int k = 0; k < out.length; k++) {
      out[k] = states[k] * gained[k] / lost[k];
    }
  }

  @Override
  public double[] terms(double[] states, double[] spare) {
    return states;
  }

  @Override
  public void addGradient(
      MutableDesign layout, double[] point, double[] states, double[] weights, double[] gradient) {
    for (int j = 0; j < point.length; j++) {
      factor.values(j, point[j], layout.column(j), one);
      factor.slopes(j, point[j], layout.column(j), other);
      rescale(states, other, one, other);
      gradient[j] += Vectors.dot(weights, other);
    }
  }
}
