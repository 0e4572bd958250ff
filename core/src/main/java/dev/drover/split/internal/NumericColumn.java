package dev.drover.split.internal;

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
      axes.add(row -> isPresent(row) ? 0 : Categories.DISTANCE);
    }
    return List.copyOf(axes);
  }

  /** Returns a level for each value, or for each decile of a measurement. */
  public Categories strata() {
    Categories distinct =
        Categories.of(
            Arrays.stream(values)
                .mapToLong(x -> Double.isFinite(x) ? Double.doubleToLongBits(x + 0.0) : MISSING)
                .toArray());
    double[] sorted = present();
    boolean classes =
        distinct.count() <= sorted.length / MIN_CLASS_SIZE
            && Arrays.stream(sorted).allMatch(value -> value == Math.rint(value));
    if (distinct.count() <= FEW_VALUES || classes) {
      return distinct;
    }
    Arrays.sort(sorted);
    double[] cuts =
        IntStream.range(1, QUANTILES)
            .mapToDouble(i -> sorted[(int) ((long) i * sorted.length / QUANTILES)])
            .toArray();
    return Categories.of(
        Arrays.stream(values)
            .mapToLong(
                x -> Double.isFinite(x) ? Arrays.stream(cuts).filter(c -> c <= x).count() : MISSING)
            .toArray());
  }

  private boolean isPresent(int row) {
    return Double.isFinite(values[row]);
  }

  private double[] present() {
    return Arrays.stream(values).filter(Double::isFinite).toArray();
  }
}
