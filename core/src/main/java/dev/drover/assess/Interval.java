package dev.drover.assess;

import dev.drover.assess.internal.runs.Decisions;
import java.util.OptionalDouble;

/**
 * Where the true ISE and Q² lie. Each end is passed with a probability of (1 − level) / 2.
 *
 * <p>The true Q² is 1 − ISE / the variance of the response over the distribution. That variance is
 * uncertain too, so the ends for Q² are not simply those for the ISE over the variance of the test
 * responses. They are empty if those responses are all equal, or the ISE has no bound.
 */
public final class Interval {
  private final double level;
  private final double iseLow;
  private final double iseHigh;
  private final OptionalDouble q2Low;
  private final OptionalDouble q2High;

  Interval(
      double level, double iseLow, double iseHigh, OptionalDouble q2Low, OptionalDouble q2High) {
    this.level = level;
    this.iseLow = iseLow;
    this.iseHigh = iseHigh;
    this.q2Low = q2Low;
    this.q2High = q2High;
  }

  /** Returns the probability that the interval holds the truth. */
  public double level() {
    return level;
  }

  /** Returns the lower end for the ISE. */
  public double iseLow() {
    return iseLow;
  }

  /** Returns the upper end for the ISE, which may be infinite. */
  public double iseHigh() {
    return iseHigh;
  }

  /** Returns the lower end for Q². */
  public OptionalDouble q2Low() {
    return q2Low;
  }

  /** Returns the upper end for Q². */
  public OptionalDouble q2High() {
    return q2High;
  }

  static void requireLevel(double level) {
    if (!(level > 0 && level < 1)) {
      throw new IllegalArgumentException("the level must be between 0 and 1, not " + level);
    }
  }

  static Interval unbounded(double level) {
    return new Interval(
        level, 0, Double.POSITIVE_INFINITY, OptionalDouble.empty(), OptionalDouble.empty());
  }

  /**
   * Returns whether the model reaches a Q². Test errors that are all exactly 0 decide nothing: they
   * more often come from a copied column than from a perfect model.
   *
   * @return a pass if the lower end for Q² reaches it, a failure if the upper end does not
   * @throws IllegalArgumentException unless that is finite and at most 1
   */
  public Decision decide(double requiredQ2) {
    Decisions.checkedQ2(requiredQ2);
    if (iseHigh == 0) {
      return Decision.UNDECIDED;
    }
    if (q2Low.isPresent() && q2Low.getAsDouble() >= requiredQ2) {
      return Decision.PASS;
    }
    return q2High.isPresent() && q2High.getAsDouble() < requiredQ2
        ? Decision.FAIL
        : Decision.UNDECIDED;
  }

  /**
   * Returns whether the model's root mean squared error is within a limit. As for Q², test errors
   * that are all exactly 0 decide nothing.
   *
   * @param mostRmse in the units of the response
   * @return a pass if the root of the upper end for the ISE is within it, a failure if that of the
   *     lower end is not
   * @throws IllegalArgumentException unless the limit is positive and finite
   */
  public Decision decideRmse(double mostRmse) {
    Decisions.checkedRmse(mostRmse);
    if (iseHigh > 0 && Math.sqrt(iseHigh) <= mostRmse) {
      return Decision.PASS;
    }
    return Math.sqrt(iseLow) > mostRmse ? Decision.FAIL : Decision.UNDECIDED;
  }

  @Override
  public String toString() {
    return "ISE %s to %s with probability %s".formatted(iseLow, iseHigh, level);
  }
}
