package dev.drover.criteria.internal;

import dev.drover.criteria.Tuning;
import dev.drover.criteria.internal.Definition.Proxy;
import dev.drover.criteria.internal.Definition.Trait;
import dev.drover.kernel.Kernel;
import dev.drover.kernel.internal.StationaryKernel;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.internal.Tiles;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * Estimates of the entropy of the density that a design seems drawn from: Section 3.3 of Pronzato
 * and Müller (2012). Each is formed as a Rényi entropy, whose logarithms cannot overflow.
 */
public final class Entropies {
  public static final Definition KERNEL =
      Definition.of(Entropies::kernel, Proxy.SOFT_MAXIMIN, Trait.LOGARITHMIC)
          .finishing(Definition.LONG_FINISH)
          .tunedBy(Tuning.ENTROPY_ORDER, Tuning.BANDWIDTH);
  public static final Definition NEAREST =
      Definition.of(Entropies::nearest, Proxy.SOFT_MAXIMIN, Trait.LOGARITHMIC)
          .finishing(Definition.LONG_FINISH)
          .tunedBy(Tuning.ENTROPY_ORDER);
  public static final Definition TREE =
      Definition.of(Entropies::spanningTree, Proxy.SOFT_MAXIMIN, Trait.LOGARITHMIC)
          .finishing(Definition.LONG_FINISH)
          .tunedBy(Tuning.ENTROPY_ORDER);
  public static final Definition MEAN_EDGE =
      Definition.of(Entropies::meanEdge, Proxy.SOFT_MAXIMIN).finishing(Definition.LONG_FINISH);

  /** Nearer to 1 than this, an order loses more to rounding than Shannon's limit is off. */
  private static final double NEAR_SHANNON = 1e-8;

  private Entropies() {}

  static CriterionValue kernel(ScoredDesign design) {
    double alpha = design.tuning(Tuning.ENTROPY_ORDER);
    double width = design.tuning(Tuning.BANDWIDTH);
    double[] heights =
        PairMeans.byRow(
            StationaryKernel.of(Kernel.gaussian(width), design.dimension()),
            Tiles.of(design.placed()));
    double renyi =
        design.dimension() * StrictMath.log(width * Math.sqrt(2 * Math.PI))
            - StrictMath.log(PowerMean.of(alpha - 1, heights));
    return CriterionValue.exact(tsallis(renyi, alpha));
  }

  static CriterionValue nearest(ScoredDesign design) {
    double alpha = design.tuning(Tuning.ENTROPY_ORDER);
    if (alpha >= 2) {
      return CriterionValue.undefined("it needs an order below 2");
    }
    double half = design.dimension() / 2.0;
    double logBall = half * StrictMath.log(Math.PI) - LogGamma.value(half + 1);
    double logBias =
        Math.abs(alpha - 1) < NEAR_SHANNON
            ? -Digamma.value(1)
            : LogGamma.value(2 - alpha) / (alpha - 1);
    return design.ofPairs(
        () -> {
          double renyi =
              logVolume(design, design.neighbourDistances())
                  + StrictMath.log(design.size() - 1)
                  + logBall
                  + logBias;
          return design.unlessRepeated(tsallis(renyi, alpha));
        });
  }

  static CriterionValue spanningTree(ScoredDesign design) {
    return design.ofPairs(
        () ->
            design.unlessRepeated(
                logVolume(design, design.treeEdges()) + StrictMath.log(design.size())));
  }

  static CriterionValue meanEdge(ScoredDesign design) {
    return design.ofPairs(() -> CriterionValue.exact(Vectors.mean(design.treeEdges())));
  }

  /** Returns the logarithm of the power mean, of order 1 − α, of the lengths' d-th powers. */
  private static double logVolume(ScoredDesign design, double[] lengths) {
    double power = design.dimension() * (1 - design.tuning(Tuning.ENTROPY_ORDER));
    return design.dimension() * StrictMath.log(PowerMean.of(power, lengths));
  }

  private static double tsallis(double renyi, double alpha) {
    return alpha == 1 ? renyi : StrictMath.expm1((1 - alpha) * renyi) / (1 - alpha);
  }
}
