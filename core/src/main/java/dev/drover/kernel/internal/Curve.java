package dev.drover.kernel.internal;

import dev.drover.kernel.Kernel.Family;
import java.io.Serializable;
import java.util.Locale;

/**
 * A kernel family with its exponent, as a function of t = rate · distance. The Brownian family is
 * not stationary: its kernel is this function of x − y, less the same of x and of y.
 *
 * @param exponent 0 if the family has none
 */
public record Curve(Family family, double exponent) implements Serializable {
  private static final double LEAST_EXPONENT = 1e-6;
  private static final double STEEPEST = 16;

  /** Returns a family with its usual exponent. */
  public static Curve of(Family family) {
    return new Curve(
        family,
        switch (family) {
          case SHIFTED_RIESZ, BROWNIAN -> 1;
          case RIESZ -> 0.5;
          default -> 0;
        });
  }

  /** Returns whether the family has an exponent. */
  public boolean hasExponent() {
    return exponent != 0;
  }

  /** Returns this family, which has an exponent, with another. */
  public Curve withExponent(double other) {
    double bound = family == Family.RIESZ ? 1 : family == Family.BROWNIAN ? 2 : STEEPEST;
    if (!(other >= LEAST_EXPONENT && other < bound)) {
      throw new IllegalArgumentException(
          "the exponent of the %s kernel must be at least %s and below %s, not %s"
              .formatted(name(), LEAST_EXPONENT, bound, other));
    }
    return new Curve(family, other);
  }

  /** Returns the name of the family as a user writes it. */
  public String name() {
    return family.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns whether the family has a {@link Profile}, and with it the tuned loops. */
  public boolean isExponential() {
    return switch (family) {
      case MATERN12, MATERN32, MATERN52, GAUSSIAN -> true;
      default -> false;
    };
  }

  /** Returns whether the value at 0 is infinite. */
  public boolean isSingular() {
    return family == Family.RIESZ || family == Family.LOGARITHMIC;
  }

  /** Returns the rate at length scale 1. */
  public double unitRate() {
    return isExponential() ? Profile.of(family).unitRate() : 1;
  }

  /** Returns the value at t ≥ 0. */
  public double at(double t) {
    return switch (family) {
      case MATERN12, MATERN32, MATERN52 -> Profile.of(family).matern(t);
      case GAUSSIAN -> StrictMath.exp(-t * t);
      case CAUCHY -> 1 / (1 + t * t);
      case SHIFTED_RIESZ -> 1 / power(1 + t);
      case TRIANGULAR -> Math.max(0, 1 - t);
      case WENDLAND -> t < 1 ? square(square(1 - t)) * (1 + 4 * t) : 0;
      case RIESZ -> 1 / power(t);
      case LOGARITHMIC -> -StrictMath.log(t);
      case BROWNIAN -> -power(t);
    };
  }

  /** Returns the derivative of the logarithm of a correlation at t ≥ 0, or 0 where that is 0. */
  public double logSlope(double t) {
    return switch (family) {
      case MATERN12 -> -1;
      case MATERN32 -> -t / (1 + t);
      case MATERN52 -> -t * (1 + t) / (3 + t * (3 + t));
      case GAUSSIAN -> -2 * t;
      case CAUCHY -> -2 * t / (1 + t * t);
      case SHIFTED_RIESZ -> -exponent / (1 + t);
      case TRIANGULAR -> t < 1 ? -1 / (1 - t) : 0;
      case WENDLAND -> t < 1 ? -20 * t / ((1 - t) * (1 + 4 * t)) : 0;
      case RIESZ, LOGARITHMIC, BROWNIAN -> throw noCorrelation();
    };
  }

  /** Returns the derivative of {@link #logSlope}. */
  public double logCurvature(double t) {
    return switch (family) {
      case MATERN12 -> 0;
      case MATERN32 -> -1 / square(1 + t);
      case MATERN52 -> -(3 + t * (6 + 2 * t)) / square(3 + t * (3 + t));
      case GAUSSIAN -> -2;
      case CAUCHY -> -2 * (1 - t * t) / square(1 + t * t);
      case SHIFTED_RIESZ -> exponent / square(1 + t);
      case TRIANGULAR -> t < 1 ? -1 / square(1 - t) : 0;
      case WENDLAND -> t < 1 ? -4 / square(1 - t) - 16 / square(1 + 4 * t) : 0;
      case RIESZ, LOGARITHMIC, BROWNIAN -> throw noCorrelation();
    };
  }

  private IllegalStateException noCorrelation() {
    return new IllegalStateException("the %s kernel is no correlation".formatted(name()));
  }

  private static double square(double x) {
    return x * x;
  }

  private double power(double base) {
    if (exponent == 1) {
      return base;
    }
    return exponent == 0.5 ? Math.sqrt(base) : StrictMath.pow(base, exponent);
  }

  @Override
  public String toString() {
    return hasExponent() ? family + "(" + exponent + ")" : family.toString();
  }
}
