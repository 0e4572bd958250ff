package dev.drover.points;

import dev.drover.points.internal.Checks;
import dev.drover.points.internal.PointKey;
import dev.drover.points.internal.Tiles;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * An immutable list of points with finite coordinates: a design, or candidates for one.
 *
 * <pre>{@code
 * Points train = Points.of(new double[][] {{0.1, 0.2}, {0.35, 0.85}, {0.6, 0.4}});
 * Points candidates = Sobol.scrambled(2, seed).first(4096);
 * }</pre>
 */
public final class Points implements Serializable {
  private static final long serialVersionUID = 1L;

  static {
    Tiles.IN_POINTS.define(Points::new, points -> points.tiles);
  }

  private final Tiles tiles;

  private Points(Tiles tiles) {
    this.tiles = tiles;
  }

  /**
   * Returns the points with the given coordinates, one row each.
   *
   * @throws IllegalArgumentException if there is no row, or one is ragged or not finite
   */
  public static Points of(double[]... rows) {
    if (rows.length == 0) {
      throw new IllegalArgumentException("no rows give no dimension: use Points.empty(dimension)");
    }
    Builder builder = builder(rows[0].length);
    for (double[] row : rows) {
      builder.add(row);
    }
    return builder.build();
  }

  /** Returns no points, of the given dimension. */
  public static Points empty(int dimension) {
    return builder(dimension).build();
  }

  /** Returns a builder that takes points one at a time. */
  public static Builder builder(int dimension) {
    return new Builder(dimension);
  }

  /** Returns the number of points. */
  public int size() {
    return tiles.size();
  }

  /** Returns the number of coordinates of a point. */
  public int dimension() {
    return tiles.width();
  }

  /** Returns one coordinate of one point, both counted from 0. */
  public double get(int row, int column) {
    return tiles.get(row, column);
  }

  /** Returns the coordinates of one point. */
  public double[] row(int row) {
    return tiles.row(row);
  }

  /** Returns the coordinates of all points, one row each. */
  public double[][] toArray() {
    return IntStream.range(0, size()).mapToObj(this::row).toArray(double[][]::new);
  }

  /**
   * Returns {@code count} consecutive points from row {@code first} on.
   *
   * @throws IndexOutOfBoundsException if they go beyond the last row
   */
  public Points range(int first, int count) {
    return new Points(tiles.range(first, count));
  }

  /** Returns the points in the given rows, in that order. */
  public Points rows(int... rows) {
    return new Points(tiles.rows(rows));
  }

  /** Returns these points followed by the others. */
  public Points concat(Points others) {
    Checks.requireDimension(others, dimension(), "the points to append");
    Builder builder = builder(dimension());
    for (int i = 0; i < size() + others.size(); i++) {
      builder.add(i < size() ? row(i) : others.row(i - size()));
    }
    return builder.build();
  }

  /** Returns the rows that do not repeat an earlier point, in ascending order. */
  public int[] distinctRows() {
    Set<PointKey> seen = new HashSet<>();
    return IntStream.range(0, size())
        .filter(i -> seen.add(new PointKey(row(i), dimension())))
        .toArray();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Points points
        && dimension() == points.dimension()
        && size() == points.size()
        && IntStream.range(0, size()).allMatch(i -> Arrays.equals(row(i), points.row(i)));
  }

  @Override
  public int hashCode() {
    return IntStream.range(0, size())
        .reduce(dimension(), (hash, i) -> 31 * hash + Arrays.hashCode(row(i)));
  }

  @Override
  public String toString() {
    return size() + " points of dimension " + dimension();
  }

  /** Collects points one at a time. */
  public static final class Builder {
    private final int dimension;
    private final Tiles.Builder rows;
    private int size;

    private Builder(int dimension) {
      if (dimension < 1) {
        throw new IllegalArgumentException("the dimension must be at least 1, not " + dimension);
      }
      this.dimension = dimension;
      this.rows = new Tiles.Builder(dimension);
    }

    /**
     * Adds a copy of the point.
     *
     * @throws IllegalArgumentException if it has another dimension or is not finite
     */
    public Builder add(double... point) {
      if (point.length != dimension) {
        throw new IllegalArgumentException(
            "row %s has %s coordinates, not %s".formatted(size, point.length, dimension));
      }
      for (int j = 0; j < dimension; j++) {
        if (!Double.isFinite(point[j])) {
          throw new IllegalArgumentException(
              "coordinates must be finite, but row %s has %s in column %s"
                  .formatted(size, point[j], j));
        }
      }
      rows.add(point);
      size++;
      return this;
    }

    /** Returns the points added so far. */
    public Points build() {
      return new Points(rows.build());
    }
  }
}
