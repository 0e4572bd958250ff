package dev.drover.distribution;

import dev.drover.kernel.Kernel;
import dev.drover.points.PointSequence;
import dev.drover.points.Points;
import java.io.Serializable;

/**
 * Where accuracy matters: the measure μ over which the squared error is integrated, and which a
 * test design should resemble. Instances are immutable.
 */
public sealed interface Distribution extends Serializable permits UnitCube {
  /** Returns the uniform distribution on [0, 1] in each of {@code dimension} inputs. */
  static Distribution unitCube(int dimension) {
    return new UnitCube(dimension);
  }

  /** Returns the number of inputs. */
  int dimension();

  /** Returns a scrambled low-discrepancy sequence that follows this distribution. */
  PointSequence sequence(long seed);

  /**
   * Checks that points can come from this distribution, calling them {@code name} in the message.
   *
   * @throws IllegalArgumentException if they have another dimension, or one lies outside
   */
  void requireContains(Points points, String name);

  /**
   * Returns the potential ∫ K(x, y) μ(dy) at each point x: in closed form where there is one,
   * otherwise by quasi-Monte Carlo on a fixed set of nodes.
   */
  double[] potential(Kernel kernel, Points points);

  /** Returns the energy ∬ K(x, y) μ(dx) μ(dy), by the same means as the potential. */
  double energy(Kernel kernel);
}
