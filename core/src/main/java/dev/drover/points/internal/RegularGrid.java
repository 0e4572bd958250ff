package dev.drover.points.internal;

import dev.drover.points.Points;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Regular grids, whose last input runs fastest. */
public final class RegularGrid {
  private RegularGrid() {}

  /** Returns every combination of one level for each input. */
  public static Points of(List<double[]> levels) {
    int count = levels.stream().mapToInt(axis -> axis.length).reduce(1, Math::multiplyExact);
    Points.Builder grid = Points.builder(levels.size());
    double[] point = new double[levels.size()];
    for (int index = 0; index < count; index++) {
      int digits = index;
      for (int j = point.length - 1; j >= 0; j--) {
        point[j] = levels.get(j)[digits % levels.get(j).length];
        digits /= levels.get(j).length;
      }
      grid.add(point);
    }
    return grid.build();
  }

  /** Returns the grid in the unit cube that has the levels i / (levels − 1) in each input. */
  public static Points withEnds(int dimension, int levels) {
    double[] axis = IntStream.range(0, levels).mapToDouble(i -> i / (levels - 1.0)).toArray();
    return of(Collections.nCopies(dimension, axis));
  }

  /** Returns the middles of so many equal parts of [0, 1]. */
  public static double[] middles(int count) {
    return IntStream.range(0, count).mapToDouble(i -> (i + 0.5) / count).toArray();
  }
}
