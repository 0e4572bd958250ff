package dev.drover.assess.internal;

import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Nodes;
import dev.drover.kernel.Kernel;
import dev.drover.kernel.internal.TileKernel;
import dev.drover.kriging.internal.ConditionalKernel;
import dev.drover.kriging.internal.Inverse;
import dev.drover.linalg.internal.Cholesky;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import java.util.Arrays;

/**
 * The weights that best turn the squared leave-one-out residuals of kriging into its ISE.
 *
 * <p>With P the inverse of the covariance of the responses, the residuals have the variances 1 /
 * Pᵢᵢ and the correlations Rᵢⱼ = Pᵢⱼ / √(Pᵢᵢ Pⱼⱼ). The error at a new point is independent of them
 * all. So if J is its mean variance, the standardised squares get the weights J (1 1ᵀ + 2 R ∘ R)⁻¹
 * 1.
 */
public final class LeftOutWeights {
  private static final int NODES = 1 << 12;
  private static final int BATCH = 1 << 9;

  private LeftOutWeights() {}

  /**
   * Returns them for a kernel in the units of the points, which are distinct if it has no nugget.
   */
  public static double[] of(Kernel fitted, double nugget, Points train, Distribution distribution) {
    int size = train.size();
    Resolvable resolved =
        nugget == 0
            ? Resolvable.atMost(fitted, train, distribution)
            : new Resolvable(fitted, withNoise(fitted, nugget, train));
    double[] matrix = TileKernel.of(resolved.kernel(), train.dimension()).matrix(train.tiles());
    Cholesky.addToDiagonal(matrix, size, nugget + resolved.covariance().jitter());
    double[][] inverse = Inverse.of(Cholesky.of(matrix, size), size);
    double[] precisions = new double[size];
    Arrays.setAll(precisions, i -> inverse[i][i]);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        matrix[i * size + j] =
            1 + 2 * (inverse[i][j] / precisions[i]) * (inverse[i][j] / precisions[j]);
      }
    }
    double level = meanVariance(resolved.covariance(), Nodes.atMost(distribution, NODES)) + nugget;
    return Vectors.product(
        precisions, Cholesky.of(matrix, size).solve(Vectors.filled(size, level)));
  }

  private static ConditionalKernel withNoise(Kernel kernel, double nugget, Points train) {
    return ConditionalKernel.attempt(
            kernel, train, Vectors.filled(train.size(), nugget), Points.empty(train.dimension()), 0)
        .orElseThrow(() -> ConditionalKernel.unresolved(train.size()));
  }

  private static double meanVariance(ConditionalKernel covariance, Points nodes) {
    double sum = 0;
    for (int first = 0; first < nodes.size(); first += BATCH) {
      Points batch = nodes.range(first, Math.min(BATCH, nodes.size() - first));
      sum += Vectors.sum(covariance.variances(covariance.embed(batch)));
    }
    return sum / nodes.size();
  }
}
