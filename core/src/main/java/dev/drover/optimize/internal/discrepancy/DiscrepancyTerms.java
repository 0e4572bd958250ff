package dev.drover.optimize.internal.discrepancy;

import dev.drover.linalg.internal.Vectors;
import dev.drover.optimize.internal.local.MutableDesign;

/**
 * A kernel K with the potential P and the energy E of the distribution: all that a squared
 * discrepancy Σ wᵢ wₖ K(xᵢ, xₖ) − 2 Σ wᵢ P(xᵢ) + E needs.
 *
 * @param diagonal K(x, x)
 */
public record DiscrepancyTerms(
    Pairs pairs, PointFunction diagonal, PointFunction potential, double constant) {
  /** Adds the gradient of the squared discrepancy with the given weights, for the free rows. */
  void addGradient(MutableDesign layout, double[] weights, double[][] gradient) {
    double[] states = new double[layout.size()];
    for (int i = layout.fixed(); i < layout.size(); i++) {
      double[] point = layout.point(i);
      double[] others = Vectors.scaled(2 * weights[i], weights);
      others[i] = 0;
      pairs.states(layout, point, states);
      // A singular kernel may overflow at the point itself, and no weight of 0 would cancel that.
      states[i] = 1;
      pairs.addGradient(layout, point, states, others, gradient[i]);
      diagonal.addGradient(point, weights[i] * weights[i], gradient[i]);
      potential.addGradient(point, -2 * weights[i], gradient[i]);
    }
  }
}
