package dev.drover.relaxation.internal;

import dev.drover.kriging.internal.Imse;
import dev.drover.kriging.internal.KrigingBasis;
import dev.drover.kriging.internal.KrigingSystem;
import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Vectors;
import dev.drover.relaxation.Measure;
import java.util.Arrays;

/**
 * Integrals that form the covariance of the error at each node before they square it. That keeps
 * their digits at long length scales, but every exchange visits every node.
 *
 * @param values a row for each node: the value of each site there, times the root of its weight
 */
record NodeTable(double[][] values) implements ErrorIntegrals {
  static NodeTable of(Measure measure, KrigingBasis sites) {
    return new NodeTable(
        Matrices.transpose(
            Matrices.scaleColumns(sites.at(measure.points()), Matrices.roots(measure.weights()))));
  }

  @Override
  public Moments moments(int[] chosen, KrigingSystem system, double[][] weights) {
    double[][] byNode = Matrices.columns(values, chosen);
    double[][] bySite = Matrices.transpose(byNode);
    double[][] nodeWeights = system.solve(bySite);
    double[][] errors = Matrices.copy(values);
    Matrices.addProduct(-1, byNode, weights, errors);
    return new Moments(
        Imse.atNodes(bySite, nodeWeights, nodeWeights),
        Matrices.addColumnProducts(errors, errors, new double[values[0].length]),
        Matrices.product(nodeWeights, errors));
  }

  @Override
  public double[] against(int[] sites, double[] coefficients) {
    return Matrices.combination(
        Arrays.stream(values)
            .mapToDouble(row -> Vectors.dot(coefficients, Matrices.entries(row, sites)))
            .toArray(),
        values);
  }

  /** The systems that need this table are ill-conditioned, and their updates soon drift. */
  @Override
  public int mostUpdates(int chosen) {
    return chosen / 4;
  }
}
