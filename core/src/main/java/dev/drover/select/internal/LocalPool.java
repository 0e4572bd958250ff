package dev.drover.select.internal;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.linalg.internal.Memory;
import dev.drover.points.Points;
import dev.drover.select.internal.block.Block;
import dev.drover.select.internal.block.CandidateRange;
import dev.drover.select.internal.block.Scan;
import dev.drover.select.internal.block.ScanResult;
import dev.drover.select.internal.rule.Objective;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Candidates in this JVM, one block for each thread. */
public record LocalPool(CandidateRange all, int threads) implements Pool {
  /** With fewer rows than this a block is not worth a thread. */
  private static final int MIN_BLOCK = 1 << 13;

  /** Returns points that the calling thread scans alone. */
  public static LocalPool onOneThread(Points points) {
    return new LocalPool(CandidateRange.of(points), 1);
  }

  @Override
  public int dimension() {
    return all.sequence().dimension();
  }

  @Override
  public long size() {
    return all.size();
  }

  @Override
  public Session open(Objective objective) {
    int rows = all.size();
    Memory.require(
        Block.bytes(objective, rows),
        rows + " candidates",
        "use fewer candidates, a larger heap, or Spark executors");
    int count = Math.max(1, Math.min(threads, rows / MIN_BLOCK));
    // Cuts fall between tiles, so that a block shares the strips of points that are in memory.
    long[] bounds =
        Arrays.stream(Pool.cut((rows + STRIP - 1L) / STRIP, count))
            .map(tiles -> Math.min(tiles * STRIP, rows))
            .toArray();
    List<Block> blocks =
        IntStream.range(0, count)
            .parallel()
            .mapToObj(b -> all.part((int) bounds[b], (int) (bounds[b + 1] - bounds[b])))
            .map(share -> Block.of(objective, share))
            .toList();
    return new Session() {
      @Override
      public ScanResult scan(Scan scan) {
        return ScanResult.join(
            blocks.parallelStream().map(block -> block.scan(scan)).toList(), bounds);
      }

      @Override
      public int tasks() {
        return 0;
      }

      @Override
      public void close() {}
    };
  }
}
