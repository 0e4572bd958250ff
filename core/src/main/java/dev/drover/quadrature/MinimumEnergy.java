package dev.drover.quadrature;

import dev.drover.distribution.Distribution;
import dev.drover.distribution.ReducedKernel;
import dev.drover.kernel.Kernel;
import dev.drover.kernel.Kernel.Property;
import dev.drover.kernel.internal.Suitability;
import dev.drover.kernel.internal.TileKernel;
import dev.drover.kriging.Trend;
import dev.drover.kriging.internal.BlueSolver;
import dev.drover.kriging.internal.BlueSolver.Target;
import dev.drover.kriging.internal.Repeats;
import dev.drover.kriging.internal.Responses;
import dev.drover.kriging.internal.fit.Hyperparameters;
import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.SimplexQuadratic;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import dev.drover.quadrature.internal.Rounding;
import java.util.function.Function;

/**
 * The weights of total 1 on a finite set that have the least energy Σ wᵢ wⱼ K(xᵢ, xⱼ): Section 3.3
 * of Pronzato and Zhigljavsky (2020).
 *
 * <pre>{@code
 * double[] equilibrium = MinimumEnergy.of(kernel, points, Weights.PROBABILITY).weights();
 * double level = MinimumEnergy.blue(kernel, points, observed).mean();
 *
 * // The quadrature weights that are best among those that are not negative:
 * MinimumEnergy.nearestTo(distribution, kernel, points, Weights.PROBABILITY);
 * }</pre>
 *
 * <p>Rows that repeat a point share its weight. Where the kernel matrix is singular in double
 * precision, many weights have the least energy to within rounding, and the result is one of them.
 * Instances are immutable.
 */
public final class MinimumEnergy {
  /** The weights among which the least energy is sought. */
  public enum Weights {
    /** Of any sign. The potential is then the same at every point: Theorem 3.2. */
    SIGNED,
    /** None negative. No point's potential is then below the energy: Theorem 3.1. */
    PROBABILITY
  }

  private final double[] weights;
  private final double energy;

  private MinimumEnergy(double[] weights, double energy) {
    this.weights = weights;
    this.energy = energy;
  }

  /**
   * Returns the measure of least energy under a kernel in the units of the points.
   *
   * @throws IllegalArgumentException unless there are points, and the kernel is bounded and
   *     positive definite
   */
  public static MinimumEnergy of(Kernel kernel, Points points, Weights kind) {
    requireSuitable(kernel, points);
    TileKernel bound = TileKernel.of(kernel, points.dimension());
    return of(distinct -> bound.matrix(Tiles.of(distinct)), points, kind);
  }

  /**
   * Returns the measure that is nearest to a distribution. It has the least energy under their
   * {@link ReducedKernel}, and that energy is the squared MMD between them: Theorem 3.5. The
   * kernel's length scales are in scaled units.
   *
   * @throws IllegalArgumentException unless there are points, within the distribution, and the
   *     kernel is bounded and positive definite
   */
  public static MinimumEnergy nearestTo(
      Distribution distribution, Kernel kernel, Points points, Weights kind) {
    requireSuitable(kernel, points);
    ReducedKernel reduced = ReducedKernel.of(kernel, distribution);
    return of(distinct -> Matrices.flatten(reduced.matrix(distinct)), points, kind);
  }

  private static MinimumEnergy of(Function<Points, double[]> kernel, Points points, Weights kind) {
    Repeats rows = Repeats.merged(points);
    int size = rows.points().size();
    double[][] matrix = Matrices.rows(kernel.apply(rows.points()), size);
    double[] weights =
        switch (kind) {
          case SIGNED ->
              new BlueSolver(Matrices.flatten(matrix), 0, Vectors.filled(size, 1))
                  .solve(level(size))
                  .weights();
          case PROBABILITY -> SimplexQuadratic.leastEnergy(matrix);
        };
    double energy = Vectors.dot(weights, Matrices.combination(weights, matrix));
    return new MinimumEnergy(rows.share(weights), Math.max(0, energy));
  }

  /**
   * Returns the best linear unbiased estimate (BLUE) of the constant mean of a process with this
   * kernel: (2.5) and Section 3.4.2. Its weights are the signed measure of least energy, and its
   * {@link Integral#unitVariance} is that energy. Values at a repeated point are averaged.
   *
   * @throws IllegalArgumentException unless the kernel is bounded and positive definite, each point
   *     has a finite value, and at least two are distinct
   */
  public static Integral blue(Kernel kernel, Points points, double[] observed) {
    requireSuitable(kernel, points);
    Repeats rows = Repeats.merged(points);
    int size = rows.points().size();
    if (size < 2) {
      throw new IllegalArgumentException(
          "a standard deviation needs at least 2 distinct points, not " + size);
    }
    Responses responses =
        Responses.of(rows.means(Vectors.checkedCopy(observed, points.size(), "observed values")));
    BlueSolver best = BlueSolver.of(kernel, 0, Trend.CONSTANT, rows.points());
    BlueSolver.Solution solution = best.solve(level(size));
    double[] weights = solution.weights();
    double energy = Rounding.above(-solution.explained(level(size)), best.scale(), weights);
    return new Integral(
        responses.combine(weights),
        responses.unit() * Math.sqrt(best.processVariance(responses.standardised()) * energy),
        best.degreesOfFreedom(),
        rows.share(weights),
        energy,
        new Hyperparameters(kernel, 0));
  }

  /** Returns the weight of each row. */
  public double[] weights() {
    return weights.clone();
  }

  /** Returns the energy, whose inverse is the capacity of the set. */
  public double energy() {
    return energy;
  }

  /** The mean of the process is a constant, and so has no covariance with any value. */
  private static Target level(int size) {
    return new Target(new double[size], new double[] {1});
  }

  private static void requireSuitable(Kernel kernel, Points points) {
    if (points.size() == 0) {
      throw new IllegalArgumentException("a measure needs at least one point");
    }
    Suitability.require(
        kernel,
        points.dimension(),
        "a measure of least energy on a finite set",
        Property.BOUNDED,
        Property.POSITIVE_DEFINITE);
  }
}
