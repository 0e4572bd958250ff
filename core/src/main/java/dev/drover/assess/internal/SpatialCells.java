package dev.drover.assess.internal;

import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A partition of space into boxes that each hold few training and test points, by halving the
 * widest input again and again. The units of the inputs do not change it.
 */
public final class SpatialCells {
  /** Where a cut falls between two values: off the middle, where a grid would have a point. */
  private static final double CUT = 0.499_913_7;

  private final Points train;
  private final Points test;
  private final double[] lengths;
  private final int most;
  private final List<Cell> cells = new ArrayList<>();

  /** The points x with low &lt; x ≤ high, and the test rows among them in ascending order. */
  public record Cell(double[] low, double[] high, int[] testRows) {
    /** Returns the rows of the points that lie in this cell. */
    public int[] rowsOf(Points points) {
      return IntStream.range(0, points.size()).filter(i -> contains(points, i)).toArray();
    }

    private boolean contains(Points points, int row) {
      for (int j = 0; j < low.length; j++) {
        double x = points.get(row, j);
        if (x <= low[j] || x > high[j]) {
          return false;
        }
      }
      return true;
    }
  }

  private record Cut(int input, double value) {}

  /**
   * Cuts until no cell has more than {@code most} training points or test points, unless they all
   * coincide. Distances along each input count in multiples of its length.
   */
  public SpatialCells(Points train, Points test, double[] lengths, int most) {
    this.train = train;
    this.test = test;
    this.lengths = lengths;
    this.most = most;
    divide(
        Vectors.filled(lengths.length, Double.NEGATIVE_INFINITY),
        Vectors.filled(lengths.length, Double.POSITIVE_INFINITY),
        IntStream.range(0, train.size() + test.size()).toArray());
  }

  public List<Cell> all() {
    return cells;
  }

  /**
   * Returns up to {@code count} cells spread evenly over the space, with test points if any has.
   */
  public List<Cell> spread(int count) {
    List<Cell> tested =
        cells.stream().filter(cell -> cell.testRows.length > 0 || test.size() == 0).toList();
    int taken = Math.min(count, tested.size());
    return IntStream.range(0, taken)
        .mapToObj(i -> tested.get((2 * i + 1) * tested.size() / (2 * taken)))
        .toList();
  }

  /** Returns the training rows in a cell and nearest to it, {@code count} at most, ascending. */
  public int[] neighbours(Cell cell, int count) {
    long[] keys = new long[train.size()];
    for (int i = 0; i < keys.length; i++) {
      double squared = 0;
      for (int j = 0; j < lengths.length; j++) {
        double x = train.get(i, j);
        double gap = Math.max(0, Math.max(cell.low[j] - x, x - cell.high[j])) / lengths[j];
        squared += gap * gap;
      }
      // Single precision lets distances tie, and go to the lowest row, whatever their rounding.
      keys[i] = (long) Float.floatToIntBits((float) squared) << Integer.SIZE | i;
    }
    Arrays.sort(keys);
    return Arrays.stream(keys).limit(count).mapToInt(key -> (int) key).sorted().toArray();
  }

  /** The rows count through the training points and then the test points. */
  private void divide(double[] low, double[] high, int[] rows) {
    int[] testRows = Arrays.stream(rows).map(i -> i - train.size()).filter(i -> i >= 0).toArray();
    boolean small = Math.max(testRows.length, rows.length - testRows.length) <= most;
    Optional<Cut> found = small ? Optional.empty() : cut(rows);
    if (found.isEmpty()) {
      cells.add(new Cell(low, high, testRows));
      return;
    }
    Cut cut = found.get();
    IntPredicate below = row -> coordinate(row, cut.input) <= cut.value;
    divide(low, moved(high, cut), Arrays.stream(rows).filter(below).toArray());
    divide(moved(low, cut), high, Arrays.stream(rows).filter(below.negate()).toArray());
  }

  private Optional<Cut> cut(int[] rows) {
    Optional<Cut> best = Optional.empty();
    double widest = -1;
    for (int j = 0; j < lengths.length; j++) {
      int input = j;
      double[] x = Arrays.stream(rows).mapToDouble(i -> coordinate(i, input)).sorted().toArray();
      double width = Vectors.meanSquare(Vectors.scaled(1 / lengths[j], Vectors.centred(x)));
      if (x[0] < x[x.length - 1] && width > widest + 1e-6 * Math.abs(widest)) {
        widest = width;
        best = Optional.of(new Cut(j, nearMedian(x)));
      }
    }
    return best;
  }

  /** Returns a value in the gap nearest to the middle of sorted values that are not all equal. */
  private static double nearMedian(double[] x) {
    int gap = 0;
    for (int i = 1; i < x.length; i++) {
      if (x[i - 1] < x[i] && Math.abs(2 * i - x.length) < Math.abs(2 * gap - x.length)) {
        gap = i;
      }
    }
    return Math.min(x[gap - 1] + CUT * (x[gap] - x[gap - 1]), Math.nextDown(x[gap]));
  }

  private static double[] moved(double[] corner, Cut cut) {
    double[] moved = corner.clone();
    moved[cut.input] = cut.value;
    return moved;
  }

  private double coordinate(int row, int input) {
    return row < train.size() ? train.get(row, input) : test.get(row - train.size(), input);
  }
}
