package dev.drover.assess.internal.field;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.statistics.distribution.BetaDistribution;

/** An estimate and the ends of its interval. */
public record Spread(double value, double low, double high) {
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

  /** Returns this spread after a rising function. */
  Spread map(DoubleUnaryOperator function) {
    return new Spread(
        function.applyAsDouble(value), function.applyAsDouble(low), function.applyAsDouble(high));
  }
}
