package dev.drover.criteria.internal;

import dev.drover.criteria.Score.Kind;
import dev.drover.criteria.internal.discrepancy.CubeKernel;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Coordinates;
import dev.drover.distribution.internal.Distributions;
import dev.drover.distribution.internal.NodeMeans;
import dev.drover.internal.Lazy;
import dev.drover.kernel.Kernel;
import dev.drover.kernel.internal.DistanceKernel;
import dev.drover.kernel.internal.StationaryKernel;
import dev.drover.points.Points;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** What designs are judged against, with the integrals that all of them share. */
public final class ScoringTarget {
  private final Kernel given;
  private final Kernel kernel;
  private final Distribution distribution;
  private final Lazy<Double> energy;
  private final Lazy<Double> distanceEnergy;
  private final Lazy<Optional<Distribution>> ranks;
  private final Map<CubeKernel, Double> rankEnergies = new ConcurrentHashMap<>();

  /** Takes a kernel whose length scales are in scaled units. */
  public ScoringTarget(Kernel given, Distribution distribution) {
    this.given = given;
    this.kernel = given.scaledBy(distribution.scales());
    this.distribution = distribution;
    energy = new Lazy<>(() -> distribution.energy(kernel));
    distanceEnergy =
        new Lazy<>(() -> NodeMeans.energy(distribution, DistanceKernel.of(distribution.scales())));
    ranks =
        new Lazy<>(
            () ->
                distribution.sample().map(distribution::probabilities).map(Distribution::ofSample));
  }

  /** Returns the kernel in scaled units. */
  Kernel givenKernel() {
    return given;
  }

  /** Returns the kernel in the units of the points. */
  public Kernel kernel() {
    return kernel;
  }

  StationaryKernel boundKernel() {
    return StationaryKernel.of(kernel, distribution.dimension());
  }

  /** Returns the distribution. */
  public Distribution distribution() {
    return distribution;
  }

  double energy() {
    return energy.get();
  }

  double distanceEnergy() {
    return distanceEnergy.get();
  }

  /** Returns the probabilities of the rows, if the distribution is a sample. */
  Optional<Distribution> ranks() {
    return ranks.get();
  }

  double rankEnergy(CubeKernel cubeKernel) {
    return rankEnergies.computeIfAbsent(
        cubeKernel, absent -> NodeMeans.energy(ranks().orElseThrow(), absent));
  }

  /** Takes points to the space in which distances are measured. */
  Points place(Points points) {
    if (distribution.sample().isEmpty()) {
      return distribution.probabilities(points);
    }
    double[] origin = distribution.sample().orElseThrow().row(0);
    double[] scales = distribution.scales();
    return Coordinates.map(points, j -> x -> (x - origin[j]) / scales[j]);
  }

  /** Labels a figure that rests on the kernel's potentials. */
  CriterionValue byPotentials(CriterionValue figure) {
    return distribution.sample().isEmpty() && Distributions.hasExactPotential(distribution, kernel)
        ? figure
        : byNodes(figure, NodeMeans.MAX_NODES);
  }

  /** Labels a figure that rests on a mean over nodes, which is exact if they are a whole sample. */
  CriterionValue byNodes(CriterionValue figure, int nodes) {
    return distribution.sample().filter(rows -> rows.size() <= nodes).isPresent()
        ? figure
        : figure.as(Kind.ESTIMATE, nodes + " nodes stand for the distribution");
  }
}
