package dev.drover.kriging.internal;

import dev.drover.linalg.internal.Vectors;
import java.util.Arrays;

/**
 * Observed values as origin + unit · standardised, so that neither an offset costs digits nor a
 * square overflows.
 */
public record Responses(double origin, double unit, double[] standardised) {
  /** Measures some values from the middle of their range. */
  public static Responses of(double[] values) {
    var range = Arrays.stream(values).summaryStatistics();
    return about(range.getMin() / 2 + range.getMax() / 2, values);
  }

  /** Measures some values from a given origin. */
  public static Responses about(double origin, double[] values) {
    double unit = Arrays.stream(values).map(value -> Math.abs(value - origin)).max().orElse(0);
    return new Responses(
        origin,
        unit,
        Arrays.stream(values).map(value -> unit == 0 ? 0 : (value - origin) / unit).toArray());
  }

  /** Returns the weighted sum of the values, in which the origin takes what weight is left. */
  public double combine(double[] weights) {
    return origin + unit * Vectors.dot(weights, standardised);
  }
}
