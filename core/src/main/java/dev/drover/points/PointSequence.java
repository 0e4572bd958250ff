package dev.drover.points;

import java.io.Serializable;

/**
 * A long sequence of points, of which any range can be made without the points before it. That is
 * what lets each executor generate its own share of the candidates.
 */
public interface PointSequence extends Serializable {
  /** Returns the number of coordinates of a point. */
  int dimension();

  /** Returns {@code count} consecutive points from index {@code first} on, the same every time. */
  Points range(long first, int count);

  /** Returns the first {@code count} points. */
  default Points first(int count) {
    return range(0, count);
  }
}
