package dev.drover.optimize.internal;

import dev.drover.points.Points;
import java.util.Arrays;

/**
 * The centres of equal boxes that tile the unit cube. From about five dimensions on they cover it
 * better than most local optima of as many points, so a minimax search also starts from them.
 */
final class Grid {
  private Grid() {}

  /** Returns the grid of at most so many points whose inputs are cut as evenly as they can be. */
  static Points within(int most, int dimension) {
    int[] cuts = new int[dimension];
    Arrays.fill(cuts, 1);
    long count = 1;
    for (int j = 0; count / cuts[j] * (cuts[j] + 1) <= most; j = (j + 1) % dimension) {
      count = count / cuts[j] * (cuts[j] + 1);
      cuts[j]++;
    }
    Points.Builder grid = Points.builder(dimension);
    double[] point = new double[dimension];
    for (int index = 0; index < count; index++) {
      int digits = index;
      for (int j = 0; j < dimension; j++) {
        point[j] = (digits % cuts[j] + 0.5) / cuts[j];
        digits /= cuts[j];
      }
      grid.add(point);
    }
    return grid.build();
  }
}
