package dev.drover.distribution;

import dev.drover.linalg.internal.Gauss;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * An interval on which a density is a polynomial. A <em>position</em> runs from 0 to 1 across it,
 * and so keeps its digits however narrow the interval is.
 */
final class Panel {
  private static final double POSITION_TOLERANCE = 1e-9;
  private static final int MAX_ITERATIONS = 60;

  private final double start;
  private final double width;
  private final Chebyshev density;
  private final Chebyshev cumulative;
  private final double mass;
  private final double[] nodeMasses = new double[Gauss.NODES];

  /** Takes any positive multiple of the density, by position. */
  Panel(double start, double end, Chebyshev shape, double mass) {
    this.start = start;
    this.width = end - start;
    this.density = shape.times(1 / shape.integral().at(1)).times(mass);
    this.cumulative = density.integral();
    this.mass = mass;
    Arrays.setAll(nodeMasses, i -> Gauss.weight(i) * density.at(Gauss.node(i)));
  }

  double start() {
    return start;
  }

  double width() {
    return width;
  }

  double mass() {
    return mass;
  }

  /** Returns the mass per unit of position. */
  double density(double position) {
    return density.at(position);
  }

  double massBelow(double position) {
    return cumulative.at(position);
  }

  /** Integrates a smooth function of the position over the mass of this panel. */
  double integrate(DoubleUnaryOperator function) {
    double sum = 0;
    for (int i = 0; i < Gauss.NODES; i++) {
      sum += nodeMasses[i] * function.applyAsDouble(Gauss.node(i));
    }
    return sum;
  }

  /** Inverts {@link #massBelow} by Newton's method, bisecting where a step leaves the bracket. */
  double positionAbove(double massBelow) {
    double low = 0;
    double high = 1;
    double position = Math.min(massBelow / mass, 1);
    for (int i = 0; i < MAX_ITERATIONS; i++) {
      double excess = cumulative.at(position) - massBelow;
      if (excess > 0) {
        high = position;
      } else {
        low = position;
      }
      double step = excess / density.at(position);
      position -= step;
      if (!(position >= low && position <= high)) {
        position = (low + high) / 2;
      } else if (Math.abs(step) < POSITION_TOLERANCE) {
        break;
      }
    }
    return position;
  }
}
