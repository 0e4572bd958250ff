package dev.drover.quadrature;

import dev.drover.distribution.Distribution;
import dev.drover.kernel.Kernel;
import dev.drover.kernel.internal.CurveKernel;
import dev.drover.kernel.internal.TileKernel;
import dev.drover.kriging.internal.BlueSolver;
import dev.drover.kriging.internal.BlueSolver.Solution;
import dev.drover.kriging.internal.BlueSolver.Target;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;
import java.util.List;

/** What is still unknown of a process and its {@link Integrals} once a design has been run. */
final class Posterior {
  /** The share of an integral's prior variance that rounding and quadrature may have spoilt. */
  private static final double UNRESOLVED = 1e-11;

  private final Prior prior;
  private final Points design;
  private final double[][] potentials;
  private final BlueSolver best;
  private final Target[] targets;
  private final Solution[] solutions;

  /** All that does not depend on the design. The kernel is in the units of the points. */
  record Prior(
      TileKernel kernel,
      CurveKernel curves,
      List<ProductFunction> functions,
      Moments moments,
      double[][] products,
      double[][] energies) {
    static Prior of(Kernel kernel, Distribution distribution, List<ProductFunction> functions) {
      Moments moments = Moments.of(kernel, distribution, functions);
      return new Prior(
          TileKernel.of(kernel, distribution.dimension()),
          CurveKernel.of(kernel, distribution.dimension()),
          functions,
          moments,
          moments.products(),
          moments.energies());
    }
  }

  /** Takes distinct points, with the {@link Moments#potentials} there. */
  Posterior(Prior prior, Points design, double[][] potentials) {
    this.prior = prior;
    this.design = design;
    this.potentials = potentials;
    this.best =
        new BlueSolver(
            prior.kernel.matrix(Tiles.of(design)), 0, Moments.values(prior.functions, design));
    this.targets = new Target[potentials.length];
    Arrays.setAll(targets, k -> new Target(potentials[k], prior.products[k]));
    this.solutions = Arrays.stream(targets).map(best::solve).toArray(Solution[]::new);
  }

  /** Adds a point, given the potential of each function there. */
  Posterior with(double[] point, double[] potentialsThere) {
    double[][] longer = new double[potentials.length][];
    Arrays.setAll(longer, k -> Vectors.concat(potentials[k], potentialsThere[k]));
    return new Posterior(prior, Tiles.of(design).withRow(point).asPoints(), longer);
  }

  Prior prior() {
    return prior;
  }

  Points design() {
    return design;
  }

  BlueSolver best() {
    return best;
  }

  double[] weights(int integral) {
    return solutions[integral].weights();
  }

  /** Returns the covariance of the errors of the integrals. */
  double[][] covariance() {
    double[][] covariance = new double[targets.length][targets.length];
    for (int k = 0; k < targets.length; k++) {
      for (int l = 0; l <= k; l++) {
        covariance[k][l] = prior.energies[k][l] - solutions[k].explained(targets[l]);
        covariance[l][k] = covariance[k][l];
      }
      covariance[k][k] = Math.max(0, covariance[k][k]) + UNRESOLVED * prior.energies[k][k];
    }
    return covariance;
  }

  /** Returns the variance of the error of the prediction at each point. */
  double[] variances(Points points) {
    double[] variances = prior.curves.diagonal(points);
    for (int i = 0; i < variances.length; i++) {
      Target value = valueAt(points.row(i));
      variances[i] = Math.max(0, variances[i] - best.solve(value).explained(value));
    }
    return variances;
  }

  /** Returns the covariance of the error at each site with the error of one integral. */
  double[] withIntegral(int integral, Sites sites) {
    return unexplained(sites.potentials[integral], solutions[integral], sites);
  }

  /** Returns the covariance of the error at each site with the error at one point. */
  double[] withValue(double[] point, Sites sites) {
    double[] before = prior.kernel.values(Tiles.of(sites.points), point);
    return unexplained(before, best.solve(valueAt(point)), sites);
  }

  /** Points with the value and the potential of each function there. */
  record Sites(Points points, double[][] values, double[][] potentials) {
    static Sites of(Prior prior, Points points) {
      return new Sites(
          points, Moments.values(prior.functions, points), prior.moments.potentials(points));
    }
  }

  private double[] unexplained(double[] before, Solution solution, Sites sites) {
    double[] field =
        prior.kernel.expansion(Tiles.of(sites.points), Tiles.of(design), solution.weights());
    double[] rest = Vectors.difference(before, field);
    for (int k = 0; k < sites.values.length; k++) {
      rest = Vectors.linear(1, rest, -solution.multipliers()[k], sites.values[k]);
    }
    return rest;
  }

  private Target valueAt(double[] point) {
    return new Target(
        prior.kernel.values(Tiles.of(design), point),
        prior.functions.stream().mapToDouble(function -> function.value(point)).toArray());
  }
}
