package dev.drover.optimize.internal.local;

/** The one or two rows of a trial, and where they would go. Trackers reuse one instance. */
public final class Change {
  private final MutableDesign layout;
  private final int[] rows = new int[2];
  private final double[][] points;
  private int count;

  public Change(MutableDesign layout) {
    this.layout = layout;
    this.points = new double[2][layout.dimension()];
  }

  public void move(int row, double[] point) {
    count = 1;
    rows[0] = row;
    System.arraycopy(point, 0, points[0], 0, point.length);
  }

  public void swap(int first, int second, int column) {
    count = 2;
    rows[0] = first;
    rows[1] = second;
    layout.read(first, points[0])[column] = layout.column(column)[second];
    layout.read(second, points[1])[column] = layout.column(column)[first];
  }

  public int count() {
    return count;
  }

  public int row(int index) {
    return rows[index];
  }

  /** Returns all the rows, each plus an offset. */
  public int[] rows(int offset) {
    return count == 1
        ? new int[] {offset + rows[0]}
        : new int[] {offset + rows[0], offset + rows[1]};
  }

  public double[] point(int index) {
    return points[index];
  }

  /**
   * Trades the points with those of the layout: one call applies the change, a second undoes it.
   */
  public void toggle() {
    for (int c = 0; c < count; c++) {
      for (int j = 0; j < layout.dimension(); j++) {
        double[] column = layout.column(j);
        double old = column[rows[c]];
        column[rows[c]] = points[c][j];
        points[c][j] = old;
      }
    }
  }
}
