package dev.drover.optimize.internal.discrepancy;

import dev.drover.criteria.internal.discrepancy.Univariate;

/** A function known at evenly spaced knots, and between them the cubic through the nearest four. */
public record Tabulated(double first, double spacing, double[] values) implements Univariate {
  @Override
  public double value(double x) {
    int k = cell(x);
    double t = (x - first) / spacing - k;
    return values[k] + t * (linear(k) + t * (quadratic(k) + t * cubic(k)));
  }

  @Override
  public double slope(double x) {
    int k = cell(x);
    double t = (x - first) / spacing - k;
    return (linear(k) + t * (2 * quadratic(k) + 3 * t * cubic(k))) / spacing;
  }

  private int cell(double x) {
    return Math.max(1, Math.min(values.length - 3, (int) ((x - first) / spacing)));
  }

  private double linear(int k) {
    return 0.5 * (values[k + 1] - values[k - 1]) - cubic(k);
  }

  private double quadratic(int k) {
    return 0.5 * (values[k + 1] + values[k - 1]) - values[k];
  }

  private double cubic(int k) {
    return (values[k + 2] - values[k - 1]) * (1.0 / 6) - 0.5 * (values[k + 1] - values[k]);
  }
}
