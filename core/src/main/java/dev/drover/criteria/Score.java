package dev.drover.criteria;

import java.util.OptionalDouble;

/**
 * The value of a {@link Criterion} for one design, with how far it can be trusted. It is never NaN.
 * Instances are immutable.
 */
public final class Score {
  /** What the value is. */
  public enum Kind {
    /** The criterion itself, but for rounding. */
    EXACT,
    /** The criterion with an integral replaced by a mean over fixed nodes. */
    ESTIMATE,
    /** The criterion is at least this. */
    LOWER_BOUND,
    /** The criterion is at most this. */
    UPPER_BOUND,
    /** The criterion is infinite, on its bad side. */
    INFINITE,
    /** The criterion has no value for this design. */
    UNDEFINED
  }

  /** A difference of large terms counts as exact if it is so many times its rounding error. */
  private static final double LEAST_SIGNAL = 1e3;

  private final Kind kind;
  private final double value;
  private final String reason;

  private Score(Kind kind, double value, String reason) {
    this.kind = kind;
    this.value = value;
    this.reason = reason;
  }

  static Score exact(double value) {
    return Double.isFinite(value)
        ? new Score(Kind.EXACT, value, "")
        : undefined("it is beyond the range of double precision");
  }

  /** Returns a quantity that cannot be negative, computed with an error of about {@code noise}. */
  static Score difference(double value, double noise) {
    return value > LEAST_SIGNAL * noise
        ? exact(value)
        : exact(Math.max(0, value) + noise)
            .as(Kind.UPPER_BOUND, "the value is too small for double precision to resolve");
  }

  static Score fromLog(double logarithm) {
    double value = StrictMath.exp(logarithm);
    return value == 0 && Double.isFinite(logarithm)
        ? difference(0, Double.MIN_NORMAL)
        : exact(value);
  }

  static Score infinite(double value, String reason) {
    return new Score(Kind.INFINITE, value, reason);
  }

  static Score undefined(String reason) {
    return new Score(Kind.UNDEFINED, 0, reason);
  }

  /** Weakens an exact score, and leaves any other as it is. */
  Score as(Kind weaker, String why) {
    return kind == Kind.EXACT ? new Score(weaker, value, why) : this;
  }

  /** Returns what the value is. */
  public Kind kind() {
    return kind;
  }

  /**
   * Returns the value, which is infinite only if the kind says so.
   *
   * @throws IllegalStateException if the criterion is undefined
   */
  public double value() {
    if (kind == Kind.UNDEFINED) {
      throw new IllegalStateException("the criterion is undefined: " + reason);
    }
    return value;
  }

  /** Returns the value, unless it is infinite or undefined. */
  public OptionalDouble finiteValue() {
    return kind == Kind.INFINITE || kind == Kind.UNDEFINED
        ? OptionalDouble.empty()
        : OptionalDouble.of(value);
  }

  /** Returns why the score is not exact, or an empty string if it is. */
  public String reason() {
    return reason;
  }

  @Override
  public String toString() {
    return switch (kind) {
      case EXACT -> String.valueOf(value);
      case ESTIMATE -> "about %s (%s)".formatted(value, reason);
      case LOWER_BOUND -> "at least %s (%s)".formatted(value, reason);
      case UPPER_BOUND -> "at most %s (%s)".formatted(value, reason);
      case INFINITE -> "%s (%s)".formatted(value, reason);
      case UNDEFINED -> "undefined (%s)".formatted(reason);
    };
  }
}
