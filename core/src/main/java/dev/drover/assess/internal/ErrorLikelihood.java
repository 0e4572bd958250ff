package dev.drover.assess.internal;

import dev.drover.kernel.Kernel;
import dev.drover.kriging.internal.GaussianProcess;
import dev.drover.kriging.internal.Likelihood;
import dev.drover.kriging.internal.Observations;
import dev.drover.linalg.internal.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * How likely a model's errors are under a kernel and a nugget: the likelihood of the training
 * {@link Evidence#signal signal}, times that of the test residuals given the training residuals.
 * Each factor has a variance of its own, since a model is closer to the data that it was fitted to.
 *
 * <p>Beyond {@value #MOST_WHOLE} training rows it is the product over a few {@link Cells}. A random
 * subset would not do: without its nearest training points, any error looks like noise.
 */
public final class ErrorLikelihood {
  /** The most training rows that are taken whole. */
  public static final int MOST_WHOLE = 512;

  private static final int MOST_TESTS = 256;
  private static final int CELLS = 4;
  private static final int CELL_SIZE = 128;
  private static final int NEIGHBOURS = 256;

  /** Stands in for a nugget of 0, so that rounding cannot decide between two length scales. */
  private static final double LEAST_NUGGET = 1e-10;

  private final List<Block> blocks;
  private final double[] scales;

  /** The training signal, and the residuals at its points followed by those at some test points. */
  private record Block(double[] signal, Observations residuals) {}

  /** Prepares the likelihood of kernels whose length scales are multiples of the scales. */
  public ErrorLikelihood(Evidence evidence, double[] scales) {
    this.scales = scales;
    int size = evidence.train().size();
    if (size <= MOST_WHOLE) {
      blocks = List.of(block(evidence, Observations.subset(size, size), evidence.test()));
      return;
    }
    Cells cells = new Cells(evidence.train().points(), evidence.test().points(), scales, CELL_SIZE);
    blocks =
        cells.spread(CELLS).stream()
            .map(
                cell ->
                    block(
                        evidence,
                        cells.neighbours(cell, NEIGHBOURS),
                        evidence.test().rows(cell.testRows())))
            .toList();
  }

  private static Block block(Evidence evidence, int[] trainRows, Observations test) {
    double[] signal = evidence.signal().rows(trainRows).values();
    if (evidence.interpolates()) {
      // Equal responses must give exact zeros, which subtracting their mean may not.
      double first = signal[0];
      signal = Vectors.centred(Arrays.stream(signal).map(value -> value - first).toArray());
    }
    return new Block(signal, evidence.train().rows(trainRows).concat(test.atMost(MOST_TESTS)));
  }

  /** Returns the negative log-likelihood, up to a constant. */
  public double loss(Kernel kernel, double nugget) {
    Kernel inUnits = kernel.scaledBy(scales);
    Likelihood train = Likelihood.NONE;
    Likelihood test = Likelihood.NONE;
    for (Block block : blocks) {
      GaussianProcess process =
          GaussianProcess.of(inUnits, block.residuals.points(), Math.max(nugget, LEAST_NUGGET));
      train = train.times(process.likelihood(block.signal, 0));
      test = test.times(process.likelihood(block.residuals.values(), block.signal.length));
    }
    return train.loss() + test.loss();
  }
}
