package dev.drover.quadrature;

import dev.drover.NumericalException;
import dev.drover.linalg.internal.GrowingCholesky;
import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.ScaledCholesky;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.quadrature.Integrals.Goal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.UnaryOperator;

/**
 * Sequential Bayesian quadrature for several integrals.
 *
 * <p>With c the covariance between the errors of the integrals and the error at x, and ρ² the
 * variance of the latter, a run at x lowers V by c cᵀ / ρ². So the trace falls by |c|² / ρ², and
 * the determinant by the share cᵀ V⁻¹ c / ρ². These are the updates of Appendix B in Pronzato and
 * Zhigljavsky (2020), whose printed ρ² holds for a single integral only.
 */
final class SequentialDesign {
  private final Goal goal;
  private final Posterior.Sites sites;
  private final double[] variances;
  private final double[] leastVariances;
  private final BitSet free = new BitSet();
  private Posterior posterior;

  SequentialDesign(Posterior start, Points candidates, Goal goal) {
    this.goal = goal;
    this.posterior = start;
    this.sites = Posterior.Sites.of(start.prior(), candidates);
    this.variances = start.variances(candidates);
    this.leastVariances =
        Vectors.scaled(GrowingCholesky.MIN_PIVOT, start.prior().curves().diagonal(candidates));
    int taken = start.design().size();
    Arrays.stream(start.design().concat(candidates).distinctRows())
        .filter(row -> row >= taken)
        .forEach(row -> free.set(row - taken));
  }

  Points next(int size) {
    if (size < 0 || size > free.cardinality()) {
      throw new IllegalArgumentException(
          "cannot pick %s points from %s candidates that repeat no earlier point"
              .formatted(size, free.cardinality()));
    }
    int[] rows = new int[size];
    for (int step = 0; step < size; step++) {
      rows[step] = bestRow();
      take(rows[step]);
    }
    return sites.points().rows(rows);
  }

  private int bestRow() {
    double[][] covariances = new double[sites.values().length][];
    Arrays.setAll(covariances, k -> posterior.withIntegral(k, sites));
    UnaryOperator<double[]> weigh =
        goal == Goal.TRACE
            ? UnaryOperator.identity()
            : ScaledCholesky.of(posterior.covariance())::whiten;
    int best = -1;
    double most = -1;
    for (int row = free.nextSetBit(0); row >= 0; row = free.nextSetBit(row + 1)) {
      if (variances[row] > leastVariances[row]) {
        double[] weighed = weigh.apply(Matrices.column(covariances, row));
        double gain = Vectors.dot(weighed, weighed) / variances[row];
        if (gain > most) {
          best = row;
          most = gain;
        }
      }
    }
    if (best < 0) {
      throw new NumericalException(
          "%s points already predict every candidate to within rounding:"
                  .formatted(posterior.design().size())
              + " use a shorter length scale, a rougher kernel or fewer points");
    }
    return best;
  }

  private void take(int row) {
    double[] point = sites.points().row(row);
    double[] covariances = posterior.withValue(point, sites);
    double variance = Math.max(covariances[row], leastVariances[row]);
    Arrays.setAll(variances, i -> variances[i] - covariances[i] * covariances[i] / variance);
    posterior = posterior.with(point, Matrices.column(sites.potentials(), row));
    free.clear(row);
  }
}
