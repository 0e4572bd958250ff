package dev.drover.select.internal.block;

import dev.drover.points.PointSequence;
import dev.drover.points.Points;

/** The candidates of one {@link Block}: {@code size} points of a sequence, from an index on. */
public record CandidateRange(PointSequence sequence, long first, int size) {
  /** Returns all of some points. */
  public static CandidateRange of(Points points) {
    return new CandidateRange(new Held(points), 0, points.size());
  }

  /** Returns a part of this share, counted from its start. */
  public CandidateRange part(int from, int count) {
    return new CandidateRange(sequence, first + from, count);
  }

  Points points() {
    return sequence.range(first, size);
  }

  private record Held(Points points) implements PointSequence {
    @Override
    public int dimension() {
      return points.dimension();
    }

    @Override
    public Points range(long first, int count) {
      return points.range(Math.toIntExact(first), count);
    }
  }
}
