package dev.drover.optimize.internal;

import dev.drover.distribution.Distribution;
import dev.drover.optimize.Levels;
import dev.drover.points.Points;
import org.jspecify.annotations.Nullable;

/**
 * Where the user wants a search to look, in the user's units.
 *
 * @param levels those of a Latin hypercube, if the design is to be one
 * @param refined whether points that were taken from candidates then leave them
 */
public record Region(
    @Nullable Levels levels, @Nullable Points candidates, @Nullable Points start, boolean refined) {
  /** The whole distribution. */
  public static final Region ALL = new Region(null, null, null, false);

  /** Narrows it to Latin hypercubes. */
  public Region latin(Levels others) {
    return new Region(others, candidates, start, refined);
  }

  /** Sets the candidates, or none. */
  public Region among(@Nullable Points others) {
    return new Region(levels, others, start, refined);
  }

  /** Sets the start. */
  public Region from(Points other) {
    return new Region(levels, candidates, other, refined);
  }

  /** Lets the points leave their candidates. */
  public Region withRefinement() {
    return new Region(levels, candidates, start, true);
  }

  /** Returns the points from which a design is taken, unless they may lie elsewhere. */
  @Nullable Points offered(Distribution distribution) {
    return candidates != null ? candidates : distribution.sample().orElse(null);
  }
}
