package dev.drover.criteria.internal;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.criteria.internal.variance.KrigingEquations;
import dev.drover.distribution.internal.Nodes;
import dev.drover.kriging.Trend;
import dev.drover.linalg.internal.Cholesky;
import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;
import java.util.Optional;

/**
 * The integrated variance of kriging, 1 − trace(K⁻¹ H), with H the {@link Overlaps}. An unknown
 * mean adds ∫ (1 − k(x)ᵀ K⁻¹ 1)² dμ / 1ᵀ K⁻¹ 1: Remark 4.3 of Pronzato and Zhigljavsky (2020),
 * whose first term is 1 and not the energy as printed.
 *
 * <p>That closed form cancels at long length scales. There, and wherever H has no closed form or
 * the trend has slopes, the variance is formed first and then averaged over nodes.
 */
record Imse(Figure known, Figure unknown) {
  /** The share of the closed form that a pessimistic bound on its rounding error may reach. */
  private static final double MOST_NOISE = 1e-4;

  private static final int LEAST_NODES = 1 << 13;
  private static final int MOST_NODES = 1 << 16;

  /** Between those limits, the nodes take about so many multiplications. */
  private static final long BUDGET = 1L << 31;

  /** So many nodes tell how much rounding there is in a variance. */
  private static final int PROBES = STRIP / 2;

  static Figure knownMean(Design design) {
    return design.size() > design.neighbours()
        ? LocalImse.of(design, design.neighbours())
        : design.closedImse().orElseGet(design::imseOverNodes).known;
  }

  static Figure unknownMean(Design design) {
    Optional<Imse> closed =
        design.trend() == Trend.CONSTANT ? design.closedImse() : Optional.empty();
    return closed.orElseGet(design::imseOverNodes).unknown;
  }

  /** Returns it for a constant trend, if there is a closed form that keeps its digits. */
  static Optional<Imse> closedForm(Design design) {
    KrigingEquations equations = design.interpolator();
    return Overlaps.of(equations.design(), design.target())
        .filter(overlaps -> equations.jitter() == 0)
        .flatMap(overlaps -> closedForm(equations.factor(), design.potentials(), overlaps));
  }

  private static Optional<Imse> closedForm(
      Cholesky factor, double[] potentials, Overlaps overlaps) {
    int size = potentials.length;
    double[] weights = factor.solve(Vectors.filled(size, 1));
    double precision = Vectors.sum(weights);
    double[][] inverse = new double[size][STRIP];
    double known = 1;
    double bias = 1 - 2 * Vectors.dot(weights, potentials);
    double magnitude = 1;
    for (int first = 0; first < size; first += STRIP) {
      int count = Math.min(STRIP, size - first);
      invert(factor, first, count, inverse);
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
    return Figure.ROUNDING * magnitude <= MOST_NOISE * known
        ? Optional.of(new Imse(Figure.exact(known), Figure.exact(known + bias / precision)))
        : Optional.empty();
  }

  /** Writes {@code count} columns of K⁻¹ into the lanes of the strips. */
  private static void invert(Cholesky factor, int first, int count, double[][] strips) {
    for (double[] strip : strips) {
      Arrays.fill(strip, 0);
    }
    for (int k = 0; k < count; k++) {
      strips[first + k][k] = 1;
    }
    factor.forward(strips, 0, count);
    factor.backward(strips, count);
  }

  /** Returns it as a mean over nodes, for the design's trend. */
  static Imse overNodes(Design design) {
    KrigingEquations knownMean = design.interpolator();
    Optional<KrigingEquations> unknownMean = knownMean.with(design.trend());
    KrigingEquations equations = unknownMean.orElse(knownMean);
    int most = nodeCount(knownMean.design().size());
    Points nodes = Nodes.atMost(design.target().distribution(), most);
    Tiles tiles = Tiles.of(nodes);
    double variance = 0;
    double bias = 0;
    for (int t = 0; t < tiles.tileCount(); t++) {
      int count = tiles.count(t);
      double[][] explained = equations.correlations(tiles.tile(t), count);
      double[][] misses = equations.trend(tiles.tile(t));
      equations.whiten(explained, misses, count);
      double[] shares = Matrices.laneProducts(explained, explained, count);
      variance += Arrays.stream(shares, 0, count).map(share -> 1 - share).sum();
      bias += Arrays.stream(Matrices.laneProducts(misses, misses, count), 0, count).sum();
    }
    Figure known = mean(variance, knownMean, nodes);
    Figure unknown =
        unknownMean.isPresent()
            ? mean(variance + bias, equations, nodes)
            : Figure.infinite(Double.POSITIVE_INFINITY, DesignKriging.NO_TREND);
    return new Imse(design.target().byNodes(known, most), design.target().byNodes(unknown, most));
  }

  private static int nodeCount(int size) {
    long affordable = Long.highestOneBit(BUDGET / size / size);
    return (int) Math.max(LEAST_NODES, Math.min(MOST_NODES, affordable));
  }

  private static Figure mean(double sum, KrigingEquations equations, Points nodes) {
    Points probes = nodes.range(0, Math.min(PROBES, nodes.size()));
    return Figure.difference(sum / nodes.size(), Figure.ROUNDING * equations.magnification(probes))
        .withJitter(equations.jitter());
  }
}
