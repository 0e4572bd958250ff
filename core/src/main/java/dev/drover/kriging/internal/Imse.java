package dev.drover.kriging.internal;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.linalg.internal.Cholesky;
import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;

/**
 * The integrated mean squared error (IMSE) of kriging: 1 − trace(A H), where A is the inverse of
 * the {@link KrigingSystem} and H holds the overlaps, the integrals of the products of the
 * predictor's basis functions. That is (6.4) in Gauthier and Pronzato (2017).
 *
 * <p>This form cancels at long length scales. There the variance is formed at each node first.
 *
 * @param gram the integrals of the products of the kriging weights, from which the gradient and the
 *     gain of an exchange follow
 */
public record Imse(double value, double[][] gram) {
  /**
   * The IMSE with a known mean and with an unknown trend.
   *
   * @param magnitude the sum of the sizes of the terms, to which rounding is relative
   */
  public record Parts(double knownMean, double unknownMean, double magnitude) {}

  /** Takes the overlaps. */
  public static Imse of(KrigingSystem system, double[][] overlaps) {
    double[][] half = system.solve(overlaps);
    return new Imse(1 - Matrices.trace(half), system.solve(Matrices.transpose(half)));
  }

  /** Returns the value alone, from A and H. */
  public static double of(double[][] inverse, double[][] overlaps) {
    return 1 - Matrices.inner(inverse, overlaps);
  }

  /**
   * Takes a column for each node.
   *
   * @param values of the basis functions
   * @param weights the kriging weights
   * @param weighed the same, times what the values lack of the node's mass
   */
  public static Imse atNodes(double[][] values, double[][] weights, double[][] weighed) {
    return new Imse(of(weighed, values), Matrices.product(weighed, Matrices.transpose(weights)));
  }

  /**
   * Returns the parts for a constant trend, a strip of A and H at a time, so that neither is
   * stored. The trend adds ∫ (1 − k(x)ᵀ K⁻¹ 1)² dμ / 1ᵀ K⁻¹ 1: Remark 4.3 of Pronzato and
   * Zhigljavsky (2020), whose first term is 1 and not the energy as printed.
   */
  public static Parts closedForm(GaussianProcess process, double[] potentials, Overlaps overlaps) {
    Cholesky factor = process.system().factor();
    int size = potentials.length;
    double[] weights = factor.solve(Vectors.filled(size, 1));
    double precision = Vectors.sum(weights);
    double known = 1;
    double bias = 1 - 2 * Vectors.dot(weights, potentials);
    double magnitude = 1;
    for (int first = 0; first < size; first += STRIP) {
      int count = Math.min(STRIP, size - first);
      double[][] inverse = new double[size][STRIP];
      for (int k = 0; k < count; k++) {
        inverse[first + k][k] = 1;
      }
      factor.solve(inverse, count);
      // The matrices are symmetric: a block below the diagonal also stands for its mirror image.
      for (int i = first; i < size; i++) {
        int copies = i < first + count ? 1 : 2;
        double explained = 0;
        double squared = 0;
        for (int k = 0; k < count; k++) {
          double overlap = copies * overlaps.between(i, first + k);
          double product = weights[i] * weights[first + k];
          explained += inverse[i][k] * overlap;
          squared += product * overlap;
          magnitude += (Math.abs(inverse[i][k]) + Math.abs(product) / precision) * overlap;
        }
        known -= explained;
        bias += squared;
      }
    }
    return new Parts(known, known + bias / precision, magnitude);
  }

  /** Returns the parts for the trend of the process, as means over equally weighted nodes. */
  public static Parts overNodes(GaussianProcess process, Points nodes) {
    Tiles tiles = Tiles.of(nodes);
    double variance = 0;
    double bias = 0;
    for (int t = 0; t < tiles.tileCount(); t++) {
      int count = tiles.count(t);
      double[][] right = process.covariances(tiles.tile(t), count);
      double[][] moments = process.terms(tiles.tile(t));
      process.system().whiten(right, moments, count);
      double[] explained = Matrices.laneProducts(right, right, count);
      variance += Arrays.stream(explained, 0, count).map(share -> 1 - share).sum();
      bias += Arrays.stream(Matrices.laneProducts(moments, moments, count), 0, count).sum();
    }
    return new Parts(variance / nodes.size(), (variance + bias) / nodes.size(), 1);
  }
}
