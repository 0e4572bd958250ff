package dev.drover.criteria;

import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Distributions;
import dev.drover.distribution.internal.NodeMeans;
import dev.drover.kernel.internal.DistanceKernel;
import dev.drover.kernel.internal.TileKernel;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;

/** Squared maximum mean discrepancies: E − 2 wᵀp + wᵀK w, for potentials p and energy E. */
final class Mmd {
  private static final double ROUNDING = 2 * Math.ulp(1.0);

  private Mmd() {}

  static Score equalWeights(Design design) {
    Target target = design.target();
    double[] potentials = target.distribution().potential(target.kernel(), design.points());
    TileKernel kernel = TileKernel.of(target.kernel(), design.points().dimension());
    return target.byPotentials(of(kernel, design.points(), potentials, target.energy()));
  }

  static Score optimalWeights(Design design) {
    KernelSystem system = design.system();
    double[] free = system.freeWeights();
    double shortfall = (1 - Vectors.sum(free)) / system.meanPrecision();
    return weighted(design, Vectors.linear(1, free, shortfall, system.meanWeights()));
  }

  static Score freeWeights(Design design) {
    return weighted(design, design.system().freeWeights());
  }

  static Score energyDistance(Design design) {
    Target target = design.target();
    Distribution distribution = target.distribution();
    TileKernel kernel = DistanceKernel.of(distribution.scales());
    if (Distributions.isUniform(distribution)) {
      BoxDistances box = new BoxDistances(distribution);
      double cross = Arrays.stream(box.from(design.points())).sum() / design.size();
      return Score.difference(
          2 * cross - box.within() + PairMeans.all(kernel, Tiles.of(design.points())),
          3 * box.error());
    }
    double[] potentials = NodeMeans.potential(distribution, kernel, design.points());
    return target.byNodes(
        of(kernel, design.points(), potentials, target.distanceEnergy()), NodeMeans.MOST_NODES);
  }

  /** Returns the squared MMD with equal weights. Streams sum with compensation. */
  static Score of(TileKernel kernel, Points points, double[] potentials, double energy) {
    double cross = Arrays.stream(potentials).sum() / points.size();
    double own = PairMeans.all(kernel, Tiles.of(points));
    return Score.difference(
        energy - 2 * cross + own,
        ROUNDING * (Math.abs(energy) + 2 * Math.abs(cross) + Math.abs(own)) + Double.MIN_NORMAL);
  }

  /** Evaluates the weights as they came out, so that an error in them can only raise the result. */
  private static Score weighted(Design design, double[] weights) {
    KernelSystem system = design.system();
    Tiles points = Tiles.of(system.points());
    double energy = design.target().energy();
    double cross = Vectors.dot(weights, system.potentials());
    double own = Vectors.dot(weights, system.kernel().expansion(points, points, weights));
    double noise =
        ROUNDING * (energy + 2 * Math.abs(cross) + Math.abs(own) + Vectors.dot(weights, weights));
    return design
        .target()
        .byPotentials(system.label(Score.difference(energy - 2 * cross + own, noise)));
  }
}
