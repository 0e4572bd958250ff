package dev.drover.optimize.internal.domain;

import dev.drover.optimize.internal.local.Moves;
import dev.drover.optimize.internal.local.MutableDesign;
import dev.drover.optimize.internal.local.Tracker;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.hipparchus.random.RandomGenerator;

/**
 * Exchanges of two values within a column, which keep a Latin hypercube. Values that are close in
 * rank are tried most, because in a good design almost no distant pair is worth exchanging.
 */
public final class ColumnSwaps implements Moves {
  /** For each column, the free rows from the lowest value to the highest. */
  private final int[][] ranked;

  private final int octaves;
  private int column;
  private int low;
  private int high;

  public ColumnSwaps(MutableDesign layout) {
    ranked = new int[layout.dimension()][];
    for (int j = 0; j < ranked.length; j++) {
      double[] values = layout.column(j);
      ranked[j] =
          IntStream.range(layout.fixed(), layout.size())
              .boxed()
              .sorted(Comparator.comparingDouble(row -> values[row]))
              .mapToInt(Integer::intValue)
              .toArray();
    }
    octaves = Integer.SIZE - Integer.numberOfLeadingZeros(layout.free());
  }

  @Override
  public double propose(Tracker tracker, RandomGenerator random) {
    int count = ranked[0].length;
    if (count < 2) {
      return Double.POSITIVE_INFINITY;
    }
    int reach = Math.min(count - 1, 2 << random.nextInt(octaves));
    int gap = 1 + random.nextInt(reach);
    column = random.nextInt(ranked.length);
    low = random.nextInt(count - gap);
    high = low + gap;
    return tracker.trySwap(ranked[column][low], ranked[column][high], column);
  }

  @Override
  public void accepted() {
    int row = ranked[column][low];
    ranked[column][low] = ranked[column][high];
    ranked[column][high] = row;
  }
}
