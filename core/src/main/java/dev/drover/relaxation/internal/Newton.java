package dev.drover.relaxation.internal;

import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.SimplexQuadratic;
import dev.drover.linalg.internal.Vectors;
import dev.drover.relaxation.internal.Regression.Solution;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Newton's method on a working set. Multiplicative updates first show roughly where the weight
 * goes. Each step then minimises the quadratic model of Ψ over the weights of the support and of
 * the candidates that are most wanted outside it.
 */
public final class Newton {
  /** The multiplicative updates take about so many multiplications, within these counts. */
  private static final double WARM_UP = 4e8;

  private static final int MIN_UPDATES = 20;
  private static final int MAX_UPDATES = 100;

  /** Per regressor, so many candidates form the first support, and so many may join in a step. */
  private static final int KEPT = 6;

  private static final int JOINING = 2;
  private static final int MAX_STEPS = 200;
  private static final int MAX_HALVINGS = 40;

  /** So many steps in a row that lower neither Ψ nor the gap have met rounding. */
  private static final int PATIENCE = 3;

  private static final double SUFFICIENT = 1e-4;
  private static final double ROUNDING = 1e-13;

  private Newton() {}

  /** Steps until the gap is within the tolerance, or rounding stops all progress. */
  public static Solution solve(Regression problem, double tolerance) {
    double[] weights = warmUp(problem);
    double leastGap = Double.POSITIVE_INFINITY;
    double leastValue = Double.POSITIVE_INFINITY;
    int steps = 0;
    for (int idle = 0; steps < MAX_STEPS; steps++) {
      double[] sensitivities = problem.sensitivities(weights);
      double gap = Regression.gap(weights, sensitivities);
      double value = problem.value(weights);
      idle = gap < leastGap || value < (1 - ROUNDING) * leastValue ? 0 : idle + 1;
      if ((steps > 0 && gap <= tolerance) || idle == PATIENCE) {
        break;
      }
      leastGap = Math.min(gap, leastGap);
      leastValue = Math.min(value, leastValue);
      step(problem, weights, sensitivities, value);
    }
    return new Solution(weights, steps);
  }

  private static double[] warmUp(Regression problem) {
    double[] weights = Vectors.filled(problem.size(), 1.0 / problem.size());
    double affordable = WARM_UP / problem.size() / problem.order() / problem.order();
    for (int i = 0; i < Math.max(MIN_UPDATES, Math.min(MAX_UPDATES, affordable)); i++) {
      double[] sensitivities = problem.sensitivities(weights);
      Arrays.setAll(sensitivities, x -> Math.max(Double.MIN_NORMAL, sensitivities[x]));
      weights = normalised(Vectors.product(weights, Matrices.roots(sensitivities)));
    }
    for (int count = KEPT * problem.order(); count < weights.length; count *= 2) {
      double[] kept = new double[weights.length];
      for (int x : highest(weights, any -> true, count).toArray()) {
        kept[x] = weights[x];
      }
      if (problem.isDetermined(kept)) {
        return normalised(kept);
      }
    }
    return weights;
  }

  private static double[] normalised(double[] weights) {
    return Vectors.scaled(1 / Vectors.sum(weights), weights);
  }

  private static IntStream highest(double[] values, IntPredicate eligible, int count) {
    return Vectors.sortedBy(IntStream.range(0, values.length).filter(eligible), x -> -values[x])
        .limit(count);
  }

  private static void step(
      Regression problem, double[] weights, double[] sensitivities, double value) {
    int[] working =
        IntStream.concat(
                highest(weights, x -> weights[x] > 0, weights.length),
                highest(sensitivities, x -> weights[x] == 0, JOINING * problem.order()))
            .toArray();
    Regression part = problem.on(working);
    double[] from = Matrices.entries(weights, working);
    double mean = Vectors.dot(weights, sensitivities);
    double[] gradient = Arrays.stream(working).mapToDouble(x -> mean - sensitivities[x]).toArray();
    Regression.Pairs pairs = part.pairs(from);
    double[][] hessian = new double[working.length][];
    Arrays.setAll(
        hessian,
        i -> Vectors.scaled(2, Vectors.product(pairs.variances()[i], pairs.sensitivities()[i])));
    double[] to = SimplexQuadratic.minimise(hessian, gradient, from);
    double slope = Vectors.dot(gradient, Vectors.difference(to, from));
    for (int halvings = 0; halvings < MAX_HALVINGS; halvings++) {
      double length = Math.scalb(1.0, -halvings);
      double[] trial = normalised(Vectors.linear(1 - length, from, length, to));
      if (part.isDetermined(trial)
          && part.value(trial) <= (1 + ROUNDING) * value + SUFFICIENT * length * slope) {
        IntStream.range(0, working.length).forEach(i -> weights[working[i]] = trial[i]);
        return;
      }
    }
  }
}
