package dev.drover.kriging.internal;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.distribution.internal.Coordinates;
import dev.drover.kernel.Kernel;
import dev.drover.kernel.internal.TileKernel;
import dev.drover.linalg.internal.DoubleDoubles;
import dev.drover.linalg.internal.Loops;
import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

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
   * long length scales no digit of a double survives. Here every term of the sum is positive.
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

  /**
   * Returns the potential on the unit cube from the closed form, if the kernel has one and {@link
   * CubeIntegrals} keep enough of its digits.
   *
   * <p>With the kriging weights λ of x, C(x, y) is K(x, y) − λ · k(y). The mean variance is 1 − ∫
   * |L⁻¹ k(y)|² dy. So both need only the integrals of squared sums of the kernel, whose
   * coefficients are the lanes here.
   *
   * @param kernel that of the covariance, before it was conditioned
   */
  public Optional<double[]> exactPotential(Kernel kernel, Tiles embedded) {
    Points train = covariance.process().design();
    Points points =
        Coordinates.select(embedded.asPoints(), IntStream.range(0, train.dimension()).toArray());
    return CubeIntegrals.of(kernel, points.concat(train))
        .flatMap(integrals -> exactPotential(integrals, embedded, train));
  }

  private Optional<double[]> exactPotential(CubeIntegrals integrals, Tiles embedded, Points train) {
    int count = embedded.size();
    int trainSize = train.size();
    double[][] whitened = Matrices.identity(trainSize);

    Arrays.setAll(
        whitened, i -> Vectors.concat(embedded.column(train.dimension() + i), whitened[i]));
    double[][] weights =
        Matrices.mapColumns(whitened, covariance.process().system().factor()::backward);
    List<DoubleDoubles> lanes = Arrays.stream(weights).map(DoubleDoubles::of).toList();

    DoubleDoubles squares = integrals.squares().range(0, count).range(0, count + trainSize);
    for (int i = 0; i < trainSize; i++) {
      DoubleDoubles overlaps = integrals.overlaps(count + i);
      DoubleDoubles half = overlaps.range(0, count).times(-1).range(0, count + trainSize);
      for (int k = 0; k < i; k++) {
        half.addProduct(overlaps, count + k, lanes.get(k));
      }
      half.addProduct(overlaps.range(count + i, 1).over(2), 0, lanes.get(i));
      squares.addProduct(DoubleDoubles.of(2), 0, half.multiply(lanes.get(i)));
    }
    double[] own = squares.range(0, count).rounded();
    double meanVariance = -squares.range(count, trainSize).sum().plus(-1).rounded()[0];

    double[] sizes = Matrices.addColumnProducts(weights, weights, new double[count + trainSize]);
    double doubt = integrals.error(Arrays.stream(sizes, count, sizes.length).sum());
    double[] variances = covariance.variances(embedded);
    double[] potentials = Vectors.linear(2, own, meanVariance, variances);
    double error =
        2 * integrals.error(count + Arrays.stream(sizes, 0, count).sum())
            + doubt * Vectors.sum(variances);
    return Optional.of(potentials)
        .filter(found -> error <= ConditionalKernel.MAX_NOISE * Vectors.sum(found));
  }

  /** Adds C(x, y)² for each y in one tile of nodes, in their order, to the sum of each row x. */
  private void addSquares(Tiles embedded, Tiles nodes, Tiles sums) {
    double[][] rows = nodes.asPoints().toArray();
    double[][] values = new double[rows.length][STRIP];
    for (int t = 0; t < embedded.tileCount(); t++) {
      for (double[] strip : covariance.strips(embedded.tile(t), embedded.count(t), rows, values)) {
        Loops.get().addProduct(strip, strip, embedded.count(t), sums.tile(t)[0]);
      }
    }
  }
}
