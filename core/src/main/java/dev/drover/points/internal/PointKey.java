package dev.drover.points.internal;

import dev.drover.points.Points;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** The coordinates of a point as the key of a hash table, with −0 equal to 0. */
public final class PointKey {
  private final double[] coordinates;

  /** Takes the first {@code dimension} entries of a row. */
  public PointKey(double[] row, int dimension) {
    coordinates = new double[dimension];
    Arrays.setAll(coordinates, j -> row[j] + 0.0);
  }

  /** Returns the key of each of some points. */
  public static List<PointKey> of(Points points) {
    return IntStream.range(0, points.size())
        .mapToObj(row -> new PointKey(points.row(row), points.dimension()))
        .toList();
  }

  /** Returns whether each of some points is one of many. */
  public static boolean areAmong(Points some, Points all) {
    Set<PointKey> missing = new HashSet<>(of(some));
    for (int row = 0; row < all.size(); row++) {
      missing.remove(new PointKey(all.row(row), all.dimension()));
    }
    return missing.isEmpty();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof PointKey key && Arrays.equals(coordinates, key.coordinates);
  }

  @Override
  public int hashCode() {
    long hash = 0;
    for (double coordinate : coordinates) {
      // Grid coordinates differ in their top bits alone, which Arrays.hashCode spreads poorly.
      hash =
          (Long.rotateLeft(hash, 29) ^ Double.doubleToLongBits(coordinate)) * 0x9E3779B97F4A7C15L;
    }
    return Long.hashCode(hash);
  }

  /**
   * Returns the lowest row of some candidates that holds each of some picks. A repeated pick gets
   * the next such row.
   */
  public static long[] rowsOf(Points picks, Points candidates) {
    Map<PointKey, Deque<Integer>> wanted = new HashMap<>();
    for (int i = 0; i < picks.size(); i++) {
      wanted
          .computeIfAbsent(new PointKey(picks.row(i), picks.dimension()), key -> new ArrayDeque<>())
          .add(i);
    }
    long[] rows = new long[picks.size()];
    for (int row = 0, left = rows.length; left > 0; row++) {
      Deque<Integer> waiting =
          wanted.get(new PointKey(candidates.row(row), candidates.dimension()));
      if (waiting != null && !waiting.isEmpty()) {
        rows[waiting.remove()] = row;
        left--;
      }
    }
    return rows;
  }
}
