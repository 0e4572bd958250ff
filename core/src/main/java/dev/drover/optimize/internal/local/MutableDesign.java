package dev.drover.optimize.internal.local;

import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;

/** A design that is being changed, stored by column. Its first rows are fixed, the others free. */
public final class MutableDesign {
  private final double[][] columns;
  private final int fixed;

  private MutableDesign(double[][] columns, int fixed) {
    this.columns = columns;
    this.fixed = fixed;
  }

  public static MutableDesign of(Points fixed, Points free) {
    Points all = fixed.concat(free);
    double[][] columns = new double[all.dimension()][];
    Arrays.setAll(columns, Tiles.of(all)::column);
    return new MutableDesign(columns, fixed.size());
  }

  public MutableDesign copy() {
    return new MutableDesign(
        Arrays.stream(columns).map(double[]::clone).toArray(double[][]::new), fixed);
  }

  public int dimension() {
    return columns.length;
  }

  /** Returns the number of rows, fixed and free. */
  public int size() {
    return columns[0].length;
  }

  /** Returns the number of fixed rows, which is also the first free row. */
  public int fixed() {
    return fixed;
  }

  public int free() {
    return size() - fixed;
  }

  /** Returns a column, not a copy. */
  public double[] column(int column) {
    return columns[column];
  }

  public double[] point(int row) {
    return read(row, new double[columns.length]);
  }

  public double[][] rows() {
    double[][] rows = new double[size()][];
    Arrays.setAll(rows, this::point);
    return rows;
  }

  /** Writes a row into {@code point}, and returns that. */
  public double[] read(int row, double[] point) {
    for (int j = 0; j < columns.length; j++) {
      point[j] = columns[j][row];
    }
    return point;
  }

  public void set(int row, double[] point) {
    for (int j = 0; j < columns.length; j++) {
      columns[j][row] = point[j];
    }
  }

  public void setAll(MutableDesign other) {
    for (int j = 0; j < columns.length; j++) {
      System.arraycopy(other.columns[j], 0, columns[j], 0, size());
    }
  }

  /** Writes the squared distance from a point to each row. */
  public void squaredDistances(double[] point, int count, double[] out) {
    Arrays.fill(out, 0, count, 0);
    for (int j = 0; j < columns.length; j++) {
      double[] column = columns[j];
      double x = point[j];
      for (int k = 0; k < count; k++) {
        out[k] += (column[k] - x) * (column[k] - x);
      }
    }
  }

  /** Returns the rows from {@code first} on. */
  public Points points(int first) {
    Points.Builder points = Points.builder(dimension());
    for (int i = first; i < size(); i++) {
      points.add(point(i));
    }
    return points.build();
  }
}
