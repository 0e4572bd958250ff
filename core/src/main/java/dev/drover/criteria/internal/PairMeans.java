package dev.drover.criteria.internal;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.kernel.internal.TileKernel;
import dev.drover.linalg.internal.Loops;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;

/** Means of a symmetric kernel over a design, from the tiles on and below the diagonal. */
final class PairMeans {
  private PairMeans() {}

  /** Returns the mean of the kernel matrix. Streams sum with compensation. */
  static double all(TileKernel kernel, Tiles points) {
    return Arrays.stream(byRow(kernel, points)).sum() / points.size();
  }

  /** Returns the mean of each row of the kernel matrix. */
  static double[] byRow(TileKernel kernel, Tiles points) {
    Loops loops = Loops.get();
    double[] values = new double[STRIP];
    double[] scratch = new double[STRIP];
    double[] lanes = new double[STRIP];
    double[][] columns = new double[points.tileCount()][STRIP];
    double[] sums = new double[points.size()];
    for (int own = 0; own < points.tileCount(); own++) {
      // Columns are summed a block at a time, so that no running sum has more than 256 terms.
      double[][] block = new double[own][STRIP];
      for (int i = own * STRIP; i < own * STRIP + points.count(own); i++) {
        double[] point = points.row(i);
        kernel.values(points.tile(own), points.count(own), point, lanes, scratch);
        Arrays.fill(lanes, points.count(own), STRIP, 0);
        for (int t = 0; t < own; t++) {
          kernel.values(points.tile(t), STRIP, point, values, scratch);
          loops.linear(1, lanes, 1, values, STRIP, lanes);
          loops.linear(1, block[t], 1, values, STRIP, block[t]);
        }
        sums[i] = Arrays.stream(lanes, 0, Math.min(STRIP, sums.length)).sum();
      }
      for (int t = 0; t < own; t++) {
        loops.linear(1, columns[t], 1, block[t], STRIP, columns[t]);
      }
    }
    Arrays.setAll(sums, i -> (sums[i] + columns[i / STRIP][i % STRIP]) / sums.length);
    return sums;
  }
}
