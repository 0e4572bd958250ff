package dev.drover.distribution.internal;

import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Vectors;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How the values of one input become the coordinates that kernels and distances work on. A value is
 * a number, the index of a category, or NaN for a gap.
 */
public sealed interface Coding extends Serializable {
  /**
   * How far apart two categories are, or a gap and a number, in standard deviations. So are the
   * values of a column with equally many zeros and ones.
   */
  double DISTANCE = 2;

  /** Returns the number of coordinates. */
  default int width() {
    return 1;
  }

  /** Returns one coordinate of a value. */
  double coordinate(double value, int axis);

  /** Returns the value whose coordinates start at an index of a point. */
  double value(double[] point, int first);

  /** Returns whether a coordinate marks a category or a gap, and so is in standard deviations. */
  default boolean isMark(int axis) {
    return false;
  }

  /** A number as it is. */
  record Plain() implements Coding {
    @Override
    public double coordinate(double value, int axis) {
      return value;
    }

    @Override
    public double value(double[] point, int first) {
      return point[first];
    }
  }

  /** The natural logarithm of a number between two positive bounds. */
  record Logarithm(double lower, double upper) implements Coding {
    @Override
    public double coordinate(double value, int axis) {
      return StrictMath.log(value);
    }

    @Override
    public double value(double[] point, int first) {
      return Math.max(lower, Math.min(upper, StrictMath.exp(point[first])));
    }
  }

  /**
   * A number that counts as the mean where it is missing.
   *
   * @param marksGaps whether a second coordinate tells the gaps from the numbers
   */
  record Filled(double mean, boolean marksGaps) implements Coding {
    /** Returns the coding of a column that has some numbers. */
    public static Filled of(double[] values) {
      double[] present = Arrays.stream(values).filter(Double::isFinite).toArray();
      return new Filled(
          Arrays.stream(present).map(value -> value / present.length).sum(),
          present.length < values.length);
    }

    @Override
    public int width() {
      return marksGaps ? 2 : 1;
    }

    @Override
    public double coordinate(double value, int axis) {
      if (axis == 0) {
        return Double.isFinite(value) ? value : mean;
      }
      return Double.isFinite(value) ? 0 : DISTANCE;
    }

    @Override
    public double value(double[] point, int first) {
      return marksGaps && point[first + 1] > 0 ? Double.NaN : point[first];
    }

    @Override
    public boolean isMark(int axis) {
      return axis > 0;
    }
  }

  /**
   * Categories without an order: any two are {@link #DISTANCE} apart. Too many for an axis each get
   * different corners of a cube, which are that far apart in root mean square.
   *
   * @param places the coordinates of each category
   * @param elsewhere those of any other
   */
  record Levels(double[][] places, double[] elsewhere) implements Coding {
    private static final int MAX_AXES = 16;
    private static final int MIN_ROWS = 5;
    private static final double MIN_SHARE = 1e-3;

    /**
     * Multiplying by an odd number permutes the patterns of 16 bits, and this one scatters them.
     */
    private static final int SCATTER = 0x9E37;

    /** Places so many categories, with any other in their midst. */
    public static Levels of(int count) {
      double[][] places =
          IntStream.range(0, count).mapToObj(level -> place(level, count)).toArray(double[][]::new);
      return new Levels(
          places,
          count == 0
              ? new double[0]
              : Matrices.combination(Vectors.filled(count, 1.0 / count), places));
    }

    /**
     * Places categories with so many rows each. Among many, the {@linkplain #common rare} ones
     * count as one.
     */
    public static Levels ofSizes(int[] sizes) {
      int[] common = common(sizes);
      if (common.length == sizes.length) {
        return of(sizes.length);
      }
      Levels pooled = withRest(common.length);
      double[][] places = new double[sizes.length][];
      Arrays.fill(places, pooled.elsewhere);
      IntStream.range(0, common.length).forEach(k -> places[common[k]] = pooled.places[k]);
      return new Levels(places, pooled.elsewhere);
    }

    /** Places so many categories, and all others as one more. */
    public static Levels withRest(int count) {
      double[][] places = of(count + 1).places;
      return new Levels(Arrays.copyOfRange(places, 1, places.length), places[0]);
    }

    /** Returns the categories that get a place of their own. A column of identifiers has none. */
    public static int[] common(int[] sizes) {
      double fewest =
          sizes.length <= MAX_AXES ? 0 : Math.max(MIN_ROWS, MIN_SHARE * Arrays.stream(sizes).sum());
      return IntStream.range(0, sizes.length).filter(level -> sizes[level] >= fewest).toArray();
    }

    private static double[] place(int level, int count) {
      if (count <= 2) {
        return Vectors.filled(count - 1, DISTANCE * level);
      }
      double[] place = new double[Math.min(count, MAX_AXES)];
      if (count <= MAX_AXES) {
        place[level] = DISTANCE / Math.sqrt(2);
      } else {
        double edge = DISTANCE / Math.sqrt(MAX_AXES / 2.0);
        Arrays.setAll(place, j -> edge * (((level * SCATTER) >> j) & 1));
      }
      return place;
    }

    @Override
    public int width() {
      return elsewhere.length;
    }

    @Override
    public double coordinate(double value, int axis) {
      return (Double.isNaN(value) ? elsewhere : places[(int) value])[axis];
    }

    @Override
    public double value(double[] point, int first) {
      for (int level = 0; level < places.length; level++) {
        if (Arrays.equals(places[level], 0, width(), point, first, first + width())) {
          return level;
        }
      }
      return Double.NaN;
    }

    @Override
    public boolean isMark(int axis) {
      return true;
    }
  }
}
