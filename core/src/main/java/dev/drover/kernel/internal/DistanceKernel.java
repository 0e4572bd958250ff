package dev.drover.kernel.internal;

import dev.drover.linalg.internal.Loops;
import java.util.Arrays;

/**
 * Minus the Euclidean distance. Between measures of equal mass its squared MMD is the energy
 * distance of Székely and Rizzo, (11) in Fekhari et al. (2022).
 *
 * @param firstColumn where the coordinates start in a row
 * @param rates the factor of each coordinate
 */
public record DistanceKernel(int firstColumn, double[] rates) implements TileKernel {
  /** Returns the kernel of the first columns, each measured in its own scale. */
  public static DistanceKernel of(double[] scales) {
    return new DistanceKernel(0, Arrays.stream(scales).map(scale -> 1 / scale).toArray());
  }

  @Override
  public void values(double[][] tile, int count, double[] point, double[] out, double[] scratch) {
    Loops loops = Loops.get();
    if (firstColumn == 0) {
      loops.squaredDistances(tile, count, point, rates, out);
    } else {
      int end = firstColumn + rates.length;
      loops.squaredDistances(
          Arrays.copyOfRange(tile, firstColumn, end),
          count,
          Arrays.copyOfRange(point, firstColumn, end),
          rates,
          out);
    }
    loops.squareRoot(out, count, out);
    loops.polynomial(0, -1, 0, out, count, out);
  }
}
