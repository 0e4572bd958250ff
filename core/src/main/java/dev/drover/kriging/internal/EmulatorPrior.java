package dev.drover.kriging.internal;

import dev.drover.kernel.Kernel;
import dev.drover.kernel.internal.TileKernel;
import dev.drover.kriging.internal.GaussianProcess.Prediction;
import dev.drover.linalg.internal.Loops;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * A Gaussian process for centred values: an unknown constant, a correlated part of the same
 * variance, and noise.
 *
 * @param nugget the variance of the noise, as a multiple of that of the correlated part
 * @param warpings one for each input, which the correlation is in, or none
 */
public record EmulatorPrior(TileKernel correlation, double nugget, List<InputWarping> warpings) {
  /** Stands in for a nugget of 0, and keeps the digits of the variances at any length scale. */
  public static final double MIN_NUGGET = 1e-9;

  /** Returns the process with a kernel in the units of the points. */
  public static EmulatorPrior of(Kernel kernel, int dimension, double nugget) {
    return new EmulatorPrior(
        TileKernel.of(kernel, dimension), Math.max(nugget, MIN_NUGGET), List.of());
  }

  /** Returns the process once it has been observed at a design. */
  public GaussianProcess given(Points design) {
    return given(design, Vectors.filled(design.size(), nugget));
  }

  /** Does the same with each point's own noise in place of the nugget. */
  public GaussianProcess given(Points design, double[] noise) {
    return GaussianProcess.of(
        new PlusOne(correlation), 2, InputWarping.apply(warpings, design), noise);
  }

  /** Returns the mean of the process, given some observations. */
  public Function<Points, double[]> mean(Observations known) {
    GaussianProcess process = given(known.points());
    GaussianProcess.Mean mean = process.mean(known.values());
    return points -> process.predict(mean, InputWarping.apply(warpings, points));
  }

  /**
   * Predicts an observation, first at each known point from those outside its block, and then at
   * new points.
   *
   * @param values one or more sets of observations at the known points
   * @param blocks a label for each known point
   */
  public Prediction predict(Points known, double[][] values, int[] blocks, Points fresh) {
    GaussianProcess process = given(known);
    List<GaussianProcess.Mean> means = Arrays.stream(values).map(process::mean).toList();
    Prediction leftOut = process.leaveBlockOutResiduals(means, blocks);
    Prediction atNew = process.predict(means, InputWarping.apply(warpings, fresh));
    double[][] both = new double[values.length][];
    Arrays.setAll(
        both,
        v -> Vectors.concat(Vectors.difference(values[v], leftOut.means()[v]), atNew.means()[v]));
    double[] noisy = Arrays.stream(atNew.variances()).map(variance -> variance + nugget).toArray();
    return new Prediction(both, Vectors.concat(leftOut.variances(), noisy));
  }

  private record PlusOne(TileKernel correlation) implements TileKernel {
    @Override
    public void values(double[][] tile, int count, double[] point, double[] out, double[] scratch) {
      correlation.values(tile, count, point, out, scratch);
      Loops.get().polynomial(1, 1, 0, out, count, out);
    }
  }
}
