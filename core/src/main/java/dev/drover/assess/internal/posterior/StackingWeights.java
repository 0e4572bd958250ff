package dev.drover.assess.internal.posterior;

import dev.drover.linalg.internal.SimplexQuadratic;
import dev.drover.linalg.internal.Vectors;
import java.util.List;

/** The mixture of several predictions whose errors on left-out runs are least. */
record StackingWeights(double[] weights) {
  private static final int STEPS = 200;

  /**
   * A prediction that differs from the mixture by less than this share of its errors is the same.
   */
  private static final double SAME = 1e-12;

  /**
   * Finds weights that are not negative and sum to one. It starts from the best prediction and
   * moves weight between the two that gain most by it. It works on the errors themselves. A {@link
   * SimplexQuadratic} needs their products, and those lose the digits that tell apart predictions
   * which are nearly equal, or far apart in accuracy.
   */
  static StackingWeights of(List<double[]> errors) {
    int count = errors.size();
    int best = 0;
    for (int k = 1; k < count; k++) {
      best = Vectors.meanSquare(errors.get(k)) < Vectors.meanSquare(errors.get(best)) ? k : best;
    }
    double[] weights = new double[count];
    weights[best] = 1;
    StackingWeights stack = new StackingWeights(weights);
    int steps = 0;
    while (steps < STEPS && stack.improves(errors)) {
      steps++;
    }
    return stack;
  }

  private boolean improves(List<double[]> errors) {
    double[] mixed = mix(errors);
    double most = SAME * Vectors.dot(mixed, mixed);
    int giver = 0;
    int taker = 0;
    double moved = 0;
    for (int from = 0; from < weights.length; from++) {
      for (int to = 0; to < weights.length && weights[from] > 0; to++) {
        double[] change = Vectors.linear(1, errors.get(to), -1, errors.get(from));
        double slope = -Vectors.dot(mixed, change);
        double curvature = Vectors.dot(change, change);
        double step = slope > 0 ? Math.min(weights[from], slope / curvature) : 0;
        double gain = step * (2 * slope - step * curvature);
        if (gain > most) {
          most = gain;
          giver = from;
          taker = to;
          moved = step;
        }
      }
    }
    weights[giver] -= moved;
    weights[taker] += moved;
    return moved > 0;
  }

  /** Returns the weighted sum of one array for each prediction. */
  double[] mix(List<double[]> arrays) {
    double[] sum = new double[arrays.get(0).length];
    for (int k = 0; k < weights.length; k++) {
      sum = Vectors.linear(1, sum, weights[k], arrays.get(k));
    }
    return sum;
  }
}
