package dev.drover.assess.internal.weights;

import dev.drover.assess.internal.ResidualData;
import dev.drover.assess.internal.SpatialCells;
import dev.drover.kernel.Kernel;
import dev.drover.kriging.internal.GaussianProcess;
import dev.drover.kriging.internal.Likelihood;
import dev.drover.kriging.internal.Observations;
import dev.drover.linalg.internal.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * How likely a model's errors are under a kernel and a nugget: the likelihood of the training
 * {@link ResidualData#signal signal}, times that of the test residuals given the training
 * residuals. Each factor has a variance of its own, since a model is closer to the data that it was
 * fitted to.
 *
 * <p>Beyond {@value #MAX_WHOLE} training rows it is the product over a few {@link SpatialCells}. A
 * random subset would not do: without its nearest training points, any error looks like noise.
 */
public final class ErrorLikelihood {
  /** The most training rows that are taken whole. */
  public static final int MAX_WHOLE = 512;

  private static final int MAX_TESTS = 256;
  private static final int CELLS = 4;
  private static final int CELL_SIZE = 128;
  private static final int NEIGHBOURS = 256;

  /** Stands in for a nugget of 0, so that rounding cannot decide between two length scales. */
  private static final double MIN_NUGGET = 1e-10;

  private final List<Block> blocks;
  private final double[] scales;

  /** The training signal, and the residuals at its points followed by those at some test points. */
  private record Block(double[] signal, Observations residuals) {}

  /** Prepares the likelihood of kernels whose length scales are multiples of the scales. */
  public ErrorLikelihood(ResidualData data, double[] scales) {
    this.scales = scales;
    int size = data.train().size();
    if (size <= MAX_WHOLE) {
      blocks = List.of(block(data, Observations.subset(size, size), data.test()));
      return;
    }
    SpatialCells cells =
        new SpatialCells(data.train().points(), data.test().points(), scales, CELL_SIZE);
    blocks =
        cells.spread(CELLS).stream()
            .map(
                cell ->
                    block(
                        data,
                        cells.neighbours(cell, NEIGHBOURS),
                        data.test().rows(cell.testRows())))
            .toList();
  }

  private static Block block(ResidualData data, int[] trainRows, Observations test) {
    double[] signal = data.signal().rows(trainRows).values();
    if (data.interpolates()) {
      // Equal responses must give exact zeros, which subtracting their mean may not.
      double first = signal[0];
      signal = Vectors.centred(Arrays.stream(signal).map(value -> value - first).toArray());
    }
    return new Block(signal, data.train().rows(trainRows).concat(test.atMost(MAX_TESTS)));
  }

  /** Returns the negative log-likelihood, up to a constant. */
  public double loss(Kernel kernel, double nugget) {
    Kernel inUnits = kernel.scaledBy(scales);
    Likelihood train = Likelihood.NONE;
    Likelihood test = Likelihood.NONE;
    for (Block block : blocks) {
      GaussianProcess process =
          GaussianProcess.of(inUnits, block.residuals.points(), Math.max(nugget, MIN_NUGGET));
      train = train.times(process.likelihood(block.signal, 0));
      test = test.times(process.likelihood(block.residuals.values(), block.signal.length));
    }
    return train.loss() + test.loss();
  }
}
