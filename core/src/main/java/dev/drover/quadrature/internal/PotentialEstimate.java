package dev.drover.quadrature.internal;

import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Distributions;
import dev.drover.distribution.internal.Nodes;
import dev.drover.kernel.Kernel;
import dev.drover.kernel.internal.TileKernel;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.PointSequence;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;

/**
 * The potentials at the points of a quadrature, as exactly as they can be had. Their error goes
 * straight into the estimate, so where a distribution settles for a few nodes this takes more: all
 * the rows of a sample, or several blocks of nodes, whose scatter tells what error is left.
 *
 * @param blocks one vector if it is exact, and otherwise one for each block of nodes
 */
public record PotentialEstimate(double[][] blocks) {
  private static final int BLOCKS = 8;
  private static final int BLOCK_SIZE = 1 << 14;

  /** Returns the potentials under a kernel in the units of the points. */
  public static PotentialEstimate of(Kernel kernel, Distribution distribution, Points points) {
    if (Distributions.hasExactPotential(distribution, kernel)) {
      return new PotentialEstimate(new double[][] {distribution.potential(kernel, points)});
    }
    TileKernel bound = TileKernel.of(kernel, points.dimension());
    if (distribution.sample().isPresent()) {
      return new PotentialEstimate(
          new double[][] {means(bound, distribution.sample().get(), points)});
    }
    PointSequence nodes = Nodes.of(distribution);
    double[][] blocks = new double[BLOCKS][];
    Arrays.setAll(
        blocks, b -> means(bound, nodes.range((long) b * BLOCK_SIZE, BLOCK_SIZE), points));
    return new PotentialEstimate(blocks);
  }

  private static double[] means(TileKernel kernel, Points nodes, Points points) {
    double[] means = new double[points.size()];
    // A stream sums with compensation, which so many terms need.
    Arrays.setAll(
        means,
        i -> Arrays.stream(kernel.values(Tiles.of(nodes), points.row(i))).sum() / nodes.size());
    return means;
  }

  /** Returns the potential at each point. */
  public double[] values() {
    double[] sum = new double[blocks[0].length];
    for (double[] block : blocks) {
      sum = Vectors.linear(1, sum, 1.0 / blocks.length, block);
    }
    return sum;
  }

  /** Returns the variance that the nodes leave in Σ coefficients · potentials. */
  public double variance(double[] coefficients) {
    double[] sums =
        Arrays.stream(blocks).mapToDouble(block -> Vectors.dot(block, coefficients)).toArray();
    return Vectors.variance(sums) / Math.max(1, blocks.length - 1);
  }
}
