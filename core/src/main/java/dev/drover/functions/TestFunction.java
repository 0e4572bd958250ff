package dev.drover.functions;

import dev.drover.points.Points;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A cheap stand-in for a simulator, against which a model's true error can be computed. */
@FunctionalInterface
public interface TestFunction {
  /** Returns the value at each point, which depends on that point alone. */
  double[] values(Points points);

  /** Returns the function that applies a formula to one point after another. */
  static TestFunction of(ToDoubleFunction<double[]> formula) {
    return points ->
        IntStream.range(0, points.size())
            .mapToDouble(i -> formula.applyAsDouble(points.row(i)))
            .toArray();
  }
}
