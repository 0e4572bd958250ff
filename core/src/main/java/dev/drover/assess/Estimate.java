package dev.drover.assess;

import java.util.OptionalDouble;

/** One estimate of a model's integrated squared error (ISE), and the Q² that follows from it. */
public final class Estimate {
  private final double ise;
  private final double variance;

  Estimate(double ise, double variance) {
    this.ise = ise;
    this.variance = variance;
  }

  /** Returns the ISE, in the squared units of the response. */
  public double ise() {
    return ise;
  }

  /**
   * Returns 1 − ISE / variance of the observed test responses, as in (2) and (7) of Fekhari et al.
   * (2022). It is empty if those responses are all equal.
   */
  public OptionalDouble q2() {
    return variance > 0 ? OptionalDouble.of(1 - ise / variance) : OptionalDouble.empty();
  }

  @Override
  public String toString() {
    return "ISE " + ise + (q2().isPresent() ? ", Q² " + q2().getAsDouble() : "");
  }
}
