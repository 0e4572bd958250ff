package dev.drover.points.internal;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.internal.Wrapping;
import dev.drover.linalg.internal.Loops;
import dev.drover.points.Points;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * Rows of numbers stored as column-major tiles, the layout that {@link Loops} work on.
 *
 * <p>Whoever allocates a strip fills it before handing it on, and nobody writes to it afterwards.
 * That lets instances share strips.
 */
public final class Tiles implements Serializable {
  /** Defined by {@link Points}; use {@link #of} and {@link #asPoints}. */
  public static final Wrapping<Points, Tiles> IN_POINTS = new Wrapping<>(Points.class);

  private static final long serialVersionUID = 1L;

  private final int width;
  private final int size;
  private final double[][][] tiles;

  private Tiles(int width, int size, double[][][] tiles) {
    this.width = width;
    this.size = size;
    this.tiles = tiles;
  }

  /** Returns {@code size} rows of zeros, to be filled. */
  public static Tiles allocate(int width, int size) {
    int tileCount = size == 0 ? 0 : (size - 1) / STRIP + 1;
    return new Tiles(width, size, new double[tileCount][width][STRIP]);
  }

  /** Returns the points that have the given coordinates, one array for each input. */
  public static Points ofColumns(double[]... columns) {
    Tiles tiles = allocate(0, columns[0].length);
    for (double[] column : columns) {
      tiles = tiles.withColumn(column);
    }
    return tiles.asPoints();
  }

  /** Returns the storage of points, not a copy. */
  public static Tiles of(Points points) {
    return IN_POINTS.unwrap(points);
  }

  /** Returns these rows, which must be finite, as points that share their storage. */
  public Points asPoints() {
    return IN_POINTS.wrap(this);
  }

  /** Returns the number of columns. */
  public int width() {
    return width;
  }

  /** Returns the number of rows. */
  public int size() {
    return size;
  }

  /** Returns the number of tiles. */
  public int tileCount() {
    return tiles.length;
  }

  /** Returns the strips of a tile, not a copy. */
  public double[][] tile(int tile) {
    return tiles[tile];
  }

  /** Returns the number of rows in a tile, which is {@link Loops#STRIP} in all but the last. */
  public int count(int tile) {
    return Math.min(STRIP, size - tile * STRIP);
  }

  /** Returns one entry. */
  public double get(int row, int column) {
    return tiles[Objects.checkIndex(row, size) / STRIP][column][row % STRIP];
  }

  /** Returns a copy of a row. */
  public double[] row(int row) {
    double[][] tile = tiles[Objects.checkIndex(row, size) / STRIP];
    double[] values = new double[width];
    for (int j = 0; j < width; j++) {
      values[j] = tile[j][row % STRIP];
    }
    return values;
  }

  /** Returns a copy of a column. */
  public double[] column(int column) {
    return evaluate((tile, count, out) -> System.arraycopy(tile[column], 0, out, 0, count));
  }

  /** Returns the value of a function at every row. */
  public double[] evaluate(TileFunction function) {
    double[] values = new double[size];
    double[] strip = new double[STRIP];
    for (int t = 0; t < tiles.length; t++) {
      function.apply(tiles[t], count(t), strip);
      System.arraycopy(strip, 0, values, t * STRIP, count(t));
    }
    return values;
  }

  /** Returns these columns followed by {@code more} columns of zeros, to be filled. */
  public Tiles widen(int more) {
    double[][][] wider = new double[tiles.length][][];
    for (int t = 0; t < tiles.length; t++) {
      wider[t] = Arrays.copyOf(tiles[t], width + more);
      for (int j = width; j < width + more; j++) {
        wider[t][j] = new double[STRIP];
      }
    }
    return new Tiles(width + more, size, wider);
  }

  /** Returns these columns followed by one that holds {@code values}. */
  public Tiles withColumn(double[] values) {
    Tiles wider = widen(1);
    for (int t = 0; t < tiles.length; t++) {
      System.arraycopy(values, t * STRIP, wider.tiles[t][width], 0, count(t));
    }
    return wider;
  }

  /** Returns these rows followed by the first {@link #width} entries of {@code row}. */
  public Tiles withRow(double[] row) {
    int last = size / STRIP;
    double[][][] longer = Arrays.copyOf(tiles, last + 1);
    longer[last] = new double[width][];
    for (int j = 0; j < width; j++) {
      longer[last][j] = last < tiles.length ? tiles[last][j].clone() : new double[STRIP];
      longer[last][j][size % STRIP] = row[j];
    }
    return new Tiles(width, size + 1, longer);
  }

  /** Returns {@code count} rows from {@code first} on, shared if that is the start of a tile. */
  public Tiles range(int first, int count) {
    Objects.checkFromIndexSize(first, count, size);
    if (first % STRIP == 0) {
      int end = count == 0 ? first / STRIP : (first + count - 1) / STRIP + 1;
      return new Tiles(width, count, Arrays.copyOfRange(tiles, first / STRIP, end));
    }
    Builder builder = new Builder(width);
    for (int i = first; i < first + count; i++) {
      builder.add(row(i));
    }
    return builder.build();
  }

  /** Returns a copy of the given rows, in that order. */
  public Tiles rows(int[] rows) {
    Tiles picked = allocate(width, rows.length);
    for (int i = 0; i < rows.length; i++) {
      double[][] from = tiles[Objects.checkIndex(rows[i], size) / STRIP];
      double[][] to = picked.tiles[i / STRIP];
      for (int j = 0; j < width; j++) {
        to[j][i % STRIP] = from[j][rows[i] % STRIP];
      }
    }
    return picked;
  }

  /** A function of a row, evaluated on a whole tile at once. */
  @FunctionalInterface
  public interface TileFunction {
    /** Writes the values at the first {@code count} rows of the tile. */
    void apply(double[][] tile, int count, double[] out);
  }

  /** Collects rows whose number is not known in advance. */
  public static final class Builder {
    private final int width;
    private final List<double[][]> tiles = new ArrayList<>();
    private int size;

    /** Starts without rows. */
    public Builder(int width) {
      this.width = width;
    }

    /** Adds the first {@code width} entries of {@code row}. */
    public void add(double[] row) {
      if (size % STRIP == 0) {
        tiles.add(new double[width][STRIP]);
      }
      double[][] tile = tiles.get(size / STRIP);
      for (int j = 0; j < width; j++) {
        tile[j][size % STRIP] = row[j];
      }
      size = Math.incrementExact(size);
    }

    /** Returns the rows added so far. */
    public Tiles build() {
      return new Tiles(width, size, tiles.toArray(double[][][]::new));
    }
  }
}
