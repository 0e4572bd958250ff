package dev.drover.select;

import dev.drover.points.Points;
import dev.drover.select.internal.Pool;
import dev.drover.select.internal.block.Block;
import dev.drover.select.internal.block.CandidateRange;
import dev.drover.select.internal.block.Scan;
import dev.drover.select.internal.block.ScanResult;
import dev.drover.select.internal.rule.Objective;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** A pool that behaves like a bad cluster: it loses blocks, and stragglers repeat old scans. */
record UnreliablePool(Points points, int blockCount) implements Pool {
  @Override
  public int dimension() {
    return points.dimension();
  }

  @Override
  public long size() {
    return points.size();
  }

  @Override
  public Session open(Objective objective) {
    long[] bounds = Pool.cut(size(), blockCount);
    Block[] blocks = new Block[blockCount];
    List<Scan> past = new ArrayList<>();
    SplittableRandom random = new SplittableRandom(blockCount);
    return new Session() {
      @Override
      public ScanResult scan(Scan scan) {
        past.add(scan);
        List<ScanResult> findings = new ArrayList<>();
        for (int b = 0; b < blockCount; b++) {
          if (blocks[b] == null || random.nextInt(5) == 0) {
            blocks[b] =
                Block.of(
                    objective,
                    CandidateRange.of(
                        points.range((int) bounds[b], (int) (bounds[b + 1] - bounds[b]))));
          }
          if (random.nextInt(5) == 0) {
            blocks[b].scan(past.get(random.nextInt(past.size())));
          }
          findings.add(blocks[b].scan(scan));
        }
        return ScanResult.join(findings, bounds);
      }

      @Override
      public int tasks() {
        return 1;
      }

      @Override
      public void close() {}
    };
  }
}
