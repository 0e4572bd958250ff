package dev.drover.select.internal;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.linalg.internal.Vectors;
import dev.drover.points.internal.Tiles;
import java.util.ArrayList;
import java.util.List;

/** The rows whose coarse score at some step is near the lowest among those that may be picked. */
final class Contenders {
  private static final int MOST_ENTRIES = 1 << 19;

  private record Entry(int step, int row, float score) {}

  private final Tiles sites;
  private final Visited visited;
  private final double[] lowest;
  private final List<Entry> entries = new ArrayList<>();

  Contenders(Tiles sites, Visited visited, int steps) {
    this.sites = sites;
    this.visited = visited;
    this.lowest = Vectors.filled(steps, Double.POSITIVE_INFINITY);
  }

  double lowest(int step) {
    return lowest[step];
  }

  /** Keeps the rows of a tile that are at most {@code slack} above the lowest so far. */
  void consider(int step, int tile, float[] scores, double slack) {
    for (int i = 0; i < sites.count(tile); i++) {
      if (scores[i] <= lowest[step] + slack) {
        int row = tile * STRIP + i;
        entries.add(new Entry(step, row, scores[i]));
        if (scores[i] < lowest[step] && visited.isFree(sites.row(row), step)) {
          lowest[step] = scores[i];
        }
      }
    }
  }

  /** Returns whether so many rows are near the lowest that screening is of no use. */
  boolean overflowed() {
    return entries.size() > MOST_ENTRIES;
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
