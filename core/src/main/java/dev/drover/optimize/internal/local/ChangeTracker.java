package dev.drover.optimize.internal.local;

/** A tracker to which a swap is no more than two rows that move. */
public abstract class ChangeTracker implements Tracker {
  protected final MutableDesign layout;
  protected final Change change;

  public ChangeTracker(MutableDesign layout) {
    this.layout = layout;
    this.change = new Change(layout);
  }

  /** Returns the loss of the layout, in which the rows of {@link #change} have just moved. */
  protected abstract double changed();

  /** Takes the state that {@link #changed} found, now that the rows have moved for good. */
  protected abstract void keep();

  @Override
  public final double tryMove(int row, double[] point) {
    change.move(row, point);
    return trial();
  }

  @Override
  public final double trySwap(int first, int second, int column) {
    change.swap(first, second, column);
    return trial();
  }

  private double trial() {
    change.toggle();
    double value = changed();
    change.toggle();
    return value;
  }

  @Override
  public final void accept() {
    change.toggle();
    keep();
  }
}
