package dev.drover.functions;

import dev.drover.linalg.internal.Vectors;
import dev.drover.points.internal.Seeds;
import java.util.Arrays;
import org.hipparchus.random.RandomGenerator;

/**
 * A function on the unit cube from one of Genz's six families. The rates are random with a fixed
 * sum, so some inputs matter more than others, and the centre keeps away from the faces.
 */
record Genz(Shape shape, double[] rates, double[] centre) {
  /** The formulas, with c the rates and w the centre. */
  enum Shape {
    /** cos(2π w₁ + Σ c x). */
    OSCILLATORY(9),
    /** Π 1 / (1 + c² (x − w)²), which is Genz's divided by its height. */
    PRODUCT_PEAK(7),
    /** (1 + Σ c x)^−(d + 1). */
    CORNER_PEAK(1),
    /** exp(−Σ c² (x − w)²). */
    GAUSSIAN_PEAK(7),
    /** exp(−Σ c |x − w|). */
    KINKED(5),
    /** exp(Σ c x), but 0 where one of the first two inputs exceeds its w. */
    DISCONTINUOUS(2);

    private final double rateSum;

    Shape(double rateSum) {
      this.rateSum = rateSum;
    }
  }

  static Genz draw(Shape shape, int dimension, long seed) {
    RandomGenerator random = Seeds.generator(seed);
    double[] shares = new double[dimension];
    double[] centre = new double[dimension];
    Arrays.setAll(shares, j -> 1 - random.nextDouble());
    Arrays.setAll(centre, j -> 0.2 + 0.6 * random.nextDouble());
    return new Genz(shape, Vectors.scaled(shape.rateSum / Vectors.sum(shares), shares), centre);
  }

  double value(double[] x) {
    return switch (shape) {
      case OSCILLATORY -> StrictMath.cos(2 * Math.PI * centre[0] + Vectors.dot(rates, x));
      case PRODUCT_PEAK -> Arrays.stream(offsets(x)).reduce(1, (all, t) -> all / (1 + t * t));
      case CORNER_PEAK -> StrictMath.pow(1 + Vectors.dot(rates, x), -(x.length + 1));
      case GAUSSIAN_PEAK ->
          StrictMath.exp(Arrays.stream(offsets(x)).reduce(0, (s, t) -> s - t * t));
      case KINKED -> StrictMath.exp(-Vectors.sum(offsets(x)));
      case DISCONTINUOUS ->
          x[0] > centre[0] || (x.length > 1 && x[1] > centre[1])
              ? 0
              : StrictMath.exp(Vectors.dot(rates, x));
    };
  }

  private double[] offsets(double[] x) {
    double[] offsets = new double[x.length];
    Arrays.setAll(offsets, j -> rates[j] * Math.abs(x[j] - centre[j]));
    return offsets;
  }
}
