package dev.drover.criteria;

import dev.drover.criteria.internal.Definition;
import dev.drover.criteria.internal.Definition.Trait;
import dev.drover.criteria.internal.DesignKriging;
import dev.drover.criteria.internal.Entropies;
import dev.drover.criteria.internal.ImseScores;
import dev.drover.criteria.internal.Information;
import dev.drover.criteria.internal.Mmd;
import dev.drover.criteria.internal.Projections;
import dev.drover.criteria.internal.Radii;
import dev.drover.criteria.internal.Regularised;
import dev.drover.criteria.internal.VarianceBounds;
import dev.drover.criteria.internal.discrepancy.CentredKernel;
import dev.drover.criteria.internal.discrepancy.MixtureKernel;
import dev.drover.criteria.internal.discrepancy.StarKernel;
import dev.drover.criteria.internal.discrepancy.WrapAroundKernel;
import java.util.stream.Stream;

/**
 * A measure of how well a design fills its space or serves a kriging model, which a {@link Scorer}
 * evaluates.
 *
 * <p>Below, the design has n points in d dimensions, dᵢⱼ is the distance between two of them, and
 * dᵢ that from one to its nearest neighbour. A {@link Tuning} sets q, α and the other numbers.
 * Later releases may add criteria.
 */
public enum Criterion {
  /**
   * The largest distance from any point of the space to the design, which a minimax design
   * minimises. In a cube it is exact up to four dimensions, and a lower bound above.
   */
  COVERING_RADIUS("coveringRadius", Better.LOWER, Radii.COVERING),

  /** Half the least dᵢⱼ, which a maximin design maximises. */
  PACKING_RADIUS("packingRadius", Better.HIGHER, Radii.PACKING),

  /** The covering radius over the packing radius. */
  MESH_RATIO("meshRatio", Better.LOWER, Radii.MESH_RATIO),

  /** The squared maximum mean discrepancy with equal weights. */
  MMD("mmd2", Better.LOWER, Mmd.EQUAL_WEIGHTS),

  /**
   * The squared MMD with the best weights that sum to one, which is the variance s² of Bayesian
   * quadrature: (2.9) in Pronzato and Zhigljavsky (2020).
   */
  QUADRATURE("mmd2OptimalWeights", Better.LOWER, Mmd.OPTIMAL_WEIGHTS),

  /** The squared MMD with the best weights of any sum: (2.13) there. */
  FREE_WEIGHTS("mmd2FreeWeights", Better.LOWER, Mmd.FREE_WEIGHTS),

  /** The integrated variance of kriging with a known mean, as a share of the process variance. */
  IMSE("imse", Better.LOWER, ImseScores.KNOWN_MEAN),

  /**
   * The same with an unknown trend: (6.4) in Gauthier and Pronzato (2017), and for a constant
   * Remark 4.3 in Pronzato and Zhigljavsky (2020).
   */
  IMSE_UNKNOWN_MEAN("imseUnknownMean", Better.LOWER, ImseScores.UNKNOWN_MEAN),

  /** 2 E|x − Y| − E|x − x′| − E|Y − Y′|, for x in the design and Y from the distribution. */
  ENERGY_DISTANCE("energyDistance", Better.LOWER, Mmd.ENERGY_DISTANCE),

  /** The squared centred L2 discrepancy of Hickernell (1998). */
  CENTRED_L2("centredL2Squared", Better.LOWER, Definition.of(new CentredKernel())),

  /** The squared wrap-around L2 discrepancy of Hickernell (1998). */
  WRAP_AROUND_L2("wrapAroundL2Squared", Better.LOWER, Definition.of(new WrapAroundKernel())),

  /** The squared L2 star discrepancy, by the formula of Warnock (1972). */
  STAR_L2("starL2Squared", Better.LOWER, Definition.of(new StarKernel())),

  /**
   * (Σ dᵢⱼ^−q)^(−1/q) over all pairs, a smooth lower bound on the least distance: Section 3.1 of
   * Pronzato and Müller (2012). It is the inverse of the φ of Morris and Mitchell (1995).
   */
  PHI_Q("phiQ", Better.HIGHER, Regularised.ALL_PAIRS),

  /** (Σ dᵢ^−q)^(−1/q), a closer bound: (7) in Pronzato and Müller (2012). */
  PHI_NEAREST("phiNearest", Better.HIGHER, Regularised.NEAREST),

  /** A smooth form of the covering radius over a set of nodes: Section 3.2 there. */
  REGULARISED_MINIMAX("regularisedMinimax", Better.LOWER, Regularised.MINIMAX),

  /** The Tsallis entropy of a kernel density estimate: (12) and (13) there. */
  KERNEL_ENTROPY("kernelEntropy", Better.HIGHER, Entropies.KERNEL),

  /** The Tsallis entropy as the dᵢ estimate it: (14) there, with k = 1. It needs α below 2. */
  NEAREST_ENTROPY("nearestEntropy", Better.HIGHER, Entropies.NEAREST),

  /**
   * The Rényi entropy as the edges e of the minimum spanning tree estimate it, up to a constant
   * that depends on d and α: log(mean (n eᵈ)^(1 − α)) / (1 − α).
   */
  TREE_ENTROPY("treeEntropy", Better.HIGHER, Entropies.TREE),

  /** The mean length of an edge of the minimum spanning tree. */
  TREE_EDGE("meanTreeEdge", Better.HIGHER, Entropies.MEAN_EDGE),

  /**
   * The logarithm of {@link #PHI_NEAREST}, mixed with its mean over the projections on each input:
   * the compromise that ends Section 3.3 of Pronzato and Müller (2012).
   */
  PROJECTION("projectionCompromise", Better.HIGHER, Projections.COMPROMISE),

  /**
   * The maximum projection criterion of Joseph, Gul and Ba (2015): the d-th root of the mean over
   * all pairs of 1 / Π (xₖ − yₖ)².
   */
  MAXPRO("maxPro", Better.LOWER, Projections.MAXPRO),

  /**
   * The greatest variance of kriging with a known mean, as a share of the process variance. It is
   * taken over the rows of a sample, or else searched for in the box of the inputs, which where an
   * input has no bound stops at the probability 0.01 from that end.
   */
  MAX_VARIANCE("maxVariance", Better.LOWER, DesignKriging.KNOWN_MEAN),

  /** The same with an unknown trend: G-optimality, (21) in Pronzato and Müller (2012). */
  MAX_VARIANCE_UNKNOWN_MEAN("maxVarianceUnknownMean", Better.LOWER, DesignKriging.UNKNOWN_MEAN),

  /** The upper bound (23) there on {@link #MAX_VARIANCE}, undefined unless it is sure to hold. */
  VARIANCE_BOUND("varianceBound", Better.LOWER, VarianceBounds.KNOWN_MEAN),

  /** Likewise, the bound (25) there on {@link #MAX_VARIANCE_UNKNOWN_MEAN}. */
  VARIANCE_BOUND_UNKNOWN_MEAN(
      "varianceBoundUnknownMean", Better.LOWER, VarianceBounds.UNKNOWN_MEAN),

  /** The entropy of the observations, (log det K + n + n log 2π) / 2: Section 4.3 there. */
  ENTROPY("entropy", Better.HIGHER, Information.ENTROPY),

  /** The determinant of the Fisher information on the trend, in (27) there. */
  TREND_INFORMATION("trendInformation", Better.HIGHER, Information.ON_TREND),

  /** The determinant of the Fisher information on the inverse length scales, in (27) there. */
  KERNEL_INFORMATION("kernelInformation", Better.HIGHER, Information.ON_KERNEL),

  /** The weighted geometric mean of those two: the compound criterion (28) there. */
  COMPOUND("compound", Better.HIGHER, Information.COMPOUND),

  /** The greatest variance if the length scales are estimated too: (29) and (30) there. */
  MODIFIED_VARIANCE("modifiedVariance", Better.LOWER, DesignKriging.MODIFIED),

  /** The squared mixture discrepancy of Zhou, Fang and Ning (2013). */
  MIXTURE_L2("mixtureL2Squared", Better.LOWER, MixtureKernel.CRITERION);

  /** The direction in which a criterion improves. */
  public enum Better {
    LOWER,
    HIGHER
  }

  private final String key;
  private final Better better;

  Criterion(String key, Better better, Definition definition) {
    this.key = key;
    this.better = better;
    Definition.CRITERIA.define(this, definition);
  }

  /** Returns the name of the value in JSON, such as {@code centredL2Squared}. */
  public String key() {
    return key;
  }

  /** Returns the direction in which this criterion improves. */
  public Better better() {
    return better;
  }

  /** Returns whether the scorer's kernel decides the value. */
  public boolean usesKernel() {
    return Stream.of(Trait.USES_KERNEL, Trait.FACTORISES, Trait.BEYOND_SPACE_FILLING)
        .anyMatch(trait -> Definition.has(this, trait));
  }
}
