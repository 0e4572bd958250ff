package dev.drover.select.internal.block;

import static dev.drover.linalg.internal.CoarseLoop.GROUP;

import dev.drover.linalg.internal.Vectors;
import java.util.ArrayList;
import java.util.List;

/** The rows whose coarse score at some step is near the lowest among those that may be picked. */
final class Contenders {
  private static final int MAX_ENTRIES = 1 << 19;

  private record Entry(int step, int row, float score) {}

  private final BlockSites sites;
  private final Visited visited;
  private final double[] lowest;
  private final List<Entry> entries = new ArrayList<>();

  Contenders(BlockSites sites, Visited visited, int steps) {
    this.sites = sites;
    this.visited = visited;
    this.lowest = Vectors.filled(steps, Double.POSITIVE_INFINITY);
  }

  double lowest(int step) {
    return lowest[step];
  }

  /** Keeps the rows of a group that are at most {@code slack} above the lowest so far. */
  void consider(int step, int firstRow, float[] scores, int from, double slack) {
    for (int i = 0; i < Math.min(GROUP, sites.size() - firstRow); i++) {
      if (scores[from + i] <= lowest[step] + slack) {
        int row = firstRow + i;
        entries.add(new Entry(step, row, scores[from + i]));
        if (scores[from + i] < lowest[step] && visited.isFree(sites.point(row), step)) {
          lowest[step] = scores[from + i];
        }
      }
    }
  }

  /** Returns whether so many rows are near the lowest that screening is of no use. */
  boolean overflowed() {
    return entries.size() > MAX_ENTRIES;
  }

  /** Returns, in ascending order, the kept rows that are within a margin of the lowest of all. */
  int[] within(double margin) {
    return entries.stream()
        .filter(entry -> entry.score <= lowest[entry.step] + margin)
        .mapToInt(Entry::row)
        .distinct()
        .sorted()
        .toArray();
  }
}
