package dev.drover.split.internal;

import dev.drover.distribution.internal.Coding;
import dev.drover.linalg.internal.Vectors;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A column of numbers, in which a value that is not finite is missing. */
public record NumericColumn(double[] values) {
  private static final int FEW_VALUES = 50;

  /** Whole numbers that repeat less than this on average are prices or counts, and not classes. */
  private static final int MIN_CLASS_SIZE = 5;

  private static final int QUANTILES = 10;
  private static final int ROWS_PER_PERIOD = 30;
  private static final int MAX_PERIODS = 256;
  private static final long MISSING = Double.doubleToLongBits(Double.NaN);

  /**
   * How the numbers of a column become coordinates: their standard scores unless they are constant,
   * and a mark on the gaps if there are any.
   *
   * @param unit a power of two, which changes no digit and keeps the squares within the range of a
   *     double
   * @param deviation 0 for a constant
   */
  public record Scores(double unit, double origin, double mean, double deviation, boolean marksGaps)
      implements Serializable {
    /** Returns the axes of some values. */
    public List<Coordinate> axes(double[] values) {
      List<Coordinate> axes = new ArrayList<>();
      if (deviation > 0) {
        axes.add(
            row ->
                Double.isFinite(values[row])
                    ? (unit * values[row] - origin - mean) / deviation
                    : 0);
      }
      if (marksGaps) {
        axes.add(row -> Double.isFinite(values[row]) ? 0 : Coding.DISTANCE);
      }
      return List.copyOf(axes);
    }
  }

  /**
   * How the numbers of a column become levels. The missing ones are one.
   *
   * @param cuts where a level ends: absent if each value is one
   */
  public record Bins(double @Nullable [] cuts) implements Serializable {
    /** Returns a label for the level of each value. */
    public long[] labels(double[] values) {
      return Arrays.stream(values)
          .mapToLong(
              x ->
                  !Double.isFinite(x)
                      ? MISSING
                      : cuts == null ? Double.doubleToLongBits(x + 0.0) : countUpTo(x + 0.0, cuts))
          .toArray();
    }
  }

  /** Returns the scores that suit these values. */
  public Scores scores() {
    double[] present = present();
    DoubleSummaryStatistics range = Arrays.stream(present).summaryStatistics();
    boolean hasGaps = present.length > 0 && present.length < values.length;
    if (!(range.getMin() < range.getMax())) {
      return new Scores(1, 0, 0, 0, hasGaps);
    }
    double unit = Math.scalb(1.0, -Math.getExponent(Math.max(-range.getMin(), range.getMax())));
    double origin = unit * present[0];
    double[] shifted = Arrays.stream(present).map(value -> unit * value - origin).toArray();
    return new Scores(
        unit, origin, Vectors.mean(shifted), Math.sqrt(Vectors.variance(shifted)), hasGaps);
  }

  /** Returns the axes of these values. */
  public List<Coordinate> axes() {
    return scores().axes(values);
  }

  /** Returns these values' levels. */
  public Categories in(Bins bins) {
    return Categories.of(bins.labels(values));
  }

  /** Returns a level for each value, or for each decile of a measurement. */
  public Bins strata() {
    double[] present = present();
    return strata(areClasses(levels().count(), present, present.length));
  }

  /** Returns the same, where it is known whether the values are classes. */
  public Bins strata(boolean areClasses) {
    return areClasses ? new Bins(null) : quantiles(QUANTILES);
  }

  /**
   * Returns whether so many distinct values are classes, given all of them and the rows that have
   * any.
   */
  public static boolean areClasses(int distinct, double[] values, long rows) {
    return distinct <= FEW_VALUES
        || (distinct <= rows / MIN_CLASS_SIZE
            && Arrays.stream(values).allMatch(value -> value == Math.rint(value)));
  }

  /** Returns a level for each value, and one for the missing ones. */
  public Categories levels() {
    return in(new Bins(null));
  }

  /** Returns a level for each run of consecutive values with enough rows to draw from at random. */
  public Bins periods() {
    return quantiles(Math.min(present().length / ROWS_PER_PERIOD, MAX_PERIODS));
  }

  private Bins quantiles(int count) {
    double[] sorted = present();
    Arrays.sort(sorted);
    double[] cuts =
        IntStream.range(1, count)
            .mapToDouble(i -> sorted[(int) ((long) i * sorted.length / count)] + 0.0)
            .distinct()
            .toArray();
    return new Bins(cuts);
  }

  private static int countUpTo(double value, double[] sorted) {
    int at = Arrays.binarySearch(sorted, value);
    return at < 0 ? -at - 1 : at + 1;
  }

  private double[] present() {
    return Arrays.stream(values).filter(Double::isFinite).toArray();
  }
}
