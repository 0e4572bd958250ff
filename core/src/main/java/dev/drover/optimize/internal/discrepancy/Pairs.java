package dev.drover.optimize.internal.discrepancy;

import dev.drover.optimize.internal.local.MutableDesign;

/**
 * A symmetric function of two points, taken between one point and all rows of a layout.
 *
 * <p>Each pair has a <em>state</em>, a sum or a product over the columns, from which its term
 * follows. So a change in one column costs the same whatever the dimension. An instance reuses its
 * arrays, and serves one thread and one size of layout.
 */
public interface Pairs {
  /** Writes the state of a point with each row. */
  void states(MutableDesign layout, double[] point, double[] out);

  /**
   * Writes the states of two rows after they exchange one coordinate.
   *
   * @param before the states of the two rows now
   */
  void swap(double[] column, int input, int first, int second, double[][] before, double[][] after);

  /**
   * Returns the terms of some states: in {@code spare}, or in the states if those are the terms.
   */
  double[] terms(double[] states, double[] spare);

  /** Adds Σ weights[k] · ∂term(point, row k) / ∂point to the gradient. */
  void addGradient(
      MutableDesign layout, double[] point, double[] states, double[] weights, double[] gradient);
}
