package dev.drover.criteria;

import dev.drover.criteria.KrigingAccuracy.Variance;
import dev.drover.kernel.Kernel;
import dev.drover.kernel.Kernel.Property;
import dev.drover.kernel.internal.Suitability;
import java.util.Locale;

/**
 * A measure of how well a design fills its space or serves a kriging model, which a {@link Scorer}
 * evaluates.
 *
 * <p>Below, the design has n points in d dimensions, dᵢⱼ is the distance between two of them, and
 * dᵢ that from one to its nearest neighbour.
 */
public enum Criterion {
  /**
   * The largest distance from any point of the space to the design, which a minimax design
   * minimises. In a cube it is exact up to four dimensions, and a lower bound above.
   */
  COVERING_RADIUS("coveringRadius", Better.LOWER, Radii::covering),

  /** Half the least dᵢⱼ, which a maximin design maximises. */
  PACKING_RADIUS("packingRadius", Better.HIGHER, Radii::packing),

  /** The covering radius over the packing radius. */
  MESH_RATIO("meshRatio", Better.LOWER, Radii::meshRatio),

  /** The squared maximum mean discrepancy with equal weights. */
  MMD("mmd2", Better.LOWER, Mmd::equalWeights),

  /**
   * The squared MMD with the best weights that sum to one, which is the variance s² of Bayesian
   * quadrature: (2.9) in Pronzato and Zhigljavsky (2020).
   */
  QUADRATURE("mmd2OptimalWeights", Better.LOWER, Mmd::optimalWeights),

  /** The squared MMD with the best weights of any sum: (2.13) there. */
  FREE_WEIGHTS("mmd2FreeWeights", Better.LOWER, Mmd::freeWeights),

  /** The integrated variance of kriging with a known mean, as a share of the process variance. */
  IMSE("imse", Better.LOWER, Imse::knownMean),

  /**
   * The same with an unknown trend: (6.4) in Gauthier and Pronzato (2017), and for a constant
   * Remark 4.3 in Pronzato and Zhigljavsky (2020).
   */
  IMSE_UNKNOWN_MEAN("imseUnknownMean", Better.LOWER, Imse::unknownMean),

  /** 2 E|x − Y| − E|x − x′| − E|Y − Y′|, for x in the design and Y from the distribution. */
  ENERGY_DISTANCE("energyDistance", Better.LOWER, Mmd::energyDistance),

  /** The squared centred L2 discrepancy of Hickernell (1998). */
  CENTRED_L2("centredL2Squared", Better.LOWER, L2Discrepancy.CENTRED),

  /** The squared wrap-around L2 discrepancy of Hickernell (1998). */
  WRAP_AROUND_L2("wrapAroundL2Squared", Better.LOWER, L2Discrepancy.WRAP_AROUND),

  /** The squared L2 star discrepancy, by the formula of Warnock (1972). */
  STAR_L2("starL2Squared", Better.LOWER, L2Discrepancy.STAR),

  /**
   * (Σ dᵢⱼ^−q)^(−1/q) over all pairs, a smooth lower bound on the least distance: Section 3.1 of
   * Pronzato and Müller (2012). It is the inverse of the φ of Morris and Mitchell (1995).
   */
  PHI_Q("phiQ", Better.HIGHER, Regularised::allPairs),

  /** (Σ dᵢ^−q)^(−1/q), a closer bound: (7) in Pronzato and Müller (2012). */
  PHI_NEAREST("phiNearest", Better.HIGHER, Regularised::nearest),

  /** A smooth form of the covering radius over a set of nodes: Section 3.2 there. */
  REGULARISED_MINIMAX("regularisedMinimax", Better.LOWER, Regularised::minimax),

  /** The Tsallis entropy of a kernel density estimate: (12) and (13) there. */
  KERNEL_ENTROPY("kernelEntropy", Better.HIGHER, Entropies::kernel),

  /** The Tsallis entropy as the dᵢ estimate it: (14) there, with k = 1. It needs α below 2. */
  NEAREST_ENTROPY("nearestEntropy", Better.HIGHER, Entropies::nearest),

  /**
   * The Rényi entropy as the edges e of the minimum spanning tree estimate it, up to a constant
   * that depends on d and α: log(mean (n eᵈ)^(1 − α)) / (1 − α).
   */
  TREE_ENTROPY("treeEntropy", Better.HIGHER, Entropies::spanningTree),

  /** The mean length of an edge of the minimum spanning tree. */
  TREE_EDGE("meanTreeEdge", Better.HIGHER, Entropies::meanEdge),

  /**
   * The logarithm of {@link #PHI_NEAREST}, mixed with its mean over the projections on each input:
   * the compromise that ends Section 3.3 of Pronzato and Müller (2012).
   */
  PROJECTION("projectionCompromise", Better.HIGHER, Projections::compromise),

  /**
   * The maximum projection criterion of Joseph, Gul and Ba (2015): the d-th root of the mean over
   * all pairs of 1 / Π (xₖ − yₖ)².
   */
  MAXPRO("maxPro", Better.LOWER, Projections::maxPro),

  /**
   * The greatest variance of kriging with a known mean, as a share of the process variance. It is
   * taken over the rows of a sample, or else searched for in the box of the inputs, which where an
   * input has no bound stops at the probability 0.01 from that end.
   */
  MAX_VARIANCE(
      "maxVariance", Better.LOWER, design -> design.kriging().maximum(Variance.KNOWN_MEAN)),

  /** The same with an unknown trend: G-optimality, (21) in Pronzato and Müller (2012). */
  MAX_VARIANCE_UNKNOWN_MEAN(
      "maxVarianceUnknownMean",
      Better.LOWER,
      design -> design.kriging().maximum(Variance.UNKNOWN_MEAN)),

  /** The upper bound (23) there on {@link #MAX_VARIANCE}, undefined unless it is sure to hold. */
  VARIANCE_BOUND(
      "varianceBound", Better.LOWER, design -> design.bounds().everywhere(Variance.KNOWN_MEAN)),

  /** Likewise, the bound (25) there on {@link #MAX_VARIANCE_UNKNOWN_MEAN}. */
  VARIANCE_BOUND_UNKNOWN_MEAN(
      "varianceBoundUnknownMean",
      Better.LOWER,
      design -> design.bounds().everywhere(Variance.UNKNOWN_MEAN)),

  /** The entropy of the observations, (log det K + n + n log 2π) / 2: Section 4.3 there. */
  ENTROPY("entropy", Better.HIGHER, Information::entropy),

  /** The determinant of the Fisher information on the trend, in (27) there. */
  TREND_INFORMATION("trendInformation", Better.HIGHER, Information::onTrend),

  /** The determinant of the Fisher information on the inverse length scales, in (27) there. */
  KERNEL_INFORMATION("kernelInformation", Better.HIGHER, Information::onKernel),

  /** The weighted geometric mean of those two: the compound criterion (28) there. */
  COMPOUND("compound", Better.HIGHER, Information::compound),

  /** The greatest variance if the length scales are estimated too: (29) and (30) there. */
  MODIFIED_VARIANCE(
      "modifiedVariance", Better.LOWER, design -> design.kriging().maximum(Variance.MODIFIED));

  /** The direction in which a criterion improves. */
  public enum Better {
    LOWER,
    HIGHER
  }

  private final String key;
  private final Better better;

  @SuppressWarnings("ImmutableEnumChecker") // Formulas have no state.
  private final Formula formula;

  Criterion(String key, Better better, Formula formula) {
    this.key = key;
    this.better = better;
    this.formula = formula;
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
    return this == MMD || factorises() || isBeyondSpaceFilling();
  }

  /**
   * Returns whether it is one of the criteria of a kriging model in Sections 4 and 5 of Pronzato
   * and Müller (2012). Some of these prefer close points to evenly spread ones.
   */
  public boolean isBeyondSpaceFilling() {
    return compareTo(MAX_VARIANCE) >= 0;
  }

  /** Returns whether a parameter decides the value. */
  public boolean uses(Tuning parameter) {
    return switch (parameter) {
      case Q ->
          this == PHI_Q || this == PHI_NEAREST || this == REGULARISED_MINIMAX || this == PROJECTION;
      case P, GRID -> this == REGULARISED_MINIMAX;
      case ALPHA -> this == KERNEL_ENTROPY || this == NEAREST_ENTROPY || this == TREE_ENTROPY;
      case GAMMA -> this == PROJECTION;
      case BANDWIDTH -> this == KERNEL_ENTROPY;
      case NUGGET -> isBeyondSpaceFilling();
      case DEGREE ->
          this == IMSE_UNKNOWN_MEAN
              || this == MAX_VARIANCE_UNKNOWN_MEAN
              || this == VARIANCE_BOUND_UNKNOWN_MEAN
              || this == TREND_INFORMATION
              || this == COMPOUND
              || this == MODIFIED_VARIANCE;
      case TREND_WEIGHT -> this == COMPOUND;
    };
  }

  /** Returns whether it factorises the kernel matrix, which takes n³ time and n² memory. */
  public boolean factorises() {
    return switch (this) {
      case QUADRATURE, FREE_WEIGHTS, IMSE, IMSE_UNKNOWN_MEAN -> true;
      case VARIANCE_BOUND, VARIANCE_BOUND_UNKNOWN_MEAN -> false;
      default -> isBeyondSpaceFilling();
    };
  }

  /**
   * Checks that a kernel suits this criterion in so many dimensions.
   *
   * @throws IllegalArgumentException with the reason, if it does not
   */
  public void requireSuitable(Kernel kernel, int dimension) {
    String purpose = "the criterion " + name().toLowerCase(Locale.ROOT).replace('_', '-');
    if (usesKernel()) {
      Suitability.require(kernel, dimension, purpose, Property.BOUNDED, Property.POSITIVE_DEFINITE);
    }
    if (factorises() || isBeyondSpaceFilling()) {
      Suitability.require(kernel, dimension, purpose, Property.STATIONARY);
    }
  }

  Formula formula() {
    return formula;
  }
}
