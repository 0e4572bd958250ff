package dev.drover.criteria.internal;

import dev.drover.criteria.internal.Definition.Proxy;
import dev.drover.criteria.internal.Definition.Trait;
import dev.drover.criteria.internal.discrepancy.CubeKernel;
import dev.drover.criteria.internal.geometry.BoxDistances;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Distributions;
import dev.drover.distribution.internal.NodeMeans;
import dev.drover.kernel.internal.DistanceKernel;
import dev.drover.kernel.internal.TileKernel;
import dev.drover.linalg.internal.Cholesky;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;
import java.util.Optional;

/** Squared maximum mean discrepancies: E − 2 wᵀp + wᵀK w, for potentials p and energy E. */
public final class Mmd {
  public static final Definition EQUAL_WEIGHTS =
      Definition.of(Mmd::equalWeights, Proxy.MMD, Trait.USES_KERNEL);
  public static final Definition OPTIMAL_WEIGHTS =
      Definition.of(Mmd::optimalWeights, Proxy.QUADRATURE, Trait.FACTORISES);
  public static final Definition FREE_WEIGHTS =
      Definition.of(Mmd::freeWeights, Proxy.QUADRATURE, Trait.FACTORISES).finishing(0.5);
  public static final Definition ENERGY_DISTANCE =
      Definition.of(Mmd::energyDistance, Proxy.ENERGY_DISTANCE);

  private Mmd() {}

  static CriterionValue equalWeights(ScoredDesign design) {
    ScoringTarget target = design.target();
    double[] potentials = target.distribution().potential(target.kernel(), design.points());
    TileKernel kernel = TileKernel.of(target.kernel(), design.points().dimension());
    return target.byPotentials(of(kernel, design.points(), potentials, target.energy()));
  }

  static CriterionValue optimalWeights(ScoredDesign design) {
    Cholesky factor = design.interpolator().system().factor();
    double[] free = factor.solve(design.potentials());
    double[] mean = factor.solve(Vectors.filled(free.length, 1));
    double shortfall = (1 - Vectors.sum(free)) / Vectors.sum(mean);
    return weighted(design, Vectors.linear(1, free, shortfall, mean));
  }

  static CriterionValue freeWeights(ScoredDesign design) {
    return weighted(design, design.interpolator().system().factor().solve(design.potentials()));
  }

  static CriterionValue energyDistance(ScoredDesign design) {
    ScoringTarget target = design.target();
    Distribution distribution = target.distribution();
    TileKernel kernel = DistanceKernel.of(distribution.scales());
    if (Distributions.isUniform(distribution)) {
      BoxDistances box = new BoxDistances(distribution);
      double cross = Arrays.stream(box.from(design.points())).sum() / design.size();
      return CriterionValue.difference(
          2 * cross - box.within() + PairMeans.all(kernel, Tiles.of(design.points())),
          3 * box.error());
    }
    double[] potentials = NodeMeans.potential(distribution, kernel, design.points());
    return target.byNodes(
        of(kernel, design.points(), potentials, target.distanceEnergy()), NodeMeans.MAX_NODES);
  }

  /** Returns a squared L2 discrepancy. */
  static CriterionValue inCube(ScoredDesign design, CubeKernel kernel) {
    ScoringTarget target = design.target();
    Points points = target.distribution().probabilities(design.points());
    Optional<Distribution> ranks = target.ranks();
    if (ranks.isPresent()) {
      double[] potentials = NodeMeans.potential(ranks.get(), kernel, points);
      return target.byNodes(
          of(kernel, points, potentials, target.rankEnergy(kernel)), NodeMeans.MAX_NODES);
    }
    double[] potentials = Vectors.filled(points.size(), 1);
    for (int j = 0; j < points.dimension(); j++) {
      double[] column = Tiles.of(points).column(j);
      Arrays.setAll(potentials, i -> potentials[i] * kernel.potential().value(column[i]));
    }
    return of(kernel, points, potentials, kernel.energy(points.dimension()));
  }

  /** Returns the squared MMD with equal weights. Streams sum with compensation. */
  private static CriterionValue of(
      TileKernel kernel, Points points, double[] potentials, double energy) {
    double cross = Arrays.stream(potentials).sum() / points.size();
    double own = PairMeans.all(kernel, Tiles.of(points));
    return CriterionValue.difference(
        energy - 2 * cross + own,
        CriterionValue.ROUNDING * (Math.abs(energy) + 2 * Math.abs(cross) + Math.abs(own))
            + Double.MIN_NORMAL);
  }

  /** Evaluates the weights as they came out, so that an error in them can only raise the result. */
  private static CriterionValue weighted(ScoredDesign design, double[] weights) {
    Tiles points = Tiles.of(design.interpolator().design());
    double energy = design.target().energy();
    double cross = Vectors.dot(weights, design.potentials());
    double own =
        Vectors.dot(weights, design.target().boundKernel().expansion(points, points, weights));
    double noise =
        CriterionValue.ROUNDING
            * (energy + 2 * Math.abs(cross) + Math.abs(own) + Vectors.dot(weights, weights));
    CriterionValue figure = CriterionValue.difference(energy - 2 * cross + own, noise);
    return design.target().byPotentials(figure.withJitter(design.interpolator().jitter()));
  }
}
