package dev.drover.kernel.internal.family;

import java.util.Optional;

/** 1 − t, and 0 from t = 1 on. */
public record Triangular() implements Curve.Correlation, Curve.Integrable {
  @Override
  public double at(double t) {
    return Math.max(0, 1 - t);
  }

  @Override
  public double logSlope(double t) {
    return t < 1 ? -1 / (1 - t) : 0;
  }

  @Override
  public double logCurvature(double t) {
    return t < 1 ? -1 / ((1 - t) * (1 - t)) : 0;
  }

  @Override
  public double integral(double t) {
    return t < 1 ? t * (1 - t / 2) : 0.5;
  }

  @Override
  public double energy(double rate) {
    return rate <= 1 ? 1 - rate / 3 : (1 - 1 / (3 * rate)) / rate;
  }

  @Override
  public Optional<String> indefiniteness(int dimension) {
    return Optional.of("the %s kernel is so only in the product form")
        .filter(reason -> dimension > 1);
  }
}
