package dev.drover.study.internal;

import com.fasterxml.jackson.core.io.NumberOutput;
import dev.drover.assess.IntervalEstimate;
import dev.drover.internal.Registry;
import dev.drover.kernel.Kernel;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * How values are written: exactly where they name something, and briefly where people read them.
 */
public final class Words {
  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");
  private static final String MISSING = "–";
  private static final MathContext DIGITS = new MathContext(5, RoundingMode.HALF_EVEN);

  private static final int FIGURE_DIGITS = 4;

  private Words() {}

  /** Returns the one text of a label or a parameter's value, which is the same for 2 and 2.0. */
  public static String exact(Object value) {
    if (value instanceof Enum<?> constant) {
      return Registry.label(constant);
    }
    if (value instanceof Double number && Double.isFinite(number)) {
      return write(new BigDecimal(NumberOutput.toString(number, true)).stripTrailingZeros());
    }
    if (value instanceof Collection<?> items) {
      return items.stream().map(Words::exact).collect(Collectors.joining(","));
    }
    return value.toString();
  }

  /** Returns the number that a text stands for, or NaN. */
  public static double number(String text) {
    return NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
  }

  /** Returns a value as a heading: a name speaks for itself, and a number needs its column. */
  public static String named(String column, String value) {
    return value.matches("[-\\d.,e]*\\d|true|false") ? column + " = " + value : value;
  }

  /** Returns text such as "1 cell" or "2 cells". */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** Returns the text of a table's cell. */
  public static String brief(Object value) {
    if (value instanceof Double number) {
      return Double.isFinite(number)
          ? write(new BigDecimal(number).round(DIGITS).stripTrailingZeros())
          : MISSING;
    }
    return exact(value);
  }

  /** Returns a mean with its error, both cut after the error's second digit. */
  public static String estimate(double mean, double error) {
    return isError(error, mean)
        ? rounded(mean, error) + " ± " + rounded(error, error)
        : brief(mean);
  }

  /** Returns a number cut after the second digit of its error. */
  public static String rounded(double value, double error) {
    if (!isError(error, value)) {
      return brief(value);
    }
    int decimals = 1 - (int) Math.floor(StrictMath.log10(error));
    return write(new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN));
  }

  /** An error far below the value is only rounding, and is not shown. */
  private static boolean isError(double error, double value) {
    return error > 1e-10 * Math.abs(value) && Double.isFinite(error);
  }

  private static String write(BigDecimal number) {
    int exponent = number.precision() - number.scale() - 1;
    if (number.signum() == 0) {
      return number.scale() > 6 ? "0" : number.toPlainString();
    }
    return -5 < exponent && exponent < 16
        ? number.toPlainString()
        : number.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  /** Returns four significant digits, with an exponent only for very large or small numbers. */
  public static String figure(double value) {
    double size = Math.abs(value);
    if (value != 0 && !(size >= 1e-4 && size < 1e7)) {
      return String.format(Locale.ROOT, "%.3e", value);
    }
    return BigDecimal.valueOf(value)
        .round(new MathContext(FIGURE_DIGITS))
        .stripTrailingZeros()
        .toPlainString();
  }

  /** Returns a value down to the second significant digit of its error, or whole if that is 0. */
  public static String within(double value, double error) {
    if (error == 0 || !Double.isFinite(value)) {
      return Double.toString(value);
    }
    int decimals = 1 - (int) Math.floor(Math.log10(error));
    BigDecimal rounded = BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN);
    return Math.abs(value) < 1e7 && decimals < 16
        ? rounded.toPlainString()
        : rounded.toString().toLowerCase(Locale.ROOT);
  }

  /**
   * Returns a share in per cent, with two significant digits, or more if needed to show how far it
   * is from 1.
   */
  public static String percent(double share) {
    return percent(share, 0);
  }

  /** Returns the same format, with enough digits to tell the ends of an interval apart. */
  public static DoubleFunction<String> percentsOf(IntervalEstimate interval) {
    double reach = (interval.high() - interval.low()) / 2;
    return share ->
        share > 0 && reach > 0
            ? percent(share, Math.min(FIGURE_DIGITS, 1 + exponent(share) - exponent(reach)))
            : percent(share);
  }

  private static String percent(double share, int leastDigits) {
    int digits = share > 0.9 && share < 1 ? 1 - exponent(1 - share) : 2;
    return write(
            BigDecimal.valueOf(share)
                .round(new MathContext(Math.max(leastDigits, digits)))
                .movePointRight(2)
                .stripTrailingZeros())
        + "%";
  }

  private static int exponent(double value) {
    return (int) Math.floor(Math.log10(value));
  }

  /** Returns a Q² with four decimals, or more if needed to show how far it is from 1. */
  public static String q2(double value) {
    int decimals = value < 1 ? 1 - exponent(1 - value) : 0;
    return String.format(Locale.ROOT, "%." + Math.max(FIGURE_DIGITS, decimals) + "f", value);
  }

  /** Returns text such as {@code product matern32, length scale 0.3}. */
  public static String kernel(Kernel kernel) {
    return "%s %s, length scale %s"
        .formatted(
            exact(kernel.form()),
            kernel.factors().stream().map(Words::family).collect(Collectors.joining(",")),
            Arrays.stream(kernel.lengthScales())
                .mapToObj(Words::figure)
                .collect(Collectors.joining(",")));
  }

  private static String family(Kernel factor) {
    return exact(factor.family())
        + factor.exponent().stream().mapToObj(s -> "(" + figure(s) + ")").findAny().orElse("");
  }

  /** Returns some words as a POSIX shell would read them back. */
  public static String forShell(List<String> words) {
    return words.stream()
        .map(
            word -> word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" "));
  }
}
