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
public record SearchRegion(
    @Nullable Levels levels, @Nullable Points candidates, @Nullable Points start, boolean refined) {
  /** The whole distribution. */
  public static final SearchRegion ALL = new SearchRegion(null, null, null, false);

  /** Narrows it to Latin hypercubes. */
  public SearchRegion latin(Levels others) {
    return new SearchRegion(others, candidates, start, refined);
  }

  /** Sets the candidates, or none. */
  public SearchRegion among(@Nullable Points others) {
    return new SearchRegion(levels, others, start, refined);
  }

  /** Sets the start. */
  public SearchRegion from(Points other) {
    return new SearchRegion(levels, candidates, other, refined);
  }

  /** Lets the points leave their candidates. */
  public SearchRegion withRefinement() {
    return new SearchRegion(levels, candidates, start, true);
  }

  /** Returns the points from which a design is taken, unless they may lie elsewhere. */
  public @Nullable Points offered(Distribution distribution) {
    return candidates != null ? candidates : distribution.sample().orElse(null);
  }
}
