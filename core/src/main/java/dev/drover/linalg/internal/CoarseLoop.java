package dev.drover.linalg.internal;

import java.util.Optional;

/**
 * The product Matérn 3/2 kernel in single precision, for screening: twice the lanes and half the
 * memory of {@link Loops}. No result depends on its bits, so it has no plain twin.
 *
 * <p>It takes one small <em>group</em> of rows through a whole batch of updates. Memory is then
 * read at an even pace, which the processor's prefetcher can keep ahead of. A group is {@link
 * #GROUP} entries of each coordinate, multiplied by its rate, and then as many of the potential.
 *
 * <p>With u = 2⁻²⁴, a value is within (d² + 6 d + 16) u of the kernel at the given coordinates, for
 * d up to {@link #MAX_DIMENSION}. An instance has its own scratch space and serves one thread.
 */
public interface CoarseLoop {
  /** Up to here the kernel is below u wherever its exponential leaves the range of a float. */
  int MAX_DIMENSION = 32;

  /** The number of rows in a group. */
  int GROUP = 64;

  /** The most updates in a batch, whose scratch space then fits the first-level cache. */
  int MAX_UPDATES = 32;

  /**
   * Updates of the form score ← keep · score + amount · K(row, point) − drift · potential. Each
   * array has one entry for each update.
   *
   * @param points the coordinates of one update after another, multiplied by their rates
   * @param floors the scores that the caller wants to hear of are those below these
   * @param farthest at least the greatest sum of the distances along the inputs, from a row to a
   *     point
   */
  record Batch(
      float[] points,
      float[] keeps,
      float[] amounts,
      float[] drifts,
      float[] floors,
      double farthest) {
    /** Returns the number of updates. */
    public int size() {
      return keeps.length;
    }

    /** Returns the number of coordinates. */
    public int dimension() {
      return points.length / size();
    }
  }

  /** Returns a new instance, if the Vector API is in use. */
  static Optional<CoarseLoop> create() {
    return LoopsChoice.fallbackReason().isEmpty()
        ? Optional.of(LoopsChoice.coarse())
        : Optional.empty();
  }

  /**
   * Takes the group at {@code sites[at]}, whose scores start at {@code scores[from]}, through a
   * batch. Its scores after each update go one after another into {@code trace}, which may be the
   * same array as {@code scores}.
   *
   * @return whether all of them lie from their update's floor to {@code ceiling}
   */
  boolean trace(
      float[] sites, int at, Batch batch, float[] scores, int from, float ceiling, float[] trace);

  /**
   * Sets out = Σ weights[c] · (the scores after update c) − lean · potential, for the group whose
   * potential starts at {@code sites[at]}.
   *
   * @return whether any of that is below {@code bar}
   */
  boolean blend(
      float[] trace, float[] weights, float[] sites, int at, float lean, float bar, float[] out);
}
