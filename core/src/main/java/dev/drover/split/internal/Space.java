package dev.drover.split.internal;

import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Seeds;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The rows of a table as points, between which the distance is Euclidean. */
public record Space(int size, List<Coordinate> axes) {
  /** So many rows of a region tell along which axis it is widest. */
  private static final int SAMPLED_ROWS = 1 << 10;

  /** Returns the number of axes. */
  public int dimension() {
    return axes.size();
  }

  /** Returns this space with further axes. */
  public Space with(List<Coordinate> more) {
    return new Space(size, Stream.concat(axes.stream(), more.stream()).toList());
  }

  /** Returns a level for each set of rows at one point, going by a hash of 64 bits. */
  public Categories copies() {
    return Categories.of(hashes());
  }

  /** Returns that hash of each row. */
  public long[] hashes() {
    long[] hashes = new long[size];
    for (Coordinate axis : axes) {
      Arrays.setAll(
          hashes, row -> Seeds.derive(hashes[row], Double.doubleToLongBits(axis.at(row) + 0.0)));
    }
    return hashes;
  }

  /** Returns some rows, without the axes on which they all agree, but with at least one. */
  Points points(int[] rows) {
    List<Coordinate> varying =
        axes.stream()
            .filter(axis -> Arrays.stream(rows).anyMatch(row -> axis.at(row) != axis.at(rows[0])))
            .toList();
    double[] point = new double[Math.max(1, varying.size())];
    Points.Builder points = Points.builder(point.length);
    for (int row : rows) {
      for (int j = 0; j < varying.size(); j++) {
        point[j] = varying.get(j).at(row);
      }
      points.add(point);
    }
    return points.build();
  }

  /** Returns the axis along which some rows vary most, judged by an evenly spread sample. */
  public int widest(int[] rows) {
    int count = Math.min(rows.length, SAMPLED_ROWS);
    int[] sample =
        IntStream.range(0, count).map(i -> rows[(int) ((long) i * rows.length / count)]).toArray();
    double[] variances =
        axes.stream()
            .map(axis -> Arrays.stream(sample).mapToDouble(axis::at).toArray())
            .mapToDouble(values -> Vectors.variance(values))
            .toArray();
    return IntStream.range(0, variances.length)
        .boxed()
        .max(Comparator.comparingDouble(j -> variances[j]))
        .orElseThrow();
  }
}
