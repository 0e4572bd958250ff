package dev.drover.kriging.internal;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.kernel.internal.TileKernel;
import dev.drover.linalg.internal.Loops;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;

/**
 * The expected product of the squared errors at two points, 2 C(x, y)² + C(x, x) C(y, y) with C the
 * conditional kernel: (5) in Pronzato and Rendas (2021). It works on embedded rows.
 */
public record SquaredErrorKernel(ConditionalKernel covariance) implements TileKernel {
  @Override
  public void values(double[][] tile, int count, double[] point, double[] out, double[] scratch) {
    int variance = covariance.varianceColumn();
    covariance.values(tile, count, point, out, scratch);
    Loops.get().multiply(out, out, count, out);
    Loops.get().linear(2, out, point[variance], tile[variance], count, out);
  }

  /** Returns the value between each embedded row and itself. */
  public double[] diagonal(Tiles embedded) {
    double[] variances = covariance.variances(embedded);
    return Vectors.scaled(3, Vectors.product(variances, variances));
  }

  /**
   * Returns the potential at each embedded row, as the mean over the nodes.
   *
   * <p>The paper's closed form, in Section 5.1, subtracts integrals near 1 from each other, and at
   * long length scales no digit survives. Here every term of the sum is positive.
   */
  public double[] potential(Tiles embedded, Points nodes) {
    Tiles sums = Tiles.allocate(1, embedded.size());
    double[] values = new double[STRIP];
    double[] scratch = new double[STRIP];
    double varianceSum = 0;
    for (int first = 0; first < nodes.size(); first += STRIP) {
      Tiles batch = covariance.embed(nodes.range(first, Math.min(STRIP, nodes.size() - first)));
      varianceSum += Vectors.sum(covariance.variances(batch));
      double[][] rows = new double[batch.size()][];
      Arrays.setAll(rows, batch::row);
      for (int t = 0; t < embedded.tileCount(); t++) {
        int count = embedded.count(t);
        for (double[] node : rows) {
          covariance.values(embedded.tile(t), count, node, values, scratch);
          Loops.get().addProduct(values, values, count, sums.tile(t)[0]);
        }
      }
    }
    return Vectors.linear(
        2.0 / nodes.size(),
        sums.column(0),
        varianceSum / nodes.size(),
        covariance.variances(embedded));
  }
}
