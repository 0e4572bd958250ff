package dev.drover.criteria.internal;

import dev.drover.criteria.Score;
import dev.drover.criteria.Score.Kind;

/** What a formula finds, and a {@link Score} shows. */
public record CriterionValue(Kind kind, double value, String reason) {
  /** The error in a kernel's value, or in any other number of about 1. */
  static final double ROUNDING = 2 * Math.ulp(1.0);

  /** A difference of large terms counts as exact if it is so many times its rounding error. */
  private static final double MIN_SIGNAL = 1e3;

  static CriterionValue exact(double value) {
    return Double.isFinite(value)
        ? new CriterionValue(Kind.EXACT, value, "")
        : undefined("it is beyond the range of double precision");
  }

  /** Returns a quantity that cannot be negative, computed with an error of about {@code noise}. */
  static CriterionValue difference(double value, double noise) {
    return value > MIN_SIGNAL * noise
        ? exact(value)
        : exact(Math.max(0, value) + noise)
            .as(Kind.UPPER_BOUND, "the value is too small for double precision to resolve");
  }

  static CriterionValue fromLog(double logarithm) {
    double value = StrictMath.exp(logarithm);
    return value == 0 && Double.isFinite(logarithm)
        ? difference(0, Double.MIN_NORMAL)
        : exact(value);
  }

  static CriterionValue infinite(double value, String reason) {
    return new CriterionValue(Kind.INFINITE, value, reason);
  }

  static CriterionValue undefined(String reason) {
    return new CriterionValue(Kind.UNDEFINED, 0, reason);
  }

  /** Returns whether it is neither infinite nor undefined. */
  public boolean isFinite() {
    return kind != Kind.INFINITE && kind != Kind.UNDEFINED;
  }

  /** Weakens an exact figure, and leaves any other as it is. */
  CriterionValue as(Kind weaker, String why) {
    return kind == Kind.EXACT ? new CriterionValue(weaker, value, why) : this;
  }

  /** Labels a variance, which jitter raises as noise in the observations would. */
  CriterionValue withJitter(double jitter) {
    return jitter == 0
        ? this
        : as(
            Kind.UPPER_BOUND,
            "the kernel matrix is singular in double precision, so %s was added to its diagonal"
                .formatted(jitter));
  }
}
