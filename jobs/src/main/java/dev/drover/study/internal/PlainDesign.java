package dev.drover.study.internal;

import dev.drover.distribution.Distribution;
import dev.drover.linalg.internal.Memory;
import dev.drover.points.Halton;
import dev.drover.points.LatinHypercube;
import dev.drover.points.PointSequence;
import dev.drover.points.Points;
import dev.drover.points.internal.PointKey;
import dev.drover.points.internal.Seeds;

/** The designs that apply no rule, and take points in an order that the seed decides. */
public enum PlainDesign {
  SOBOL,
  HALTON,
  LATIN,
  RANDOM;

  /** Returns whether the design is built in the unit cube, and so cannot be taken from a table. */
  public boolean isConstructed() {
    return this == HALTON || this == LATIN;
  }

  /** Returns points of the unit cube, of which {@code size} repeat no training point. */
  Points construct(int size, int trainSize, int dimension, long seed) {
    Memory.require(
        4.0 * Double.BYTES * dimension * ((double) size + trainSize),
        size + " points",
        "use fewer points or a larger heap");
    // A second hypercube from the same seed must not be the first one again.
    return this == LATIN
        ? LatinHypercube.random(size, dimension, Seeds.derive(seed, trainSize))
        : Halton.scrambled(dimension, seed).first(Math.addExact(size, trainSize));
  }

  PointSequence sequence(Distribution distribution, long seed) {
    return this == SOBOL ? distribution.sequence(seed) : distribution.randomSequence(seed);
  }

  /** Offers given candidates, as if they were a sample. */
  Offer offer(Points candidates, long seed) {
    return new Offer(
        candidates, sequence(Distribution.ofSample(candidates), seed).first(candidates.size()));
  }

  /** Some candidates as the user numbers them, and in the order in which they are taken. */
  record Offer(Points candidates, Points ordered) {
    /** Returns the lowest row of the candidates that holds each of some distinct picks. */
    long[] rows(Points picks) {
      return PointKey.rowsOf(picks, candidates);
    }
  }
}
