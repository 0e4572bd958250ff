package dev.drover.select;

import dev.drover.points.PointSequence;
import dev.drover.points.Points;
import dev.drover.select.internal.LocalPool;
import dev.drover.select.internal.Pool;

/**
 * The points that {@link Herding} may pick from. Those made here stay in this JVM and are scanned
 * on all its cores; {@code SparkCandidates} in the jobs module spreads them over executors. The
 * picks are the same either way.
 *
 * <p>This interface is not meant to be implemented outside Drover.
 */
public interface Candidates extends Pool {
  /** Returns the given points. */
  static Candidates of(Points points) {
    return new LocalPool(points.dimension(), points.size(), points::range, cores());
  }

  /** Returns the first {@code count} points of a sequence, generated when they are needed. */
  static Candidates of(PointSequence sequence, int count) {
    if (count < 0) {
      throw new IllegalArgumentException("the number of candidates must not be negative: " + count);
    }
    return new LocalPool(sequence.dimension(), count, sequence::range, cores());
  }

  private static int cores() {
    return Runtime.getRuntime().availableProcessors();
  }
}
