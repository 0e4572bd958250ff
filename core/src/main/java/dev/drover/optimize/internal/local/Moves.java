package dev.drover.optimize.internal.local;

import org.hipparchus.random.RandomGenerator;

/** The random changes by which {@link Annealing} explores the designs of some kind. */
@FunctionalInterface
public interface Moves {
  /** Tries a change, and returns the loss it would give: infinite if it cannot be made. */
  double propose(Tracker tracker, RandomGenerator random);

  /** Learns that the last change was made. */
  default void accepted() {}
}
