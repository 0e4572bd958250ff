package dev.drover.kernel.internal;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.kernel.Kernel;
import dev.drover.linalg.internal.Memory;
import dev.drover.points.internal.Tiles;
import java.io.Serializable;

/**
 * A kernel evaluated between one point and a whole tile. Rows may have further columns after those
 * that the kernel reads.
 */
public interface TileKernel extends Serializable {
  /** The order of the largest square matrix that one Java array holds. */
  int MAX_ORDER = 46_340;

  /** Binds any kernel to a dimension, with the tuned loops if they apply. */
  static TileKernel of(Kernel kernel, int dimension) {
    return StationaryKernel.isTuned(kernel)
        ? StationaryKernel.of(kernel, dimension)
        : CurveKernel.of(kernel, dimension);
  }

  /** Writes the values at the first {@code count} rows of a tile, using one strip of scratch. */
  void values(double[][] tile, int count, double[] point, double[] out, double[] scratch);

  /** Returns the values between a point and every row. */
  default double[] values(Tiles rows, double[] point) {
    double[] scratch = new double[STRIP];
    return rows.evaluate((tile, count, out) -> values(tile, count, point, out, scratch));
  }

  /** Writes a strip of values at a tile for each of some points, and returns those strips. */
  default double[][] strips(double[][] tile, int count, double[][] points, double[][] out) {
    double[] scratch = new double[STRIP];
    for (int i = 0; i < points.length; i++) {
      values(tile, count, points[i], out[i], scratch);
    }
    return out;
  }

  /** Returns the symmetric matrix of the values between all rows, one row after another. */
  default double[] matrix(Tiles rows) {
    int order = rows.size();
    String what = "a kernel matrix of " + order + " points, with its factor,";
    double bytes = 2.0 * Double.BYTES * order * order;
    Memory.require(bytes, what, "use fewer points or a larger heap");
    Memory.require(bytes, 2.0 * Double.BYTES * MAX_ORDER * MAX_ORDER, what, "use fewer points");
    double[] matrix = new double[order * order];
    double[] strip = new double[STRIP];
    double[] scratch = new double[STRIP];
    for (int i = 0; i < order; i++) {
      double[] point = rows.row(i);
      for (int first = 0; first <= i; first += STRIP) {
        int count = Math.min(STRIP, i + 1 - first);
        values(rows.tile(first / STRIP), count, point, strip, scratch);
        System.arraycopy(strip, 0, matrix, i * order + first, count);
        for (int k = 0; k < count; k++) {
          matrix[(first + k) * order + i] = strip[k];
        }
      }
    }
    return matrix;
  }

  /** Returns Σ weights[i] · K(x, centres[i]) at every row x. */
  default double[] expansion(Tiles rows, Tiles centres, double[] weights) {
    Expansions expansions = new Expansions(this, centres, new double[][] {weights});
    return rows.evaluate(
        (tile, count, out) -> System.arraycopy(expansions.at(tile, count)[0], 0, out, 0, count));
  }
}
