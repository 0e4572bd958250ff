package dev.drover.optimize.internal;

import dev.drover.linalg.internal.Vectors;
import java.io.Serializable;

/** The bounds of each coordinate. */
record Box(double[] lower, double[] upper) implements Serializable {
  static Box unit(int dimension) {
    return new Box(new double[dimension], Vectors.filled(dimension, 1));
  }

  int dimension() {
    return lower.length;
  }

  double width(int column) {
    return upper[column] - lower[column];
  }

  double clamp(int column, double value) {
    return Math.max(lower[column], Math.min(upper[column], value));
  }

  /** Mirrors a value that has left the box back into it, so that no two pile up on a face. */
  double reflect(int column, double value) {
    return clamp(column, 2 * clamp(column, value) - value);
  }
}
