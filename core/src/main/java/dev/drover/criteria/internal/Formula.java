package dev.drover.criteria.internal;

import dev.drover.criteria.Criterion;
import dev.drover.criteria.KrigingAccuracy.Variance;

/** How one criterion is computed. */
@FunctionalInterface
interface Formula {
  Figure score(Design design);

  static Formula of(Criterion criterion) {
    return switch (criterion) {
      case COVERING_RADIUS -> Design::coveringRadius;
      case PACKING_RADIUS -> Radii::packing;
      case MESH_RATIO -> Radii::meshRatio;
      case MMD -> Mmd::equalWeights;
      case QUADRATURE -> Mmd::optimalWeights;
      case FREE_WEIGHTS -> Mmd::freeWeights;
      case IMSE -> ImseScores::knownMean;
      case IMSE_UNKNOWN_MEAN -> ImseScores::unknownMean;
      case ENERGY_DISTANCE -> Mmd::energyDistance;
      case CENTRED_L2, WRAP_AROUND_L2, STAR_L2 ->
          design -> Mmd.inCube(design, CubeKernel.of(criterion));
      case PHI_Q -> Regularised::allPairs;
      case PHI_NEAREST -> Regularised::nearest;
      case REGULARISED_MINIMAX -> Regularised::minimax;
      case KERNEL_ENTROPY -> Entropies::kernel;
      case NEAREST_ENTROPY -> Entropies::nearest;
      case TREE_ENTROPY -> Entropies::spanningTree;
      case TREE_EDGE -> Entropies::meanEdge;
      case PROJECTION -> Projections::compromise;
      case MAXPRO -> Projections::maxPro;
      case MAX_VARIANCE -> design -> design.kriging().maximum(Variance.KNOWN_MEAN);
      case MAX_VARIANCE_UNKNOWN_MEAN -> design -> design.kriging().maximum(Variance.UNKNOWN_MEAN);
      case VARIANCE_BOUND -> design -> design.bounds().everywhere(Variance.KNOWN_MEAN);
      case VARIANCE_BOUND_UNKNOWN_MEAN ->
          design -> design.bounds().everywhere(Variance.UNKNOWN_MEAN);
      case ENTROPY -> Information::entropy;
      case TREND_INFORMATION -> Information::onTrend;
      case KERNEL_INFORMATION -> Information::onKernel;
      case COMPOUND -> Information::compound;
      case MODIFIED_VARIANCE -> design -> design.kriging().maximum(Variance.MODIFIED);
    };
  }
}
