package dev.drover.select.internal;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.linalg.internal.Memory;
import dev.drover.points.Points;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Candidates in this JVM, one block for each thread. */
public record LocalPool(Share all, int threads) implements Pool {
  /** With fewer rows than this a block is not worth a thread. */
  private static final int LEAST_BLOCK = 1 << 13;

  /** Returns points that the calling thread scans alone. */
  public static LocalPool onOneThread(Points points) {
    return new LocalPool(Share.of(points), 1);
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
    int count = Math.max(1, Math.min(threads, rows / LEAST_BLOCK));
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
      public Findings scan(Scan scan) {
        return Findings.join(
            blocks.parallelStream().map(block -> block.scan(scan)).toList(), bounds);
      }

      @Override
      public boolean isRemote() {
        return false;
      }

      @Override
      public void close() {}
    };
  }
}
