package dev.drover.kernel.internal.family;

import dev.drover.linalg.internal.Gauss;
import java.util.Optional;

/** (1 − t)⁴ (1 + 4t), and 0 from t = 1 on. */
public record Wendland() implements Curve.Correlation, Curve.Integrable {
  @Override
  public double at(double t) {
    double square = (1 - t) * (1 - t);
    return t < 1 ? square * square * (1 + 4 * t) : 0;
  }

  @Override
  public double logSlope(double t) {
    return t < 1 ? -20 * t / ((1 - t) * (1 + 4 * t)) : 0;
  }

  @Override
  public double logCurvature(double t) {
    return t < 1 ? -4 / ((1 - t) * (1 - t)) - 16 / ((1 + 4 * t) * (1 + 4 * t)) : 0;
  }

  @Override
  public double integral(double t) {
    return Gauss.integrate(this::at, 0, Math.min(1, t));
  }

  @Override
  public double energy(double rate) {
    return 2 * Gauss.integrate(r -> (1 - r) * at(rate * r), 0, Math.min(1, 1 / rate));
  }

  @Override
  public Optional<String> indefiniteness(int dimension) {
    return Optional.of("above 3 inputs the %s kernel is so only as a product")
        .filter(reason -> dimension > 3);
  }
}
