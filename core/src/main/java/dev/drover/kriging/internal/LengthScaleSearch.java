package dev.drover.kriging.internal;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;

/**
 * Minimises a loss over the length scale. The loss may have several minima, so a logarithmic grid
 * finds the best valley before Brent's method descends into it.
 */
public final class LengthScaleSearch {
  private static final int GRID_POINTS = 17;
  private static final double SHORTEST = 1.0 / 30;
  private static final double LONGEST = 100;
  private static final double LOG_TOLERANCE = 1e-3;
  private static final int MAX_EVALUATIONS = 200;

  private LengthScaleSearch() {}

  /** Searches from a third of the design's {@code spacing}, or 1/30 if that is less, up to 100. */
  public static double minimise(double spacing, DoubleUnaryOperator loss) {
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
