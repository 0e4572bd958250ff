package dev.drover.criteria.internal.variance;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.kernel.Kernel;
import dev.drover.kernel.internal.CurveKernel;
import dev.drover.kernel.internal.family.Curve;
import dev.drover.linalg.internal.Loops;
import dev.drover.linalg.internal.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The derivatives of a correlation C, in its points and in its parameters. The parameters are the
 * logarithms of the inverse length scales: one if the inputs share a length, or else one for each.
 * Cₖ is the derivative in parameter k.
 *
 * <p>Every derivative is C itself times a rational function, so none costs a second exponential.
 */
public final class Sensitivity {
  private final CurveKernel kernel;
  private final Curve.Correlation[] curves;
  private final int dimension;
  private final int parameters;

  Sensitivity(Kernel kernel, int dimension) {
    this.kernel = CurveKernel.of(kernel, dimension);
    this.curves = new Curve.Correlation[dimension];
    Arrays.setAll(curves, j -> (Curve.Correlation) this.kernel.curve(j));
    this.dimension = dimension;
    this.parameters = kernel.lengthScales().length;
  }

  int parameters() {
    return parameters;
  }

  /** Returns a strip of Cₖ for each k, given the values of C between a tile and a point. */
  double[][] inParameters(double[][] tile, int count, double[] point, double[] values) {
    double[][] derivatives = new double[parameters][STRIP];
    double[] radii = kernel.isSeparable() ? values : radii(tile, count, point);
    for (int j = 0; j < dimension; j++) {

      double rate = kernel.rate(j);
      double[] sum = derivatives[j % parameters];
      for (int i = 0; i < count; i++) {
        double t = rate * Math.abs(tile[j][i] - point[j]);
        double radius = kernel.isSeparable() ? t : radii[i];
        if (t > 0 && values[i] > 0) {
          sum[i] += values[i] * curves[j].logSlope(radius) * t * (t / radius);
        }
      }
    }
    return derivatives;
  }

  /**
   * Writes the gradient of weight · C + Σ weights[k] · Cₖ in the coordinates of each lane. That in
   * the point is its opposite. Where C has a kink, it is the mean of the two sides.
   *
   * @param weights a strip for each parameter, or none
   */
  void inPoints(
      double[][] tile,
      int count,
      double[] point,
      double[] values,
      double[] weight,
      double[][] weights,
      double[][] out) {
    double[] offsets = new double[dimension];
    double[] byInput = new double[dimension];
    double[] slopes = new double[dimension];
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < dimension; j++) {
        offsets[j] = kernel.rate(j) * (tile[j][i] - point[j]);
        byInput[j] = weights.length == 0 ? 0 : weights[j % parameters][i];
      }
      if (kernel.isSeparable()) {
        productSlopes(offsets, weight[i], byInput, slopes);
      } else {
        radialSlopes(offsets, weight[i], byInput, slopes);
      }
      for (int j = 0; j < dimension; j++) {
        out[j][i] = values[i] > 0 ? values[i] * kernel.rate(j) * slopes[j] : 0;
      }
    }
  }

  /** With g the slope of log C along an input, Cₖ = C t g(t). */
  private void productSlopes(double[] offsets, double weight, double[] byInput, double[] slopes) {
    double factor = weight;
    for (int j = 0; j < dimension; j++) {
      double t = Math.abs(offsets[j]);
      slopes[j] = curves[j].logSlope(t);
      factor += byInput[j] * t * slopes[j];
    }
    for (int j = 0; j < dimension; j++) {
      double t = Math.abs(offsets[j]);
      double own = byInput[j] == 0 ? 0 : slopes[j] + t * curves[j].logCurvature(t);
      slopes[j] = Math.signum(offsets[j]) * (factor * slopes[j] + byInput[j] * own);
    }
  }

  /** With r the radius and h = g(r) / r, Cₖ = C h tₖ². */
  private void radialSlopes(double[] offsets, double weight, double[] byInput, double[] slopes) {
    double square = Vectors.dot(offsets, offsets);
    double weighted = 0;
    for (int j = 0; j < dimension; j++) {
      weighted += byInput[j] * offsets[j] * offsets[j];
    }
    double radius = Math.sqrt(square);
    double ratio = curves[0].logSlope(radius) / radius;
    double common = (weight + ratio * weighted) * ratio;
    if (weighted != 0) {
      common += (curves[0].logCurvature(radius) - ratio) * weighted / square;
    }
    for (int j = 0; j < dimension; j++) {
      slopes[j] = square > 0 ? offsets[j] * (common + 2 * ratio * byInput[j]) : 0;
    }
  }

  private double[] radii(double[][] tile, int count, double[] point) {
    double[] rates = IntStream.range(0, dimension).mapToDouble(kernel::rate).toArray();
    double[] radii = new double[STRIP];
    Loops.get().squaredDistances(tile, count, point, rates, radii);
    Loops.get().squareRoot(radii, count, radii);
    return radii;
  }
}
