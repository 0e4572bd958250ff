package dev.drover.kriging.internal;

import dev.drover.kernel.Kernel;
import dev.drover.kernel.internal.TileKernel;
import dev.drover.kriging.Trend;
import dev.drover.linalg.internal.Cholesky;
import dev.drover.linalg.internal.GramSchmidt;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The best linear unbiased estimates (BLUE) from values at some points, under a kernel and a trend
 * with unknown coefficients.
 *
 * <p>The weights are the shortest ones that are exact for the trend, plus a correction that is
 * orthogonal to it. With U an orthonormal basis of the trend and H = I − U Uᵀ, the correction
 * solves a system in H K H + U Uᵀ. That matrix lacks the constant part of K, which dominates at
 * long length scales. And as the rest of K sinks into rounding the correction fades, so that the
 * estimate of a mean tends to the plain mean. A {@link KrigingSystem} factorises K itself, and
 * there has lost the digits that these weights keep.
 */
public final class BlueSolver {
  /** For each point, this share of the mean diagonal is added to it. It outweighs rounding. */
  private static final double RIDGE = 0x1p-50;

  private final int size;
  private final GramSchmidt trend;
  private final double scale;
  private final double[][] kernelTimesBasis;
  private final Cholesky factor;

  /**
   * A linear functional of the process, such as an integral or a value.
   *
   * @param covariances its covariance with the value at each point
   * @param moments what it gives for each term of the trend
   */
  public record Target(double[] covariances, double[] moments) {}

  /** The solution of K · weights + R · multipliers = covariances and Rᵀ · weights = moments. */
  public record Solution(double[] weights, double[] multipliers) {
    /** Returns by how much the data lower the covariance of this target with another. */
    public double explained(Target other) {
      return Vectors.dot(weights, other.covariances) + Vectors.dot(multipliers, other.moments);
    }
  }

  /**
   * Takes a kernel matrix, which it overwrites, and the variance of the noise.
   *
   * @param terms the values of each term of the trend: none for a known mean
   * @throws IllegalArgumentException if the points cannot tell the terms apart
   */
  public BlueSolver(double[] matrix, double nugget, double[]... terms) {
    this.size = (int) Math.sqrt(matrix.length);
    this.trend = GramSchmidt.of(terms);
    if (trend.rank() < terms.length) {
      int first = Arrays.mismatch(trend.kept(), IntStream.range(0, terms.length).toArray());
      throw new IllegalArgumentException(
          "%s points cannot tell function %s from those before it:".formatted(size, first)
              + " give more points, or leave that function out");
    }
    double diagonal = nugget;
    for (int i = 0; i < size; i++) {
      diagonal += matrix[i * size + i] / size;
    }
    this.scale = diagonal > 0 ? diagonal : 1;
    Cholesky.addToDiagonal(matrix, size, nugget + Math.max(size, 16) * RIDGE * scale);
    this.kernelTimesBasis =
        Arrays.stream(trend.basis()).map(unit -> times(matrix, unit)).toArray(double[][]::new);
    project(matrix);
    this.factor = Cholesky.of(matrix, size);
  }

  /** Takes a kernel in the units of the points. {@link Trend#SAMPLE_MEAN} is a known mean. */
  public static BlueSolver of(Kernel kernel, double nugget, Trend trend, Points points) {
    double[] matrix = TileKernel.of(kernel, points.dimension()).matrix(Tiles.of(points));
    return new BlueSolver(matrix, nugget, TrendBasis.of(trend, points.dimension()).at(points));
  }

  /** Sums with compensation, since the projection cancels nearly all of these products. */
  private double[] times(double[] matrix, double[] vector) {
    double[] product = new double[size];
    for (int i = 0; i < size; i++) {
      double lost = 0;
      for (int j = 0; j < size; j++) {
        double term = matrix[i * size + j] * vector[j] - lost;
        double sum = product[i] + term;
        lost = sum - product[i] - term;
        product[i] = sum;
      }
    }
    return product;
  }

  /** Replaces K by H K H / scale + U Uᵀ, which is (K − U Sᵀ − S Uᵀ) / scale for a suitable S. */
  private void project(double[] matrix) {
    for (int k = 0; k < trend.rank(); k++) {
      double[] unit = trend.basis()[k];
      double[] image = kernelTimesBasis[k];
      double[] shift =
          Vectors.linear(1, Vectors.linear(0.5, image, 0.5, trend.remove(image)), -scale / 2, unit);
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++) {
          matrix[i * size + j] -= unit[i] * shift[j] + shift[i] * unit[j];
        }
      }
    }
    Arrays.setAll(matrix, i -> matrix[i] / scale);
  }

  /** Returns the weights that estimate a target best. */
  public Solution solve(Target target) {
    double[] coordinates = trend.coordinatesWith(target.moments);
    double[] weights = new double[size];
    double[] unexplained = target.covariances;
    for (int k = 0; k < coordinates.length; k++) {
      weights = Vectors.linear(1, weights, coordinates[k], trend.basis()[k]);
      unexplained = Vectors.linear(1, unexplained, -coordinates[k], kernelTimesBasis[k]);
    }
    weights = Vectors.linear(1, weights, 1, coefficients(unexplained));
    double[] left = new double[coordinates.length];
    for (int k = 0; k < left.length; k++) {
      left[k] =
          Vectors.dot(trend.basis()[k], target.covariances)
              - Vectors.dot(kernelTimesBasis[k], weights);
    }
    return new Solution(weights, trend.coefficientsOf(left));
  }

  /** Returns the factor of K(x, xᵢ) in the predictor that is built on these values. */
  public double[] coefficients(double[] values) {
    return Vectors.scaled(1 / scale, trend.remove(factor.solve(trend.remove(values))));
  }

  /** Returns the number of values less the number of terms in the trend. */
  public int degreesOfFreedom() {
    return size - trend.rank();
  }

  /** Returns the unbiased estimate of the factor σ² of the kernel. */
  public double processVariance(double[] values) {
    return likelihood(values).squares() / scale / degreesOfFreedom();
  }

  /**
   * Returns that factor as the values that matter most to an estimate show it. It is the sum of the
   * squared changes in the estimate as each value is left out, over the same sum's expectation.
   */
  public double localVariance(double[] values, double[] weights) {
    double[] coefficients = coefficients(values);
    double[] inverse = factor.inverseDiagonal();
    double changes = 0;
    double expected = 0;
    for (int i = 0; i < size; i++) {
      double precision = inverse[i];
      for (double[] unit : trend.basis()) {
        precision -= unit[i] * unit[i];
      }
      double share = weights[i] * scale / precision;
      changes += share * coefficients[i] * share * coefficients[i];
      expected += share * weights[i];
    }
    return expected > 0 ? changes / expected : 0;
  }

  /** Returns the restricted likelihood: that of what the trend leaves of some values. */
  public Likelihood likelihood(double[] values) {
    double[] whitened = factor.whiten(trend.remove(values));
    return new Likelihood(
        degreesOfFreedom(), Vectors.dot(whitened, whitened), factor.logDeterminant(size));
  }

  /** Returns the mean of the diagonal: the magnitude to which rounding errors are relative. */
  public double scale() {
    return scale;
  }
}
