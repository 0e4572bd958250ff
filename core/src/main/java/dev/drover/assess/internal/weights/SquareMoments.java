package dev.drover.assess.internal.weights;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.kernel.internal.TileKernel;
import dev.drover.kriging.internal.ConditionalKernel;
import dev.drover.kriging.internal.Observations;
import dev.drover.linalg.internal.Loops;
import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The expected product of the squares of two observations of a Gaussian process with mean m and
 * covariance C: 2 C² + 4 m m′ C + s s′, where the level s = m² + variance + nugget is the expected
 * square. This is the kernel of Section 2.2 and of Remark 2 in Fekhari et al. (2022), with m in
 * standard deviations of the process, and with noise.
 *
 * @param whitened the training values, {@link ConditionalKernel#whiten whitened}
 */
record SquareMoments(ConditionalKernel covariance, double nugget, double[] whitened)
    implements TileKernel {

  /** Returns rows with m and s appended. The value of a site is an offset to the kriged mean. */
  Tiles embed(Observations sites) {
    Tiles embedded = covariance.embed(sites.points());
    double[] means = Vectors.linear(1, covariance.means(embedded, whitened), 1, sites.values());
    double[] levels = covariance.variances(embedded);
    Arrays.setAll(levels, i -> means[i] * means[i] + levels[i] + nugget);
    return embedded.withColumn(means).withColumn(levels);
  }

  /** Returns the mean at each embedded row. */
  double[] means(Tiles embedded) {
    return embedded.column(meanColumn());
  }

  /** Returns the level of each embedded row. */
  double[] levels(Tiles embedded) {
    return embedded.column(meanColumn() + 1);
  }

  @Override
  public void values(double[][] tile, int count, double[] point, double[] out, double[] scratch) {
    int mean = meanColumn();
    covariance.values(tile, count, point, out, scratch);
    Loops.get().linear(2, out, 4 * point[mean], tile[mean], count, scratch);
    Loops.get().multiply(out, scratch, count, out);
    Loops.get().linear(1, out, point[mean + 1], tile[mean + 1], count, out);
  }

  /**
   * Returns what is added to the value at each embedded row when the two observations are the same.
   * The rounding in the covariance counts as noise, which keeps the matrix positive definite.
   */
  double[] excess(Tiles embedded) {
    double[] levels = levels(embedded);
    double[] excess = covariance.noise(embedded);
    Arrays.setAll(excess, i -> 4 * levels[i] * (nugget + excess[i]) - 2 * nugget * nugget);
    return excess;
  }

  /**
   * Returns, for each embedded row, the sum of its values with the nodes, and last the sum of the
   * nodes' levels.
   */
  double[] sums(Tiles embedded, Observations nodes) {
    double[][] rows = embedded.asPoints().toArray();
    double[] sums = new double[rows.length + 1];
    IntStream.range(0, Tiles.of(nodes.points()).tileCount())
        .parallel()
        .mapToObj(
            t ->
                sums(
                    rows, embed(nodes.range(t * STRIP, Math.min(STRIP, nodes.size() - t * STRIP)))))
        .forEachOrdered(part -> Matrices.addScaled(1, part, sums));
    return sums;
  }

  /** Does the same for one tile of embedded nodes. */
  private double[] sums(double[][] rows, Tiles nodes) {
    int mean = meanColumn();
    double[][] tile = nodes.tile(0);
    double levels = Vectors.sum(levels(nodes));
    double[] sums = Vectors.filled(rows.length + 1, levels);
    double[][] values = new double[Math.min(STRIP, rows.length)][STRIP];
    double[] factors = new double[STRIP];
    for (int first = 0; first < rows.length; first += STRIP) {
      double[][] some = Arrays.copyOfRange(rows, first, Math.min(rows.length, first + STRIP));
      covariance.strips(tile, nodes.size(), some, values);
      for (int i = 0; i < some.length; i++) {
        Loops.get().linear(2, values[i], 4 * some[i][mean], tile[mean], nodes.size(), factors);
        sums[first + i] =
            Vectors.dot(values[i], factors, nodes.size()) + some[i][mean + 1] * levels;
      }
    }
    return sums;
  }

  private int meanColumn() {
    return covariance.varianceColumn() + 1;
  }
}
