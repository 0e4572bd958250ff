package dev.drover.assess.internal.weights;

import dev.drover.assess.internal.weights.ErrorProcess.Local;
import dev.drover.kriging.internal.Observations;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;

/**
 * The equations for the weights of one cell's test points. An array of <em>integrals</em> holds the
 * cell's part of each test point's potential, and last its part of the integral of the level.
 */
final class CellSystem {
  private final int[] rows;
  private final SquareMoments kernel;
  private final Tiles embedded;
  private final double[] levels;
  private final WeightSystem system;

  /**
   * The weights {@code own + outside · gain} of some test rows, where {@code outside} is the
   * expected integral that the weights of all other cells leave unaccounted for.
   *
   * @param shortfall the expected integral over this cell that {@code own} leaves unaccounted for
   * @param coverage the expected sum with the weights {@code gain}, from 0 to below 1
   */
  record Solution(int[] rows, double[] own, double[] gain, double shortfall, double coverage) {}

  CellSystem(Local local, double nugget, double[] trainValues, Observations test) {
    rows = local.cell().testRows();
    kernel = new SquareMoments(local.covariance(), nugget, local.whiten(trainValues));
    embedded = kernel.embed(test.rows(rows));
    levels = kernel.levels(embedded);
    system = new WeightSystem(kernel, embedded, test.points().dimension());
  }

  /** Returns the integrals over nodes that each have the given mass. */
  double[] integrals(Observations nodes, double mass) {
    return Vectors.scaled(mass, kernel.sums(embedded, nodes));
  }

  /** Returns the multiplications that one node costs. */
  double workPerNode() {
    return embedded.width() * (embedded.width() / 2.0 + rows.length);
  }

  /**
   * Returns the mean square, under the model, of what a change of the integrals does to the sum.
   */
  double squaredEffect(double[] change) {
    return rows.length == 0
        ? change[0] * change[0]
        : Math.max(0, Vectors.dot(system.solve(change), change));
  }

  /** Returns the expected sum with the weights that the integrals give. */
  double expectedSum(double[] integrals) {
    return Vectors.dot(levels, system.solve(integrals));
  }

  /** Solves for the test points among the first {@code size} of the whole test set. */
  Solution solve(double[] integrals, int size) {
    int[] taken = Arrays.stream(rows).takeWhile(row -> row < size).toArray();
    WeightSystem first = system.first(taken.length);
    double[] own = first.solve(integrals);
    double[] gain = first.solve(levels);
    return new Solution(
        taken,
        own,
        gain,
        integrals[rows.length] - Vectors.dot(own, levels),
        Math.min(Vectors.dot(gain, levels), 1 - 1e-12));
  }

  /** Writes the mean and level of each of the cell's test points into its place among them all. */
  void copyMoments(double[] allMeans, double[] allLevels) {
    double[] means = kernel.means(embedded);
    for (int i = 0; i < rows.length; i++) {
      allMeans[rows[i]] = means[i];
      allLevels[rows[i]] = levels[i];
    }
  }

  int pointsOnTraining() {
    return system.pointsOnTraining();
  }

  double jitter() {
    return Math.max(kernel.covariance().jitter(), system.jitter());
  }
}
