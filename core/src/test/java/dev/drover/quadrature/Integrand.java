package dev.drover.quadrature;

import dev.drover.distribution.Distribution;
import dev.drover.distribution.Marginal;
import dev.drover.points.Points;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A smooth function whose mean over a distribution is known in closed form. */
record Integrand(
    String name, Distribution distribution, ToDoubleFunction<double[]> function, double mean) {
  static final Integrand WAVE =
      new Integrand(
          "wave",
          Distribution.unitCube(2),
          x -> Math.cos(1 + 5 * x[0] + 3 * x[1]),
          Math.cos(5) * Math.sin(2.5) / 2.5 * Math.sin(1.5) / 1.5);

  static final List<Integrand> ALL =
      List.of(
          WAVE,
          new Integrand(
              "peak",
              Distribution.unitCube(2),
              x -> 1 / ((1 + 25 * square(x[0] - 0.3)) * (1 + 25 * square(x[1] - 0.6))),
              (Math.atan(1.5) + Math.atan(3.5)) * (Math.atan(3) + Math.atan(2)) / 25),
          new Integrand(
              "ishigami",
              Distribution.of(Collections.nCopies(3, Marginal.uniform(-Math.PI, Math.PI))),
              x -> Math.sin(x[0]) * (1 + 0.1 * square(square(x[2]))) + 7 * square(Math.sin(x[1])),
              3.5),
          new Integrand(
              "normal",
              Distribution.of(Collections.nCopies(3, Marginal.normal(0, 1))),
              x -> Math.exp(0.5 * x[0] + 0.3 * x[1] + 0.1 * x[2]),
              Math.exp((0.25 + 0.09 + 0.01) / 2)),
          new Integrand(
              "skewed",
              Distribution.of(Collections.nCopies(2, Marginal.logNormal(0, 0.5))),
              x -> square(x[0]) * Math.sqrt(x[1]),
              Math.exp(0.5 + 0.25 / 8)),
          new Integrand(
              "exponential",
              Distribution.unitCube(6),
              x -> Math.exp(x[0] + x[1] / 2 + x[2] / 3 + x[3] / 4 + x[4] / 5 + x[5] / 6),
              Arrays.stream(new double[] {1, 2, 3, 4, 5, 6})
                  .map(k -> k * Math.expm1(1 / k))
                  .reduce(1, (a, b) -> a * b)));

  double[] at(Points points) {
    return Arrays.stream(points.toArray()).mapToDouble(function).toArray();
  }

  private static double square(double x) {
    return x * x;
  }

  @Override
  public String toString() {
    return name;
  }
}
