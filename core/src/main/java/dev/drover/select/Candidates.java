package dev.drover.select;

import dev.drover.points.PointSequence;
import dev.drover.points.Points;
import dev.drover.select.internal.LocalPool;
import dev.drover.select.internal.Pool;
import dev.drover.select.internal.block.CandidateRange;

/**
 * The points that {@link Herding} may pick from. Those made here stay in this JVM and are scanned
 * on all its cores; {@code SparkCandidates} in the jobs module spreads them over executors. The
 * picks are the same either way.
 */
public final class Candidates {
  static {
    Pool.IN_CANDIDATES.define(Candidates::new, Candidates::pool);
  }

  private final Pool pool;

  private Candidates(Pool pool) {
    this.pool = pool;
  }

  /** Returns the given points. */
  public static Candidates of(Points points) {
    return new Candidates(new LocalPool(CandidateRange.of(points), cores()));
  }

  /**
   * Returns the first {@code count} points of a sequence, generated when they are needed.
   *
   * @throws IllegalArgumentException if that number is negative
   */
  public static Candidates of(PointSequence sequence, int count) {
    if (count < 0) {
      throw new IllegalArgumentException("the number of candidates must not be negative: " + count);
    }
    return new Candidates(new LocalPool(new CandidateRange(sequence, 0, count), cores()));
  }

  private static int cores() {
    return Runtime.getRuntime().availableProcessors();
  }

  /** Returns the number of coordinates of a candidate. */
  public int dimension() {
    return pool.dimension();
  }

  /** Returns the number of candidates. */
  public long size() {
    return pool.size();
  }

  Pool pool() {
    return pool;
  }

  @Override
  public String toString() {
    return size() + " candidates of dimension " + dimension();
  }
}
