package dev.drover.relaxation.internal;

import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Vectors;
import dev.drover.relaxation.internal.Regression.Solution;

/**
 * Böhning's vertex exchange, from equal weights: each iteration moves the best amount of weight
 * from the support point that is least wanted to the candidate that is most wanted.
 */
public final class VertexExchange {
  private static final int MAX_ITERATIONS = 1 << 20;

  /** After so many updates, everything is computed afresh. */
  private static final int ROUND = 256;

  private final Regression problem;
  private final double[] weights;
  private final double[][] covariance;
  private final double[] sensitivities;

  private VertexExchange(Regression problem, double[] weights) {
    this.problem = problem;
    this.weights = weights;
    covariance = problem.covariance(weights);
    sensitivities = problem.sensitivities(weights);
  }

  /** Iterates until the gap is within the tolerance, or for about a million iterations. */
  public static Solution solve(Regression problem, double tolerance) {
    double[] weights = Vectors.filled(problem.size(), 1.0 / problem.size());
    int iterations = 0;
    int done;
    do {
      VertexExchange state = new VertexExchange(problem, weights);
      done = 0;
      while (done < ROUND && state.exchange(tolerance)) {
        done++;
      }
      iterations += done;
    } while (done > 0 && iterations < MAX_ITERATIONS);
    return new Solution(weights, iterations);
  }

  private boolean exchange(double tolerance) {
    int from = -1;
    int to = 0;
    for (int x = 0; x < weights.length; x++) {
      if (sensitivities[x] > sensitivities[to]) {
        to = x;
      }
      if (weights[x] > 0 && (from < 0 || sensitivities[x] < sensitivities[from])) {
        from = x;
      }
    }
    if (from == to || sensitivities[to] - Vectors.dot(weights, sensitivities) <= tolerance) {
      return false;
    }
    double[] giver = Matrices.column(problem.features(), from);
    double[] taker = Matrices.column(problem.features(), to);
    double[] given = Matrices.combination(giver, covariance);
    double[] taken = Matrices.combination(taker, covariance);
    double weight =
        Transfer.of(
                Vectors.dot(giver, given),
                Vectors.dot(giver, taken),
                Vectors.dot(taker, taken),
                sensitivities[from],
                Vectors.dot(given, Matrices.combination(taken, problem.importance())),
                sensitivities[to])
            .best(weights[from]);
    add(to, weight);
    add(from, -weight);
    return true;
  }

  /** Adds weight to a candidate, which changes B by a matrix of rank one. */
  private void add(int candidate, double weight) {
    double[] feature = Matrices.column(problem.features(), candidate);
    double[] solved = Matrices.combination(feature, covariance);
    double[] weighed = Matrices.combination(solved, problem.importance());
    double share = weight / (1 + weight * Vectors.dot(feature, solved));
    double own = Vectors.dot(solved, weighed);
    double[] direction =
        Vectors.linear(
            share * share * own, solved, -2 * share, Matrices.combination(weighed, covariance));
    double[] changes = Matrices.combination(direction, problem.features());
    Matrices.multiply(changes, Matrices.combination(solved, problem.features()));
    Matrices.addScaled(1, changes, sensitivities);
    for (int k = 0; k < solved.length; k++) {
      Matrices.addScaled(-share * solved[k], solved, covariance[k]);
    }
    weights[candidate] += weight;
  }
}
