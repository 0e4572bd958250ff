package dev.drover.criteria.internal.geometry;

import dev.drover.distribution.Distribution;
import dev.drover.kernel.Kernel;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import java.util.Arrays;
import java.util.function.Function;

/**
 * Mean distances, in scaled units, to a point that is uniform in a box.
 *
 * <p>A distance is a mixture of Gaussian kernels, whose potentials have a closed form. For any c,
 *
 * <pre>r − c = ∫ (exp(−t c²) − exp(−t r²)) t^(−3/2) dt / (2 √π).</pre>
 *
 * <p>With c² the mean of r², the mean integrand falls quickly at both ends. The trapezoidal rule in
 * log t then converges exponentially.
 */
public final class BoxDistances {
  private static final double FIRST_LOG_RATE = -16;
  private static final double STEP = 0.4;
  private static final double NEGLIGIBLE = 1e-13;

  /** The error for each input, as a share of the diagonal. */
  private static final double ERROR = 2e-12;

  /** Beyond this length, a kernel is 1 along a side. */
  private static final double LONGEST = 1e50;

  private final Distribution box;
  private final Distribution cube;
  private final double diagonal;

  /** As shares of the diagonal. */
  private final double[] sides;

  public BoxDistances(Distribution box) {
    this.box = box;
    cube = Distribution.unitCube(box.dimension());
    double[] widths = box.scales();
    Arrays.setAll(widths, j -> (box.upper(j) - box.lower(j)) / widths[j]);
    diagonal = Vectors.norm(widths);
    sides = Vectors.scaled(1 / diagonal, widths);
  }

  /** Returns about the largest error of a mean distance. */
  public double error() {
    return ERROR * sides.length * diagonal;
  }

  /** Returns the mean distance from each point. */
  public double[] from(Points points) {
    Points unit = box.probabilities(points);
    double[] meanSquares = Vectors.filled(unit.size(), 1.0 / 12);
    for (int j = 0; j < sides.length; j++) {
      for (int i = 0; i < meanSquares.length; i++) {
        double offCentre = sides[j] * (unit.get(i, j) - 0.5);
        meanSquares[i] += offCentre * offCentre;
      }
    }
    return integrate(meanSquares, kernel -> cube.potential(kernel, unit));
  }

  /** Returns the mean distance between two uniform points. */
  public double within() {
    return integrate(new double[] {1.0 / 6}, kernel -> new double[] {cube.energy(kernel)})[0];
  }

  private double[] integrate(double[] meanSquares, Function<Kernel, double[]> means) {
    double[] distances = Arrays.stream(meanSquares).map(Math::sqrt).toArray();
    double largest = Double.POSITIVE_INFINITY;
    for (int k = 0; largest > NEGLIGIBLE; k++) {
      double rate = StrictMath.exp(FIRST_LOG_RATE + k * STEP);
      double weight = STEP / (2 * Math.sqrt(Math.PI * rate));
      double[] potentials = means.apply(gaussian(rate));
      largest = 0;
      for (int i = 0; i < distances.length; i++) {
        distances[i] += weight * (StrictMath.exp(-rate * meanSquares[i]) - potentials[i]);
        // By Jensen's inequality, the potential is the larger of the two.
        largest = Math.max(largest, weight * potentials[i]);
      }
    }
    return Vectors.scaled(diagonal, distances);
  }

  /** Returns exp(−rate · r²) as a kernel on the unit cube. */
  private Kernel gaussian(double rate) {
    double length = 1 / Math.sqrt(2 * rate);
    return Kernel.gaussian(
        Arrays.stream(sides).map(side -> Math.min(LONGEST, length / side)).toArray());
  }
}
