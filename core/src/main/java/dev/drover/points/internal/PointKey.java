package dev.drover.points.internal;

import java.util.Arrays;

/** The coordinates of a point as the key of a hash table, with −0 equal to 0. */
public final class PointKey {
  private final double[] coordinates;

  /** Takes the first {@code dimension} entries of a row. */
  public PointKey(double[] row, int dimension) {
    coordinates = new double[dimension];
    Arrays.setAll(coordinates, j -> row[j] + 0.0);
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
}
