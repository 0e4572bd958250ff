package dev.drover.select.internal.block;

import dev.drover.points.internal.PointKey;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** The points that may not be picked at each step of the current scan. */
final class Visited {
  private final int dimension;
  private final Set<PointKey> settled = new HashSet<>();
  private final Map<PointKey, Integer> guessed = new HashMap<>();
  private int settledCount;
  private int[] counts = {};

  Visited(int dimension) {
    this.dimension = dimension;
  }

  Visited copy() {
    Visited copy = new Visited(dimension);
    copy.settled.addAll(settled);
    copy.settledCount = settledCount;
    return copy;
  }

  /** Moves on, or back, to a scan. */
  void follow(Scan scan) {
    counts = scan.visitedCounts();
    if (settledCount > counts[0]) {
      settled.clear();
      settledCount = 0;
    }
    for (; settledCount < counts[0]; settledCount++) {
      settled.add(new PointKey(scan.visited().row(settledCount), dimension));
    }
    guessed.clear();
    for (int i = settledCount; i < scan.visited().size(); i++) {
      guessed.putIfAbsent(new PointKey(scan.visited().row(i), dimension), i);
    }
  }

  boolean isFree(double[] site, int step) {
    PointKey key = new PointKey(site, dimension);
    return !settled.contains(key) && guessed.getOrDefault(key, Integer.MAX_VALUE) >= counts[step];
  }
}
