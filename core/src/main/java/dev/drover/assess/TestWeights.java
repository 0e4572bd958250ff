package dev.drover.assess;

import dev.drover.assess.internal.Resolvable;
import dev.drover.assess.internal.WeightSystem;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Nodes;
import dev.drover.kernel.Kernel;
import dev.drover.kriging.internal.SquaredErrorKernel;
import dev.drover.linalg.NumericalException;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.PointSequence;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;

/**
 * The weights that turn squared test errors into the best estimate of the integrated squared error:
 * (13) in Pronzato and Rendas (2021), on their kernel (5).
 *
 * <p>They depend on where the points are and on the kernel, not on the responses. They usually sum
 * to less than one, because test points that fill the holes of a design see its largest errors.
 *
 * <p>The potentials are integrated by quasi-Monte Carlo. The number of nodes doubles until the
 * {@link #integrationError} is below 0.05% or a fixed budget of work is spent.
 */
public final class TestWeights {
  private static final int FIRST_NODES = 1 << 12;
  private static final int MOST_NODES = 1 << 19;
  private static final double TOLERANCE = 5e-4;

  /** In multiplications: a few seconds. A count, not a time, so that the result repeats. */
  private static final double WORK_BUDGET = 2e10;

  private final Kernel kernel;
  private final double[] weights;
  private final double integrationError;
  private final double jitter;
  private final int pointsOnTraining;

  TestWeights(Resolvable model, Points test, Distribution distribution) {
    SquaredErrorKernel errors = new SquaredErrorKernel(model.covariance());
    Tiles embedded = model.covariance().embed(test);
    WeightSystem system = new WeightSystem(errors, embedded, test.dimension());
    PointSequence nodes = Nodes.of(distribution);
    double[] variances = model.covariance().variances(embedded);
    double workPerNode = embedded.width() * (embedded.width() / 2.0 + test.size());

    double[] potentials = errors.potential(embedded, nodes.first(FIRST_NODES));
    double error;
    int count = FIRST_NODES;
    do {
      double[] further = errors.potential(embedded, nodes.range(count, count));
      double[] change = Vectors.linear(0.5, further, -0.5, potentials);
      potentials = Vectors.linear(0.5, further, 0.5, potentials);
      count *= 2;
      // Under the model, the mean square of the estimate's change, and the estimate's mean.
      double squaredChange = Math.max(0, Vectors.dot(change, system.solve(change)));
      double expected = Math.abs(Vectors.dot(variances, system.solve(potentials)));
      error = squaredChange == 0 ? 0 : Math.sqrt(squaredChange) / expected;
    } while (error > TOLERANCE && count < MOST_NODES && 2 * workPerNode * count <= WORK_BUDGET);

    this.kernel = model.kernel();
    this.weights = system.solve(potentials);
    this.integrationError = error;
    this.jitter = Math.max(model.covariance().jitter(), system.jitter());
    this.pointsOnTraining = system.pointsOnTraining();
  }

  /**
   * Returns the weights of the test points.
   *
   * @throws IllegalArgumentException if a point lies outside the distribution
   * @throws NumericalException if the length scale is too long for double precision
   */
  public static TestWeights of(
      Kernel kernel, Points train, Points test, Distribution distribution) {
    distribution.requireContains(train, "the training points");
    distribution.requireContains(test, "the test points");
    return new TestWeights(Resolvable.exactly(kernel, train, distribution), test, distribution);
  }

  /** Returns the weight of each test point. */
  public double[] values() {
    return weights.clone();
  }

  /** Returns the sum of the weights. */
  public double sum() {
    return Vectors.sum(weights);
  }

  /** Returns the kernel that models the errors. */
  public Kernel kernel() {
    return kernel;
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
