package dev.drover.kernel.internal.family;

import java.util.Optional;

/** −log t. */
public record Logarithmic() implements Curve.Integrable {
  @Override
  public double at(double t) {
    return -StrictMath.log(t);
  }

  @Override
  public double integral(double t) {
    return t * (1 + at(t));
  }

  @Override
  public double energy(double rate) {
    return 1.5 + at(rate);
  }

  @Override
  public Optional<String> indefiniteness(int dimension) {
    return Optional.of("the %s kernel is so only on a short range");
  }
}
