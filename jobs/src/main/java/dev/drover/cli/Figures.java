package dev.drover.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** Numbers for people to read, the same in every locale. */
final class Figures {
  private static final int DIGITS = 4;

  private Figures() {}

  /** Returns four significant digits, with an exponent only for very large or small numbers. */
  static String of(double value) {
    double size = Math.abs(value);
    if (value != 0 && !(size >= 1e-4 && size < 1e7)) {
      return String.format(Locale.ROOT, "%.3e", value);
    }
    return BigDecimal.valueOf(value)
        .round(new MathContext(DIGITS))
        .stripTrailingZeros()
        .toPlainString();
  }

  /** Returns a value down to the second significant digit of its error, or whole if that is 0. */
  static String within(double value, double error) {
    if (error == 0 || !Double.isFinite(value)) {
      return Double.toString(value);
    }
    int decimals = 1 - (int) Math.floor(Math.log10(error));
    BigDecimal rounded = BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN);
    return Math.abs(value) < 1e7 && decimals < 16
        ? rounded.toPlainString()
        : rounded.toString().toLowerCase(Locale.ROOT);
  }

  /** Returns a Q² with four decimals, or more if needed to show how far it is from 1. */
  static String q2(double value) {
    int decimals = value < 1 ? 1 - (int) Math.floor(Math.log10(1 - value)) : 0;
    return String.format(Locale.ROOT, "%." + Math.max(DIGITS, decimals) + "f", value);
  }

  /** Returns the warning that a matrix needed jitter. */
  static String jitter(double jitter) {
    return "a kernel matrix was singular in double precision, so %s was added to its diagonal"
        .formatted(of(jitter));
  }
}
