package dev.drover.distribution;

import dev.drover.kernel.Kernel;
import dev.drover.kernel.internal.StationaryKernel;
import dev.drover.points.PointSequence;
import dev.drover.points.Points;
import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * Where accuracy matters: the measure μ over which the squared error is integrated, and which a
 * test design should resemble. Instances are immutable.
 *
 * <pre>{@code
 * Distribution cube = Distribution.unitCube(3);
 * Distribution loads = Distribution.of(List.of(Marginal.normal(30, 8), Marginal.uniform(0, 5)));
 * Distribution seen = Distribution.ofSample(rows);
 * Points even = loads.sequence(seed).first(1024);
 * }</pre>
 *
 * <p>Points always stay in the user's units. It is the kernel that adapts: {@code Herding} and
 * {@code Assessment} read its length scales as multiples of the {@link #scales}, so that the units
 * of an input change no result.
 */
public sealed interface Distribution extends Serializable permits Independent, NodeDistribution {
  /**
   * Returns the uniform distribution on [0, 1] in each of {@code dimension} inputs.
   *
   * @throws IllegalArgumentException unless that is from 1 to 2,000
   */
  static Distribution unitCube(int dimension) {
    StationaryKernel.requireDimension(dimension);
    return of(Collections.nCopies(dimension, Marginal.uniform(0, 1)));
  }

  /** Returns the distribution of independent inputs with these marginals. */
  static Distribution of(List<Marginal> marginals) {
    return Independent.of(marginals);
  }

  /**
   * Returns the distribution that gives each row the same probability. The inputs may depend on
   * each other, and rows may repeat. A sample has no bounds: it contains every finite point.
   *
   * <p>Potentials are exact means over up to 16,384 rows, and over so many representative rows of a
   * larger sample.
   *
   * @throws IllegalArgumentException if there is no row
   */
  static Distribution ofSample(Points rows) {
    return EmpiricalDistribution.of(rows);
  }

  /** Returns the number of inputs. */
  int dimension();

  /** Returns the least possible value of an input, which may be infinite. */
  double lower(int input);

  /** Returns the greatest possible value of an input, which may be infinite. */
  double upper(int input);

  /**
   * Returns the scaled unit of each input: √12 standard deviations, so that a uniform input spans
   * 1. A constant input has the scale 1.
   */
  double[] scales();

  /** Returns the same distribution with scales of 1, so that length scales are in its own units. */
  Distribution unscaled();

  /** Returns the marginals, if the inputs are independent. */
  default Optional<List<Marginal>> marginals() {
    return Optional.empty();
  }

  /** Returns the rows, if this distribution is a sample. */
  default Optional<Points> sample() {
    return Optional.empty();
  }

  /**
   * Returns a scrambled low-discrepancy sequence that follows this distribution. That of a sample
   * gives each row once, in an order of which every prefix is representative, and then starts
   * again.
   *
   * @param seed decides the scrambling, and with it every point
   */
  PointSequence sequence(long seed);

  /** Returns independent draws. Those of a sample are its rows, shuffled, and then start again. */
  PointSequence randomSequence(long seed);

  /**
   * Takes points to the unit cube, replacing each coordinate by the probability that its input is
   * lower. In a sample, equal values count half.
   *
   * @throws IllegalArgumentException if a point lies outside the distribution
   */
  Points probabilities(Points points);

  /**
   * Takes points of the unit cube to this distribution: the inverse of {@link #probabilities}.
   *
   * @throws IllegalArgumentException for a sample, whose inputs may depend on each other, or if a
   *     point lies outside the cube or at the infinite end of an input
   */
  default Points quantiles(Points probabilities) {
    throw new IllegalArgumentException(
        "only independent, continuous inputs can be mapped from the unit cube, and a sample's may not be");
  }

  /**
   * Returns the potential ∫ K(x, y) μ(dy) at each point x: in closed form or by one-dimensional
   * quadrature for independent inputs and most product kernels, otherwise by quasi-Monte Carlo on a
   * fixed set of nodes. The kernel's length scales are in the units of the points, not in scaled
   * units.
   *
   * @throws IllegalArgumentException if a point lies outside, or the kernel is singular and not a
   *     product whose singular factors have uniform inputs
   */
  double[] potential(Kernel kernel, Points points);

  /** Returns the energy ∬ K(x, y) μ(dx) μ(dy), by the same means as the potential. */
  double energy(Kernel kernel);
}
