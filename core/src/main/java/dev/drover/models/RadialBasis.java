package dev.drover.models;

import dev.drover.functions.internal.Monomials;
import dev.drover.kernel.internal.TileKernel;
import dev.drover.linalg.internal.Loops;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;
import java.util.Optional;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** The interpolator that adds a plane to a weighted sum of cubed distances to the training rows. */
final class RadialBasis implements Predictor {
  /** Keeps the system regular when points repeat or inputs determine each other. */
  private static final double RIDGE = 1e-10;

  private final Points train;
  private final double[] responses;
  private final Cubic cubic;
  private final Monomials plane;
  private final DecompositionSolver solver;

  /** One for each training row, and then those of the plane. */
  private final double[] coefficients;

  RadialBasis(Points train, double[] responses) {
    int size = train.size();
    if (size < train.dimension() + 2) {
      throw new IllegalArgumentException(
          "a radial-basis fit of %s inputs needs at least %s training points, not %s"
              .formatted(train.dimension(), train.dimension() + 2, size));
    }
    this.train = train;
    this.responses = responses;
    this.cubic = new Cubic(Vectors.filled(train.dimension(), 1));
    this.plane = new Monomials(train.dimension(), 1);
    double[] cubes = cubic.matrix(Tiles.of(train));
    int order = size + plane.count();
    double[][] system = new double[order][order];
    for (int i = 0; i < size; i++) {
      System.arraycopy(cubes, i * size, system[i], 0, size);
      double[] terms = plane.at(train.row(i));
      for (int k = 0; k < terms.length; k++) {
        system[i][size + k] = terms[k];
        system[size + k][i] = terms[k];
      }
    }
    for (int i = 0; i < order; i++) {
      system[i][i] = i < size ? RIDGE : -RIDGE;
    }
    solver =
        new LUDecomposition(MatrixUtils.createRealMatrix(system), Double.MIN_NORMAL).getSolver();
    coefficients =
        solver.solve(MatrixUtils.createRealVector(Arrays.copyOf(responses, order))).toArray();
  }

  @Override
  public double[] predict(Points points) {
    int size = train.size();
    double[] radial =
        cubic.expansion(Tiles.of(points), Tiles.of(train), Arrays.copyOf(coefficients, size));
    double[] slopes = Arrays.copyOfRange(coefficients, size, coefficients.length);
    return Vectors.linear(1, radial, 1, plane.sum(slopes, points));
  }

  /** A left-out residual is the row's coefficient over its diagonal entry of the inverse. */
  @Override
  public Optional<double[]> leaveOneOut() {
    RealMatrix inverse = solver.getInverse();
    double[] predictions = new double[responses.length];
    Arrays.setAll(predictions, i -> responses[i] - coefficients[i] / inverse.getEntry(i, i));
    return Optional.of(predictions);
  }

  private record Cubic(double[] ones) implements TileKernel {
    @Override
    public void values(double[][] tile, int count, double[] point, double[] out, double[] scratch) {
      Loops loops = Loops.get();
      loops.squaredDistances(tile, count, point, ones, scratch);
      loops.squareRoot(scratch, count, out);
      loops.multiply(out, scratch, count, out);
    }
  }
}
