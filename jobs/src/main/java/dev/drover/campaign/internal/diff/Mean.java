package dev.drover.campaign.internal.diff;

import dev.drover.campaign.Statistics;
import dev.drover.study.internal.Words;
import java.util.OptionalDouble;
import org.apache.commons.statistics.distribution.TDistribution;
import org.hipparchus.util.CombinatoricsUtils;

/** A mean of some replications, and the tests of whether it differs from another. */
public record Mean(double value, double standardError, int count) {
  /** Means this close, relative to their size, differ by rounding alone. */
  private static final double ROUNDING = 1e-6;

  /** Nor do means differ that are both zero but for rounding. */
  private static final double NOTHING = 1e-13;

  boolean isAsGoodAs(Mean other) {
    return Math.abs(value - other.value)
        <= NOTHING + ROUNDING * Math.max(Math.abs(value), Math.abs(other.value));
  }

  /**
   * Returns the two-sided p-value of Welch's test, if both means have a spread to go by. It takes
   * the pooled error where that is larger, since a few draws of a skewed quantity understate
   * theirs.
   */
  OptionalDouble unpairedTest(Mean other) {
    if (count < 2 || other.count < 2) {
      return OptionalDouble.empty();
    }
    double scale = Math.max(standardError, other.standardError);
    if (scale == 0) {
      // The chance that a shuffle of the draws parts the two values so cleanly.
      return OptionalDouble.of(
          Math.min(
              1, 2 / CombinatoricsUtils.binomialCoefficientDouble(count + other.count, count)));
    }
    double ours = square(standardError / scale);
    double theirs = square(other.standardError / scale);
    double pooled =
        (ours * count * (count - 1.0) + theirs * other.count * (other.count - 1.0))
            / (count + other.count - 2)
            * (1.0 / count + 1.0 / other.count);
    double freedom =
        square(ours + theirs) / (square(ours) / (count - 1) + square(theirs) / (other.count - 1));
    double error = scale * Math.sqrt(Math.max(ours + theirs, pooled));
    return OptionalDouble.of(student((value - other.value) / error, freedom));
  }

  /** Returns the p-value of differences that were made on the same draws. */
  static double pairedTest(Statistics differences) {
    if (differences.count() == 0 || differences.mean() == 0) {
      return 1;
    }
    return differences.standardError() > 0
        ? student(differences.mean() / differences.standardError(), differences.count() - 1)
        : 0;
  }

  private static double student(double t, double freedom) {
    return 2 * TDistribution.of(freedom).survivalProbability(Math.abs(t));
  }

  private static double square(double x) {
    return x * x;
  }

  @Override
  public String toString() {
    return Words.estimate(value, standardError);
  }
}
