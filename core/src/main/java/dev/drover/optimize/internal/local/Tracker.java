package dev.drover.optimize.internal.local;

/**
 * Follows a positive loss while one or two rows of a layout change at a time. A trial changes
 * nothing until it is accepted.
 */
public interface Tracker {
  /** Returns the loss of the layout as it stands. */
  double value();

  /** Returns what the loss would be with a row moved to a point. */
  double tryMove(int row, double[] point);

  /** Returns what the loss would be if two rows exchanged their values in one column. */
  double trySwap(int first, int second, int column);

  /** Applies the last trial to the layout. */
  void accept();
}
