package dev.drover.assess;

import dev.drover.NumericalException;
import dev.drover.assess.internal.weights.ErrorParameters;
import dev.drover.assess.internal.weights.ErrorProcess;
import dev.drover.assess.internal.weights.OffsetNodes;
import dev.drover.assess.internal.weights.WeightSolver;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Distributions;
import dev.drover.kernel.Kernel;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;

/**
 * The weights that turn squared test errors into the best estimate of the integrated squared error:
 * (13) in Pronzato and Rendas (2021), on their kernel (5), or (6) in Fekhari et al. (2022) for a
 * model that does not interpolate.
 *
 * <p>They depend on the points, the kernel, the nugget and the training residuals. They usually sum
 * to less than one, because test points that fill the holes of a design see its largest errors.
 *
 * <p>The potentials are integrated by quasi-Monte Carlo. The number of nodes doubles until the
 * {@link #integrationError} is below 0.05% or a fixed budget of work is spent. A sample of up to
 * 16,384 rows is integrated exactly.
 */
public final class TestWeights {
  private final Kernel kernel;
  private final double nugget;
  private final double noiseShare;
  private final int cells;
  private final double[] weights;
  private final double integrationError;
  private final double jitter;
  private final int pointsOnTraining;

  TestWeights(ErrorProcess process, WeightSolver solver, int size) {
    this.kernel = process.kernel();
    this.nugget = process.nugget();
    this.noiseShare = nugget == 0 ? 0 : nugget / solver.level();
    this.cells = process.cellCount();
    this.weights = solver.weights(size);
    this.integrationError = solver.integrationError();
    this.jitter = solver.jitter();
    this.pointsOnTraining = solver.pointsOnTraining();
  }

  /**
   * Returns the weights of the test points for a model that interpolates responses without noise.
   * They solve K̄ w = p, where K̄ = 2 C(x, y)² + C(x, x) C(y, y) at the test points, p is its
   * potential, and C the covariance of the kriging error: (5) and (13) in Pronzato and Rendas
   * (2021).
   *
   * @param kernel a correlation, with length scales in the scaled units of the distribution
   * @throws IllegalArgumentException if a point lies outside the distribution
   * @throws NumericalException if the length scale is too long for double precision
   */
  public static TestWeights of(
      Kernel kernel, Points train, Points test, Distribution distribution) {
    Distributions.requireContains(distribution, train, "the training points");
    Distributions.requireContains(distribution, test, "the test points");
    ErrorProcess process =
        ErrorProcess.of(new ErrorParameters(kernel, 0, false), train, test, distribution);
    WeightSolver solver =
        WeightSolver.of(
            process,
            new double[process.trainSize()],
            new double[test.size()],
            OffsetNodes.of(distribution),
            test.size());
    return new TestWeights(process, solver, test.size());
  }

  /** Returns the weight of each test point. */
  public double[] values() {
    return weights.clone();
  }

  /** Returns the sum of the weights. */
  public double sum() {
    return Vectors.sum(weights);
  }

  /** Returns (Σ w)² / Σ w²: how many equal weights would be as steady. It is 0 if all are 0. */
  public double effectiveNumber() {
    double squares = Vectors.dot(weights, weights);
    return squares == 0 ? 0 : sum() * sum() / squares;
  }

  /** Returns the kernel that models the errors, with its length scales in scaled units. */
  public Kernel kernel() {
    return kernel;
  }

  /** Returns the variance of the noise, as a multiple of that of the process. */
  public double nugget() {
    return nugget;
  }

  /** Returns the share of the expected ISE that is noise in the new response, from 0 to 1. */
  public double noiseShare() {
    return noiseShare;
  }

  /**
   * Returns the number of cells in which the weights were found: 1, which is exact, unless there
   * are more than 2,048 training points or test points. Errors in different cells count as
   * independent, and each cell knows only the 512 nearest training points.
   */
  public int cells() {
    return cells;
  }

  /** Returns how far, as a share of itself, the last doubling of the nodes moves a typical ISE. */
  public double integrationError() {
    return integrationError;
  }

  /** Returns the most that was added to the unit diagonal of a matrix: usually 0. */
  public double jitter() {
    return jitter;
  }

  /** Returns the number of test points that lie on training points, and so have weight 0. */
  public int pointsOnTraining() {
    return pointsOnTraining;
  }
}
