package dev.drover.distribution.internal;

import dev.drover.distribution.Distribution;
import dev.drover.points.PointSequence;
import dev.drover.points.internal.Seeds;

/** The nodes of quasi-Monte Carlo integrals. */
public final class Nodes {
  private Nodes() {}

  /** Returns the same sequence in every run, with a scrambling that no likely user seed shares. */
  public static PointSequence of(Distribution distribution) {
    return distribution.sequence(Seeds.derive(0, "integration nodes"));
  }
}
