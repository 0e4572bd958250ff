package dev.drover.distribution.internal;

import dev.drover.distribution.Distribution;
import dev.drover.points.PointSequence;
import dev.drover.points.Points;
import dev.drover.points.internal.Checks;
import dev.drover.points.internal.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The points of a distribution's sequences that lie in a region. Each block of them comes from a
 * sequence of its own, so a range needs no earlier block, and within one they stay evenly spread.
 */
public final class KeptPoints implements PointSequence {
  private static final long serialVersionUID = 1L;
  private static final int BLOCK = NodeMeans.MAX_NODES;
  private static final int BATCH = 1 << 10;

  private final Distribution base;
  private final Transform.Region region;
  private final long seed;
  private final boolean random;

  /** The first block, which holds the nodes of most integrals, and the latest of the others. */
  private transient @Nullable Map<Long, Block> blocks;

  private final class Block {
    private final PointSequence draws;
    private final List<double[]> kept = new ArrayList<>();
    private long drawn;

    Block(long number) {
      long own = number == 0 ? seed : Seeds.derive(seed, number);
      draws = random ? base.randomSequence(own) : base.sequence(own);
    }

    synchronized void copy(int from, int to, Points.Builder points) {
      while (kept.size() < to) {
        kept.addAll(Arrays.asList(region.apply(draws.range(drawn, BATCH), drawn).toArray()));
        drawn += BATCH;
      }
      kept.subList(from, to).forEach(points::add);
    }
  }

  /** Takes a region that has some probability, and says whether the draws are independent. */
  public KeptPoints(Distribution base, Transform.Region region, long seed, boolean random) {
    this.base = base;
    this.region = region;
    this.seed = seed;
    this.random = random;
  }

  @Override
  public int dimension() {
    return base.dimension();
  }

  @Override
  public Points range(long first, int count) {
    Checks.requireRange(first, count);
    Points.Builder points = Points.builder(dimension());
    long end = first + count;
    for (long start = first - first % BLOCK; start < end; start += BLOCK) {
      block(start / BLOCK)
          .copy((int) Math.max(0, first - start), (int) Math.min(BLOCK, end - start), points);
    }
    return points.build();
  }

  private synchronized Block block(long number) {
    if (blocks == null) {
      blocks = new HashMap<>();
    }
    blocks.keySet().removeIf(other -> number != 0 && other != 0 && other != number);
    return blocks.computeIfAbsent(number, Block::new);
  }
}
