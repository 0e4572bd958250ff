package dev.drover.assess;

import dev.drover.assess.internal.field.Spread;

/**
 * An estimate with its interval. The truth lies beyond each end with a probability of (1 − level) /
 * 2.
 */
public final class IntervalEstimate {
  private final double value;
  private final double low;
  private final double high;

  private IntervalEstimate(double value, double low, double high) {
    this.value = value;
    this.low = low;
    this.high = high;
  }

  static IntervalEstimate of(Spread spread) {
    return new IntervalEstimate(spread.value(), spread.low(), spread.high());
  }

  /** Returns the estimate. */
  public double value() {
    return value;
  }

  /** Returns the lower end, which may be infinite. */
  public double low() {
    return low;
  }

  /** Returns the upper end, which may be infinite. */
  public double high() {
    return high;
  }

  @Override
  public String toString() {
    return "%s, from %s to %s".formatted(value, low, high);
  }
}
