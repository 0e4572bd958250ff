package dev.drover.distribution;

import dev.drover.points.PointSequence;
import dev.drover.points.Points;
import dev.drover.points.internal.Checks;
import dev.drover.points.internal.Seeds;
import java.util.stream.IntStream;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/** The rows of a sample, each once and then over again. The order is found when first needed. */
final class RowOrder implements PointSequence {
  private static final long serialVersionUID = 1L;

  enum Kind {
    /** Every prefix is representative; see {@link Halving}. */
    BALANCED,
    /** Every order is equally likely. */
    SHUFFLED
  }

  private final Points rows;
  private final Kind kind;
  private final long seed;
  private int @Nullable [] order;

  RowOrder(Points rows, Kind kind, long seed) {
    this.rows = rows;
    this.kind = kind;
    this.seed = seed;
  }

  @Override
  public int dimension() {
    return rows.dimension();
  }

  @Override
  public Points range(long first, int count) {
    Checks.requireRange(first, count);
    int[] all = order();
    return rows.rows(
        IntStream.range(0, count).map(i -> all[(int) ((first + i) % all.length)]).toArray());
  }

  private synchronized int[] order() {
    if (order == null) {
      RandomGenerator random = Seeds.generator(seed);
      order = kind == Kind.BALANCED ? Halving.order(rows, random) : shuffled(random);
    }
    return order;
  }

  private int[] shuffled(RandomGenerator random) {
    int[] indices = MathArrays.natural(rows.size());
    MathArrays.shuffle(indices, random);
    return indices;
  }
}
