package dev.drover.optimize.internal.domain;

import dev.drover.optimize.internal.local.Moves;
import dev.drover.optimize.internal.local.MutableDesign;
import dev.drover.points.Points;
import java.io.Serializable;
import org.hipparchus.random.RandomGenerator;

/** The designs among which a search chooses. Instances are immutable, and shared by restarts. */
public sealed interface Domain extends Serializable
    permits BoxDomain, LatinDomain, CandidateDomain {
  /** Returns the free rows of a random design, in the search's coordinates. */
  Points draw(RandomGenerator random);

  /** Returns a design of this domain that is near to the given free rows. */
  Points admit(Points placed);

  /** Returns the changes that lead from a design of this domain to others. */
  Moves moves(MutableDesign layout);

  /** Takes the free rows of a design of this domain to the user's units. */
  Points restore(Points placed);
}
