package dev.drover.select.internal.rule;

import dev.drover.linalg.internal.Vectors;
import dev.drover.points.internal.Tiles;

/**
 * Sites with weights that change a little at a time, and what the step rules need to know of them.
 * A point is an index into the sites, or {@link WeightUpdateLog#IDLE}, at which every kernel value
 * is 0.
 *
 * @param field Σ wᵢ K(x, zᵢ) at each of the sites
 * @param idleWeight the weight that has gone to idle points
 */
record WeightedDesign(
    Objective objective,
    Tiles sites,
    double[] weights,
    double[] field,
    double idleWeight,
    WeightUpdateLog log) {

  static WeightedDesign uniform(Objective objective, Tiles sites, double weight) {
    double[] weights = Vectors.filled(sites.size(), weight);
    double[] field = objective.kernel().expansion(sites, sites, weights);
    return new WeightedDesign(
        objective, sites, weights, field, 0, WeightUpdateLog.uniform(sites.size(), weight));
  }

  /** Adds a site with weight 0. */
  WeightedDesign with(double[] site) {
    double fieldThere = Vectors.dot(weights, objective.kernel().values(sites, site));
    return new WeightedDesign(
        objective,
        sites.withRow(site),
        Vectors.concat(weights, 0),
        Vectors.concat(field, fieldThere),
        idleWeight,
        log);
  }

  /** Multiplies all weights by {@code keep}, then adds {@code amount} to that of one point. */
  WeightedDesign shift(double keep, int point, double amount) {
    double[] shifted = Vectors.scaled(keep, weights);
    double idle = keep * idleWeight;
    if (point == WeightUpdateLog.IDLE) {
      idle += amount;
    } else {
      shifted[point] += amount;
    }
    return new WeightedDesign(
        objective,
        sites,
        shifted,
        Vectors.linear(keep, field, amount, kernelRow(point)),
        idle,
        log.with(keep, point, amount));
  }

  int size() {
    return sites.size();
  }

  double weight(int point) {
    return point == WeightUpdateLog.IDLE ? idleWeight : weights[point];
  }

  double fieldAt(int point) {
    return point == WeightUpdateLog.IDLE ? 0 : field[point];
  }

  double potential(int point) {
    return point == WeightUpdateLog.IDLE ? 0 : sites.get(point, objective.potentialColumn());
  }

  double kernel(int first, int second) {
    if (first == WeightUpdateLog.IDLE || second == WeightUpdateLog.IDLE) {
      return 0;
    }
    return objective.kernel().values(sites.range(first, 1), sites.row(second))[0];
  }

  /** Returns Σ wᵢ wⱼ K(zᵢ, zⱼ). */
  double energy() {
    return Vectors.dot(weights, field);
  }

  /** Returns Σ wᵢ P(zᵢ). */
  double meanPotential() {
    return Vectors.dot(weights, sites.column(objective.potentialColumn()));
  }

  private double[] kernelRow(int point) {
    return point == WeightUpdateLog.IDLE
        ? new double[size()]
        : objective.kernel().values(sites, sites.row(point));
  }
}
