package dev.drover.assess.internal.field;

import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.apache.commons.statistics.distribution.BetaDistribution;

/** An estimate and the ends of its interval. */
public record Spread(double value, double low, double high) {
  /** Runs object to a share that lies beyond their interval of this level. */
  private static final double OBJECTION_LEVEL = 0.7;

  /**
   * An interval that is shorter than this part of its share rests on more than the runs can object
   * to.
   */
  private static final double SHARP = 0.3;

  /**
   * Returns Jeffreys' interval for a share of so many independent runs. It reaches 0 or 1 only if
   * the share does.
   */
  public static Spread ofShare(double share, double runs, double level) {
    BetaDistribution posterior = BetaDistribution.of(share * runs + 0.5, (1 - share) * runs + 0.5);
    double tail = (1 - level) / 2;
    return new Spread(
        share,
        Math.min(share, posterior.inverseCumulativeProbability(tail)),
        Math.max(share, posterior.inverseSurvivalProbability(tail)));
  }

  /**
   * Holds an emulated share against the runs themselves. Where the response levels off, residuals
   * of either sign spill over a threshold near that level, and make the rarer side far more common
   * than the runs have it. Runs that keep to the rarer side are no objection, for they may have
   * been sent there.
   *
   * @param share that among so many runs
   * @param usual gives this spread at the usual level
   */
  public Spread checkedBy(double share, int runs, double level, Supplier<Spread> usual) {
    Spread plausible = ofShare(share, runs, OBJECTION_LEVEL);
    boolean isTooHigh = value <= 0.5 && value > plausible.high;
    boolean isTooLow = value > 0.5 && value < plausible.low;
    if (!isTooHigh && !isTooLow) {
      return this;
    }
    Spread reference = usual.get();
    if (reference.high - reference.low < SHARP * Math.min(value, 1 - value)) {
      return this;
    }
    Spread counted = ofShare(share, runs, level);
    double moved = isTooHigh ? plausible.high : plausible.low;
    return isTooHigh
        ? new Spread(moved, Math.min(low, counted.low), high)
        : new Spread(moved, low, Math.max(high, counted.high));
  }

  /** Returns this spread after a rising function. */
  Spread map(DoubleUnaryOperator function) {
    return new Spread(
        function.applyAsDouble(value), function.applyAsDouble(low), function.applyAsDouble(high));
  }
}
