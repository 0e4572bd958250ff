package dev.drover.points.internal;

import dev.drover.points.Points;

/** Checks on the points that a user passes in. */
public final class Checks {
  private Checks() {}

  /**
   * Checks the dimension of points, calling them {@code name} in the message.
   *
   * @throws IllegalArgumentException if it differs from the expected one
   */
  public static void requireDimension(Points points, int expected, String name) {
    if (points.dimension() != expected) {
      throw new IllegalArgumentException(
          "%s have dimension %s, not %s".formatted(name, points.dimension(), expected));
    }
  }

  /** Requires that a sequence has so many points from an index on. */
  public static void requireRange(long first, int count) {
    if (first < 0 || count < 0) {
      throw new IllegalArgumentException(
          "a sequence does not have %s points from index %s on".formatted(count, first));
    }
  }
}
