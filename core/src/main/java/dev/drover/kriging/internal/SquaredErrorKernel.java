package dev.drover.kriging.internal;

import static dev.drover.linalg.internal.Loops.BLOCK;
import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.kernel.internal.TileKernel;
import dev.drover.linalg.internal.Loops;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;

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
    double varianceSum = 0;
    for (int first = 0; first < nodes.size(); first += STRIP) {
      Tiles batch = covariance.embed(nodes.range(first, Math.min(STRIP, nodes.size() - first)));
      varianceSum += Vectors.sum(covariance.variances(batch));
      addSquares(embedded, batch, sums);
    }
    return Vectors.linear(
        2.0 / nodes.size(),
        sums.column(0),
        varianceSum / nodes.size(),
        covariance.variances(embedded));
  }

  /** Adds C(x, y)² for each y in one tile of nodes, in their order, to the sum of each row x. */
  private void addSquares(Tiles embedded, Tiles nodes, Tiles sums) {
    double[][] columns = nodes.tile(0);
    double[] block = new double[BLOCK * columns.length];
    double[][] values = new double[BLOCK][STRIP];
    double[] scratch = new double[STRIP];
    for (int t = 0; t < embedded.tileCount(); t++) {
      int count = embedded.count(t);
      for (int first = 0; first < nodes.size(); first += BLOCK) {
        for (int j = 0; j < columns.length; j++) {
          for (int r = 0; r < BLOCK; r++) {
            block[r * columns.length + j] = columns[j][first + r];
          }
        }
        covariance.blockValues(embedded.tile(t), count, block, values, scratch);
        for (int r = 0; r < Math.min(BLOCK, nodes.size() - first); r++) {
          Loops.get().addProduct(values[r], values[r], count, sums.tile(t)[0]);
        }
      }
    }
  }
}
