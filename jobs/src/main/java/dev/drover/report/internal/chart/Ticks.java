package dev.drover.report.internal.chart;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Round numbers for an axis. They are decimals, so that three steps of 0.1 read 0.3. */
final class Ticks {
  private Ticks() {}

  /** Returns the least of 1, 2 or 5 times a power of ten that reaches a positive {@code least}. */
  static BigDecimal roundStep(double least) {
    BigDecimal bound = BigDecimal.valueOf(least);
    int decade = exponent(bound);
    return roundNumbers(decade, decade + 1)
        .filter(step -> step.compareTo(bound) >= 0)
        .findFirst()
        .orElseThrow();
  }

  /** Returns the multiples of a step within a range, all with the step's number of decimals. */
  static List<BigDecimal> multiples(BigDecimal step, double from, double to) {
    BigDecimal first =
        BigDecimal.valueOf(from).divide(step, 0, RoundingMode.CEILING).multiply(step);
    BigDecimal limit = BigDecimal.valueOf(to);
    return Stream.iterate(first, value -> value.compareTo(limit) <= 0, step::add).toList();
  }

  /**
   * Returns up to {@code most} values whose common logarithms lie within a range: 1, 2 and 5 in
   * each decade if there is room, or else evenly spaced powers of ten.
   */
  static List<BigDecimal> logarithmic(double from, double to, int most) {
    List<BigDecimal> fine =
        roundNumbers((int) Math.floor(from), (int) Math.floor(to))
            .filter(value -> from <= logarithm(value) && logarithm(value) <= to)
            .toList();
    if (fine.size() <= most) {
      return fine;
    }
    BigDecimal decades = roundStep(Math.max(1, (to - from) / most));
    return multiples(decades, from, to).stream()
        .map(power -> BigDecimal.ONE.scaleByPowerOfTen(power.intValue()))
        .filter(value -> Double.isFinite(logarithm(value)))
        .toList();
  }

  /** Writes a value plainly, or with an exponent if it is below 0.0001 or from a million up. */
  static String label(BigDecimal value) {
    if (value.signum() == 0) {
      return "0";
    }
    int exponent = exponent(value);
    String label =
        -4 <= exponent && exponent < 6
            ? value.toPlainString()
            : value.scaleByPowerOfTen(-exponent).stripTrailingZeros().toPlainString()
                + "e"
                + exponent;
    return label.replace('-', '−');
  }

  private static Stream<BigDecimal> roundNumbers(int firstDecade, int lastDecade) {
    return IntStream.rangeClosed(firstDecade, lastDecade)
        .boxed()
        .flatMap(decade -> Stream.of(1, 2, 5).map(digit -> BigDecimal.valueOf(digit, -decade)));
  }

  private static int exponent(BigDecimal value) {
    return value.precision() - value.scale() - 1;
  }

  private static double logarithm(BigDecimal value) {
    return StrictMath.log10(value.doubleValue());
  }
}
