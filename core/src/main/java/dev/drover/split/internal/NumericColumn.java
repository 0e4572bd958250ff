package dev.drover.split.internal;

import dev.drover.distribution.internal.Coding;
import dev.drover.linalg.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** A column of numbers, in which a value that is not finite is missing. */
public record NumericColumn(double[] values) {
  private static final int FEW_VALUES = 50;

  /** Whole numbers that repeat less than this on average are prices or counts, and not classes. */
  private static final int MIN_CLASS_SIZE = 5;

  private static final int QUANTILES = 10;
  private static final int ROWS_PER_PERIOD = 30;
  private static final int MAX_PERIODS = 256;
  private static final long MISSING = Double.doubleToLongBits(Double.NaN);

  /** Returns the standard scores unless they are constant, and a mark on the gaps if any. */
  public List<Coordinate> axes() {
    double[] present = present();
    DoubleSummaryStatistics range = Arrays.stream(present).summaryStatistics();
    List<Coordinate> axes = new ArrayList<>();
    if (range.getMin() < range.getMax()) {
      // A power of two changes no digit, and keeps the squares within the range of a double.
      double unit = Math.scalb(1.0, -Math.getExponent(Math.max(-range.getMin(), range.getMax())));
      double origin = unit * present[0];
      double[] shifted = Arrays.stream(present).map(value -> unit * value - origin).toArray();
      double mean = Vectors.mean(shifted);
      double deviation = Math.sqrt(Vectors.variance(shifted));
      axes.add(row -> isPresent(row) ? (unit * values[row] - origin - mean) / deviation : 0);
    }
    if (present.length > 0 && present.length < values.length) {
      axes.add(row -> isPresent(row) ? 0 : Coding.DISTANCE);
    }
    return List.copyOf(axes);
  }

  /** Returns a level for each value, or for each decile of a measurement. */
  public Categories strata() {
    Categories distinct = levels();
    double[] present = present();
    boolean classes =
        distinct.count() <= present.length / MIN_CLASS_SIZE
            && Arrays.stream(present).allMatch(value -> value == Math.rint(value));
    return distinct.count() <= FEW_VALUES || classes ? distinct : quantiles(QUANTILES);
  }

  /** Returns a level for each value, and one for the missing ones. */
  public Categories levels() {
    return Categories.of(
        Arrays.stream(values)
            .mapToLong(x -> Double.isFinite(x) ? Double.doubleToLongBits(x + 0.0) : MISSING)
            .toArray());
  }

  /** Returns a level for each run of consecutive values with enough rows to draw from at random. */
  public Categories periods() {
    return quantiles(Math.min(present().length / ROWS_PER_PERIOD, MAX_PERIODS));
  }

  private Categories quantiles(int count) {
    double[] sorted = present();
    Arrays.sort(sorted);
    double[] cuts =
        IntStream.range(1, count)
            .mapToDouble(i -> sorted[(int) ((long) i * sorted.length / count)] + 0.0)
            .distinct()
            .toArray();
    return Categories.of(
        Arrays.stream(values)
            .mapToLong(x -> Double.isFinite(x) ? countUpTo(x + 0.0, cuts) : MISSING)
            .toArray());
  }

  private static int countUpTo(double value, double[] sorted) {
    int at = Arrays.binarySearch(sorted, value);
    return at < 0 ? -at - 1 : at + 1;
  }

  private boolean isPresent(int row) {
    return Double.isFinite(values[row]);
  }

  private double[] present() {
    return Arrays.stream(values).filter(Double::isFinite).toArray();
  }
}
