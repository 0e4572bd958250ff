package dev.drover.kriging.internal.fit;

import dev.drover.distribution.internal.Range;
import dev.drover.kernel.Kernel;
import dev.drover.kriging.Kriging;
import dev.drover.kriging.Trend;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.SimpleBounds;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;

/**
 * The kriging model of Fekhari et al. (2022), Section 4.1: a constant trend, and for each of at
 * least two inputs the most likely length scale up to twice its range. Their figures need the exact
 * maximum, where a {@link HyperparameterSearch} stops at steps of 9%. So Powell's BOBYQA climbs to
 * it.
 */
public final class BoundedLikelihoodFit {
  /** The bounds of a length scale, as logarithms of multiples of its input's range. */
  private static final double SHORTEST = StrictMath.log(0.01);

  private static final double LONGEST = StrictMath.log(2);

  /**
   * From either of these multiples alone, the search can end in white noise, where no slope leads
   * away.
   */
  private static final List<Double> STARTS = List.of(0.25, 1.0);

  private static final double FIRST_RADIUS = 0.5;
  private static final double LAST_RADIUS = 1e-3;
  private static final int MAX_EVALUATIONS = 100_000;

  private BoundedLikelihoodFit() {}

  /**
   * Returns the interpolator of responses at distinct points. The shape's own length scales are
   * ignored.
   */
  public static Kriging fit(Kernel shape, Points train, double[] responses) {
    int dimension = train.dimension();
    List<Range> ranges =
        IntStream.range(0, dimension).mapToObj(j -> Range.of(Tiles.of(train).column(j))).toList();
    Function<double[], Kriging> model =
        logs -> {
          double[] lengths = new double[dimension];
          Arrays.setAll(
              lengths, j -> (ranges.get(j).high() - ranges.get(j).low()) * StrictMath.exp(logs[j]));
          return Kriging.of(shape.withLengthScales(lengths), Trend.CONSTANT, 0, train, responses);
        };
    return STARTS.stream()
        .map(start -> model.apply(climb(model, Vectors.filled(dimension, StrictMath.log(start)))))
        .max(Comparator.comparingDouble(Kriging::logLikelihood))
        .orElseThrow();
  }

  private static double[] climb(Function<double[], Kriging> model, double[] start) {
    int dimension = start.length;
    return new BOBYQAOptimizer(2 * dimension + 1, FIRST_RADIUS, LAST_RADIUS)
        .optimize(
            new ObjectiveFunction(logs -> model.apply(logs).logLikelihood()),
            GoalType.MAXIMIZE,
            new InitialGuess(start),
            new SimpleBounds(
                Vectors.filled(dimension, SHORTEST), Vectors.filled(dimension, LONGEST)),
            new MaxEval(MAX_EVALUATIONS))
        .getPoint();
  }
}
