package dev.drover.kriging.internal.fit;

import dev.drover.kernel.Kernel;
import dev.drover.kriging.Kriging;
import dev.drover.kriging.internal.Observations;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;

/**
 * The kriging model of Pronzato and Rendas (2021), Section 5.2. Their figures need the exact
 * minimum of the leave-one-out error, where a {@link HyperparameterSearch} stops at steps of 9%. So
 * a logarithmic grid finds the best valley, and Brent's method descends into it.
 */
public final class Interpolator {
  private static final int GRID_POINTS = 17;
  private static final double SHORTEST = 1.0 / 30;
  private static final double LONGEST = 100;
  private static final double LOG_TOLERANCE = 1e-3;
  private static final int MAX_EVALUATIONS = 200;

  private Interpolator() {}

  /**
   * Returns the interpolator whose one length scale minimises the leave-one-out error. The search
   * suits inputs that span about 1, and ends at a length scale of 100.
   *
   * @param shape a correlation, whose own length scales are ignored
   * @throws IllegalArgumentException unless there are at least three training points, each with a
   *     finite response
   */
  public static Kriging fit(Kernel shape, Points train, double[] responses) {
    if (train.size() < 3) {
      throw new IllegalArgumentException(
          "fitting a length scale needs at least 3 training points, not " + train.size());
    }
    double[] centred = Vectors.centred(Vectors.checkedCopy(responses, train.size(), "responses"));
    double largest = Arrays.stream(centred).map(Math::abs).max().orElseThrow();
    double spacing = Kernel.spacing(train.size(), train.dimension());
    if (Observations.isConstant(responses)) {
      return Kriging.of(shape.withLengthScales(spacing), train, responses);
    }
    // Scaling by a power of two is exact, and keeps the squared errors from overflowing.
    double[] scaled = Vectors.scaled(Math.scalb(1.0, -Math.getExponent(largest)), centred);
    double lengthScale =
        minimise(
            spacing,
            length -> Kriging.of(shape.withLengthScales(length), train, scaled).leaveOneOutError());
    return Kriging.of(shape.withLengthScales(lengthScale), train, responses);
  }

  /** Searches from a third of the design's {@code spacing}, or 1/30 if that is less, up to 100. */
  private static double minimise(double spacing, DoubleUnaryOperator loss) {
    double low = StrictMath.log(Math.min(SHORTEST, spacing / 3));
    double step = (StrictMath.log(LONGEST) - low) / (GRID_POINTS - 1);
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < GRID_POINTS; i++) {
      double value = loss.applyAsDouble(StrictMath.exp(low + i * step));
      if (value < least) {
        best = i;
        least = value;
      }
    }
    SearchInterval valley =
        new SearchInterval(
            low + Math.max(best - 1, 0) * step,
            low + Math.min(best + 1, GRID_POINTS - 1) * step,
            low + best * step);
    return StrictMath.exp(
        new BrentOptimizer(1e-10, LOG_TOLERANCE)
            .optimize(
                new UnivariateObjectiveFunction(log -> loss.applyAsDouble(StrictMath.exp(log))),
                GoalType.MINIMIZE,
                valley,
                new MaxEval(MAX_EVALUATIONS))
            .getPoint());
  }
}
