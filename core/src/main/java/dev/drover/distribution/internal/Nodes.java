package dev.drover.distribution.internal;

import dev.drover.distribution.Distribution;
import dev.drover.points.PointSequence;
import dev.drover.points.Points;
import dev.drover.points.internal.Seeds;
import java.util.OptionalInt;

/** The nodes of quasi-Monte Carlo integrals. */
public final class Nodes {
  /** A scrambling that no likely user seed shares. */
  public static final long SEED = Seeds.derive(0, "integration nodes");

  /** Enough to tell shares of a few per cent, which is all that a warning needs. */
  private static final int FEW = 1024;

  private Nodes() {}

  /** Returns the same sequence in every run. Every prefix of it is representative. */
  public static PointSequence of(Distribution distribution) {
    return distribution.sequence(SEED);
  }

  /**
   * Returns the number of nodes, if it is finite. They are then the rows of a sample: the mean over
   * all of them is the exact integral, and later nodes only repeat them.
   */
  public static OptionalInt count(Distribution distribution) {
    return distribution.sample().stream().mapToInt(Points::size).findAny();
  }

  /** Returns the first {@code most} nodes, or all of them if there are fewer. */
  public static Points atMost(Distribution distribution, int most) {
    return of(distribution).first(Math.min(most, count(distribution).orElse(most)));
  }

  /** Returns the nodes by which a check sees where the distribution lies. */
  static Points few(Distribution distribution) {
    return atMost(distribution, FEW);
  }
}
