package dev.drover.optimize.internal;

import dev.drover.points.Points;
import java.io.Serializable;
import org.hipparchus.random.RandomGenerator;

/** The designs among which a search chooses. Instances are immutable, and shared by restarts. */
sealed interface Domain extends Serializable permits Anywhere, Lattice, Pool {
  /** Returns the free rows of a random design, in the coordinates of the chart. */
  Points draw(RandomGenerator random);

  /** Returns a design of this domain that is near to the given free rows. */
  Points admit(Points placed);

  /** Returns the changes that lead from a design of this domain to others. */
  Moves moves(Layout layout);

  /** Takes the free rows of a design of this domain to the user's units. */
  Points restore(Points placed);
}
