package dev.drover.kriging.internal;

import dev.drover.distribution.internal.Coordinates;
import dev.drover.kernel.Kernel;
import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.PointTree;
import dev.drover.points.internal.Seeds;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Points with a value each, and the ways to make them fit for a kernel matrix. */
public record Observations(Points points, double[] values) {
  /** As a share of the spacing of the points: enough for a copy with six significant digits. */
  private static final double COPY_DISTANCE = 1e-4;

  /**
   * In standard deviations of the values: more than a steep function changes by over that distance.
   */
  private static final double COPY_DIFFERENCE = 3e-3;

  /** Returns the number of rows. */
  public int size() {
    return values.length;
  }

  /** Returns {@code count} consecutive rows from {@code first} on. */
  public Observations range(int first, int count) {
    return new Observations(
        points.range(first, count), Arrays.copyOfRange(values, first, first + count));
  }

  /** Returns the given rows. */
  public Observations rows(int... rows) {
    return new Observations(points.rows(rows), Matrices.entries(values, rows));
  }

  /** Returns these rows with only some of the inputs. */
  public Observations inputs(int[] inputs) {
    return new Observations(Coordinates.select(points, inputs), values);
  }

  /** Returns these rows followed by the others. */
  public Observations concat(Observations others) {
    return new Observations(points.concat(others.points), Vectors.concat(values, others.values));
  }

  /**
   * Returns the rows that do not repeat both the point and the value of an earlier one. Such a copy
   * is no second observation: it would pass for proof that there is no noise.
   */
  public int[] originalRows() {
    return Tiles.of(points).withColumn(values).asPoints().distinctRows();
  }

  /**
   * Returns these rows with each near-copy of an earlier point moved onto it, and given its value
   * unless that clearly differs. Such a row has lost some digits on its way, and a fit that left it
   * out would predict it from its twin.
   */
  public Observations withExactCopies() {
    if (size() < 2) {
      return this;
    }
    int[] distinct = points.distinctRows();
    Points different = points.rows(distinct);
    double reach = COPY_DISTANCE * Kernel.spacing(distinct.length, points.dimension());
    int[] leaders =
        PointTree.clusters(Coordinates.inUnits(different, Coordinates.spreads(different)), reach);
    int[] groups = Repeats.merged(points).groups();
    double tolerance = COPY_DIFFERENCE * Math.sqrt(Vectors.variance(values));
    int[] rows = IntStream.range(0, size()).toArray();
    double[] restored = values.clone();
    for (int i = 0; i < rows.length; i++) {
      if (leaders[groups[i]] != groups[i]) {
        rows[i] = distinct[leaders[groups[i]]];
        restored[i] =
            Math.abs(values[i] - values[rows[i]]) <= tolerance ? values[rows[i]] : values[i];
      }
    }
    return new Observations(points.rows(rows), restored);
  }

  /** Returns each distinct point once, with the mean of its values. */
  public Observations averaged() {
    Repeats repeats = Repeats.merged(points);
    return new Observations(repeats.points(), repeats.means(values));
  }

  /** Returns all rows, or if there are more than {@code limit} a {@link #subset} of them. */
  public Observations atMost(int limit) {
    return size() <= limit ? this : rows(subset(size(), limit));
  }

  /** Returns at most {@code limit} rows in ascending order: random, but the same every time. */
  public static int[] subset(int size, int limit) {
    return Arrays.stream(shuffled(size, limit)).sorted().toArray();
  }

  /** Returns the same rows as {@link #subset}, in random order. */
  public static int[] shuffled(int size, int limit) {
    var random = Seeds.generator(Seeds.derive(0, "subset of rows"));
    int[] rows = IntStream.range(0, size).toArray();
    int count = Math.min(size, limit);
    for (int i = 0; i < count; i++) {
      int other = i + random.nextInt(size - i);
      int row = rows[other];
      rows[other] = rows[i];
      rows[i] = row;
    }
    return Arrays.copyOf(rows, count);
  }

  /** Returns whether the values are all equal, which rounding would hide from their variance. */
  public static boolean isConstant(double[] values) {
    for (double value : values) {
      if (value != values[0]) {
        return false;
      }
    }
    return true;
  }

  /** Returns these rows with the values divided by the largest in magnitude, unless that is 0. */
  public Observations normalised() {
    double largest = Arrays.stream(values).map(Math::abs).max().orElse(0);
    return largest == 0
        ? this
        : new Observations(points, Arrays.stream(values).map(value -> value / largest).toArray());
  }
}
