package dev.drover.criteria;

import dev.drover.criteria.internal.CriterionValue;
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

  private final CriterionValue figure;

  Score(CriterionValue figure) {
    this.figure = figure;
  }

  /** Returns what the value is. */
  public Kind kind() {
    return figure.kind();
  }

  /**
   * Returns the value, which is infinite only if the kind says so.
   *
   * @throws IllegalStateException if the criterion is undefined
   */
  public double value() {
    if (kind() == Kind.UNDEFINED) {
      throw new IllegalStateException("the criterion is undefined: " + reason());
    }
    return figure.value();
  }

  /** Returns the value, unless it is infinite or undefined. */
  public OptionalDouble finiteValue() {
    return figure.isFinite() ? OptionalDouble.of(figure.value()) : OptionalDouble.empty();
  }

  /** Returns why the score is not exact, or an empty string if it is. */
  public String reason() {
    return figure.reason();
  }

  @Override
  public String toString() {
    double value = figure.value();
    String reason = reason();
    return switch (kind()) {
      case EXACT -> String.valueOf(value);
      case ESTIMATE -> "about %s (%s)".formatted(value, reason);
      case LOWER_BOUND -> "at least %s (%s)".formatted(value, reason);
      case UPPER_BOUND -> "at most %s (%s)".formatted(value, reason);
      case INFINITE -> "%s (%s)".formatted(value, reason);
      case UNDEFINED -> "undefined (%s)".formatted(reason);
    };
  }
}
