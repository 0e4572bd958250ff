package dev.drover.linalg.internal;

import java.util.Optional;

/**
 * The product Matérn 3/2 kernel in single precision, for screening: twice the lanes and half the
 * memory of {@link Loops}. No result depends on its bits, so it has no plain twin.
 *
 * <p>With u = 2⁻²⁴, a value is within (d² + 6 d + 16) u of the kernel at the given coordinates, for
 * d up to {@link #MAX_DIMENSION}. An instance has its own scratch strips and serves one thread.
 */
public interface CoarseLoop {
  /** Up to here the kernel is below u wherever its exponential leaves the range of a float. */
  int MAX_DIMENSION = 32;

  /**
   * The rows of a tile are stored in groups of this many, so that a step reads straight through.
   */
  int GROUP = 64;

  /**
   * Returns where a tile keeps an entry. The column after the coordinates is stored last, as a
   * whole.
   */
  static int index(int row, int column, int dimension) {
    return column == dimension
        ? dimension * Loops.STRIP + row
        : (row / GROUP * dimension + column) * GROUP + row % GROUP;
  }

  /** Returns a new instance, if the Vector API is in use. */
  static Optional<CoarseLoop> create() {
    return LoopsChoice.fallbackReason().isEmpty()
        ? Optional.of(LoopsChoice.coarse())
        : Optional.empty();
  }

  /**
   * Sets out = keep · in + amount · K(tile, point) − drift · the column after the coordinates, on
   * all lanes. The coordinates are multiplied by their rates.
   */
  void step(
      float[] tile, float[] point, float keep, float amount, float drift, float[] in, float[] out);

  /** Returns whether every lane lies from {@code low} to {@code high}. */
  boolean isWithin(float[] x, float low, float high);

  /** Sets lowest = min(lowest, x). */
  void lower(float[] x, float[] lowest);
}
