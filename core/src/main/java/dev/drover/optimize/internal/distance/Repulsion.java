package dev.drover.optimize.internal.distance;

import dev.drover.optimize.internal.local.MutableDesign;
import dev.drover.optimize.internal.local.SmoothLoss;

/**
 * 1 / φ_q of Pronzato and Müller (2012), over the pairs that have a free row. As q grows it tends
 * to one over the smallest distance.
 *
 * @param power q, which is even
 */
public record Repulsion(int power) implements SmoothLoss {
  /** Keeps the loss finite when two points meet. */
  private static final double CORE = 1e-30;

  @Override
  public double evaluate(MutableDesign layout, double[][] gradient) {
    double[] point = new double[layout.dimension()];
    double[] squares = new double[layout.size()];
    double[] nearest = new double[layout.size()];
    double least = Double.MAX_VALUE;
    for (int i = layout.fixed(); i < layout.size(); i++) {
      layout.squaredDistances(layout.read(i, point), i, squares);
      double own = Double.MAX_VALUE;
      for (int k = 0; k < i; k++) {
        if (squares[k] < own) {
          own = squares[k];
        }
      }
      nearest[i] = own;
      least = Math.min(least, own);
    }
    PowerSum sum = new PowerSum(power, 1 / (least + CORE));
    double reach = 1 / sum.cutoff();
    for (int i = layout.fixed(); i < layout.size(); i++) {
      if (nearest[i] < reach) {
        layout.squaredDistances(layout.read(i, point), i, squares);
        for (int k = 0; k < i; k++) {
          if (squares[k] < reach) {
            double inverse = 1 / (squares[k] + CORE);
            push(layout, i, k, sum.add(inverse) * inverse, gradient);
          }
        }
      }
    }
    return sum.finish(gradient);
  }

  private static void push(MutableDesign layout, int i, int k, double weight, double[][] gradient) {
    for (int j = 0; j < layout.dimension(); j++) {
      double slope = weight * (layout.column(j)[k] - layout.column(j)[i]);
      gradient[i][j] += slope;
      gradient[k][j] -= slope;
    }
  }
}
