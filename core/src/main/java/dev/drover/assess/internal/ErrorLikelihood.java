package dev.drover.assess.internal;

import dev.drover.kernel.Kernel;
import dev.drover.kernel.internal.StationaryKernel;
import dev.drover.kriging.internal.Observations;
import dev.drover.linalg.internal.Cholesky;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.internal.Tiles;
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

  /** One factor of the likelihood, with its variance at the most likely value. */
  private static final class Factor {
    private int size;
    private double squares;
    private double logDeterminant;

    void add(double[] whitened, double logDeterminant) {
      this.size += whitened.length;
      this.squares += Vectors.dot(whitened, whitened);
      this.logDeterminant += logDeterminant;
    }

    double loss() {
      return squares == 0 ? 0 : (size * StrictMath.log(squares / size) + logDeterminant) / 2;
    }
  }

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
    StationaryKernel bound = StationaryKernel.of(kernel.scaledBy(scales), scales.length);
    Factor train = new Factor();
    Factor test = new Factor();
    for (Block block : blocks) {
      int known = block.signal.length;
      int order = block.residuals.size();
      double[] matrix = bound.matrix(Tiles.of(block.residuals.points()));
      Cholesky factor =
          Cholesky.of(Cholesky.addToDiagonal(matrix, order, Math.max(nugget, LEAST_NUGGET)), order);
      train.add(factor.whiten(block.signal), factor.logDeterminant(known));
      test.add(
          Arrays.copyOfRange(factor.whiten(block.residuals.values()), known, order),
          factor.logDeterminant(order) - factor.logDeterminant(known));
    }
    return train.loss() + test.loss();
  }
}
