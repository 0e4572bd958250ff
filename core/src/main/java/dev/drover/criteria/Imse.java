package dev.drover.criteria;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.criteria.internal.ProcessModel;
import dev.drover.distribution.internal.Nodes;
import dev.drover.linalg.internal.Loops;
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
record Imse(Score known, Score unknown) {
  private static final double ROUNDING = 2 * Math.ulp(1.0);

  /** The share of the closed form that a pessimistic bound on its rounding error may reach. */
  private static final double MOST_NOISE = 1e-4;

  private static final int LEAST_NODES = 1 << 13;
  private static final int MOST_NODES = 1 << 16;

  /** Between those limits, the nodes take about so many multiplications. */
  private static final long BUDGET = 1L << 31;

  static Score knownMean(Design design) {
    return design.size() > design.neighbours()
        ? LocalImse.of(design, design.neighbours())
        : design.imse().known;
  }

  static Score unknownMean(Design design) {
    int degree = (int) design.parameter(Tuning.DEGREE);
    if (degree == 0) {
      return design.imse().unknown;
    }
    Target target = design.target();
    ProcessModel model = new ProcessModel(target.givenKernel(), degree, 0);
    int most = nodeCount(design.size());
    KrigingSystem system = new KrigingSystem(design.points(), target.distribution(), model);
    return target.byNodes(system.mean(Nodes.atMost(target.distribution(), most)), most);
  }

  private static int nodeCount(int size) {
    long affordable = Long.highestOneBit(BUDGET / size / size);
    return (int) Math.max(LEAST_NODES, Math.min(MOST_NODES, affordable));
  }

  static Imse of(KernelSystem system, Target target) {
    return Overlaps.of(system, target)
        .filter(overlaps -> system.factor().jitter() == 0)
        .flatMap(overlaps -> closedForm(system, overlaps))
        .orElseGet(() -> overNodes(system, target));
  }

  private static Optional<Imse> closedForm(KernelSystem system, Overlaps overlaps) {
    int size = system.points().size();
    double[] weights = system.meanWeights();
    double precision = system.meanPrecision();
    double[][] inverse = new double[size][STRIP];
    double known = 1;
    double bias = 1 - 2 * Vectors.dot(weights, system.potentials());
    double magnitude = 1;
    for (int first = 0; first < size; first += STRIP) {
      int count = Math.min(STRIP, size - first);
      invert(system, first, count, inverse);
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
    return ROUNDING * magnitude <= MOST_NOISE * known
        ? Optional.of(new Imse(Score.exact(known), Score.exact(known + bias / precision)))
        : Optional.empty();
  }

  /** Writes {@code count} columns of K⁻¹ into the lanes of the strips. */
  private static void invert(KernelSystem system, int first, int count, double[][] strips) {
    for (double[] strip : strips) {
      Arrays.fill(strip, 0);
    }
    for (int k = 0; k < count; k++) {
      strips[first + k][k] = 1;
    }
    system.factor().forward(strips, 0, count);
    system.factor().backward(strips, count);
  }

  private static Imse overNodes(KernelSystem system, Target target) {
    double[][] design = system.points().toArray();
    int most = nodeCount(design.length);
    Points nodes = Nodes.atMost(target.distribution(), most);
    Tiles tiles = Tiles.of(nodes);
    double[][] strips = new double[design.length][STRIP];
    double[] scratch = new double[STRIP];
    double variance = 0;
    double bias = 0;
    double noise = 0;
    for (int t = 0; t < tiles.tileCount(); t++) {
      int count = tiles.count(t);
      for (int i = 0; i < design.length; i++) {
        system.kernel().values(tiles.tile(t), count, design[i], strips[i], scratch);
      }
      Arrays.fill(scratch, 1);
      Loops.get()
          .addCombination(-1, system.meanWeights(), 0, strips, 0, design.length, count, scratch);
      bias += Vectors.dot(scratch, scratch, count);
      system.factor().forward(strips, 0, count);
      variance += Arrays.stream(squaredNorms(strips, count), 0, count).map(x -> 1 - x).sum();
      if (t == 0) {
        // An error of ε in the kernel values moves a variance by ε (1 + |kriging weights|²).
        system.factor().backward(strips, count);
        noise = ROUNDING * (1 + Arrays.stream(squaredNorms(strips, count), 0, count).sum() / count);
      }
    }
    double known = variance / nodes.size();
    double unknown = known + bias / nodes.size() / system.meanPrecision();
    return new Imse(
        target.byNodes(system.label(Score.difference(known, noise)), most),
        target.byNodes(system.label(Score.difference(unknown, noise)), most));
  }

  private static double[] squaredNorms(double[][] strips, int count) {
    double[] norms = new double[STRIP];
    for (double[] strip : strips) {
      Loops.get().addProduct(strip, strip, count, norms);
    }
    return norms;
  }
}
