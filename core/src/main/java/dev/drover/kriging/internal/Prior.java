package dev.drover.kriging.internal;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.kernel.Kernel;
import dev.drover.kernel.internal.TileKernel;
import dev.drover.linalg.internal.Cholesky;
import dev.drover.linalg.internal.Loops;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;

/**
 * A Gaussian process for centred values: an unknown constant, a correlated part of the same
 * variance, and noise.
 *
 * @param nugget the variance of the noise, as a multiple of that of the correlated part
 */
public record Prior(TileKernel correlation, double nugget) {
  /** Stands in for a nugget of 0, and keeps the digits of the variances at any length scale. */
  public static final double LEAST_NUGGET = 1e-9;

  /**
   * What the process foretells, first at each known point from all the others, and then at new
   * points.
   *
   * @param means one array for each array of values
   * @param variances of an observation, in variances of the correlated part
   */
  public record Forecast(double[][] means, double[] variances) {}

  /** Returns the process with a kernel in the units of the points. */
  public static Prior of(Kernel kernel, int dimension, double nugget) {
    return new Prior(TileKernel.of(kernel, dimension), Math.max(nugget, LEAST_NUGGET));
  }

  /** Factorises the covariance of observations at the points. */
  public Cholesky factorise(Points points) {
    double[] matrix = correlation.matrix(Tiles.of(points));
    for (int i = 0; i < matrix.length; i++) {
      matrix[i] += 1;
    }
    return Cholesky.of(Cholesky.addToDiagonal(matrix, points.size(), nugget), points.size());
  }

  /** Conditions on each array of values at the known points. */
  public Forecast forecast(Points known, double[][] values, Points fresh) {
    int size = known.size();
    Cholesky factor = factorise(known);
    double[] precisions = factor.inverseDiagonal();
    double[][] means = new double[values.length][size + fresh.size()];
    double[] variances = new double[size + fresh.size()];
    double[][] coefficients = new double[values.length][];
    for (int v = 0; v < values.length; v++) {
      coefficients[v] = factor.solve(values[v]);
      for (int i = 0; i < size; i++) {
        means[v][i] = values[v][i] - coefficients[v][i] / precisions[i];
        variances[i] = 1 / precisions[i];
      }
    }
    Loops loops = Loops.get();
    Tiles tiles = Tiles.of(fresh);
    double[][] rows = known.toArray();
    double[][] strips = new double[size][STRIP];
    double[] ones = Vectors.filled(STRIP, 1);
    double[] sum = new double[STRIP];
    for (int t = 0; t < tiles.tileCount(); t++) {
      int count = tiles.count(t);
      int first = size + t * STRIP;
      for (int i = 0; i < size; i++) {
        correlation.values(tiles.tile(t), count, rows[i], strips[i], sum);
        loops.linear(1, strips[i], 1, ones, count, strips[i]);
      }
      for (int v = 0; v < values.length; v++) {
        Arrays.fill(sum, 0);
        loops.addCombination(1, coefficients[v], 0, strips, 0, size, count, sum);
        System.arraycopy(sum, 0, means[v], first, count);
      }
      factor.forward(strips, 0, count);
      Arrays.fill(sum, 0);
      for (double[] strip : strips) {
        loops.addProduct(strip, strip, count, sum);
      }
      for (int i = 0; i < count; i++) {
        variances[first + i] = Math.max(0, 2 - sum[i]) + nugget;
      }
    }
    return new Forecast(means, variances);
  }
}
