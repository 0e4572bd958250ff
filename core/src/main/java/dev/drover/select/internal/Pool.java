package dev.drover.select.internal;

import dev.drover.internal.Wrapping;
import dev.drover.select.Candidates;
import dev.drover.select.internal.block.Block;
import dev.drover.select.internal.block.Scan;
import dev.drover.select.internal.block.ScanResult;
import dev.drover.select.internal.rule.Objective;

/** Candidates cut into {@link Block}s, in this JVM or on executors. */
public interface Pool {
  /** Defined by {@link Candidates}; use {@link #asCandidates}. */
  Wrapping<Candidates, Pool> IN_CANDIDATES = new Wrapping<>(Candidates.class);

  /** Returns this pool as users hold it. */
  default Candidates asCandidates() {
    return IN_CANDIDATES.wrap(this);
  }

  /** Returns the number of coordinates of a candidate. */
  int dimension();

  /** Returns the number of candidates. */
  long size();

  /**
   * Prepares the blocks for one selection.
   *
   * @throws dev.drover.TooLargeException if they would not fit in memory
   */
  Session open(Objective objective);

  /** Returns where a selection from this pool keeps its progress. */
  default Journal journal() {
    return Journal.NONE;
  }

  /** A pool with a journal. */
  record Journalled(Pool pool, Journal journal) implements Pool {
    @Override
    public int dimension() {
      return pool.dimension();
    }

    @Override
    public long size() {
      return pool.size();
    }

    @Override
    public Session open(Objective objective) {
      return pool.open(objective);
    }
  }

  /** The blocks of one selection. */
  interface Session extends AutoCloseable {
    /** Scans every block, and returns rows counted from the start of the pool. */
    ScanResult scan(Scan scan);

    /** Returns how many tasks a scan sends to other JVMs, beside its arithmetic. */
    int tasks();

    /** Learns what share of the picks has been made, before each scan. */
    default void expect(double done) {}

    /** Frees the blocks. */
    @Override
    void close();
  }

  /** Returns the first row of each of {@code blocks} even blocks, and then the number of rows. */
  static long[] cut(long rows, int blocks) {
    long[] bounds = new long[blocks + 1];
    for (int b = 0; b <= blocks; b++) {
      bounds[b] = rows / blocks * b + Math.min(b, rows % blocks);
    }
    return bounds;
  }
}
