package dev.drover.split.internal.large;

import dev.drover.internal.Shards;
import dev.drover.split.internal.NumericColumn;
import java.io.Serializable;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LongSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What all rows show of a column, and a sample may miss.
 *
 * @param witnesses the least and the greatest cell, and a gap if there is one
 * @param present how many numbers are not missing
 * @param distinct those numbers in ascending order, if they are to make strata and may be classes
 */
record ColumnSurvey(long[] witnesses, long present, double @Nullable [] distinct)
    implements Serializable {
  private static final int MAX_CLASSES = 1 << 20;

  /** Returns one for each input and each column of strata. */
  static ColumnSurvey[] of(Shards<RowBlock> blocks, TableLayout layout) {
    int inputs = layout.inputs().size();
    int count = inputs + layout.strata().size();
    return blocks.<ColumnSurvey[]>reduce(
        block ->
            IntStream.range(0, count)
                .mapToObj(j -> of(block.columns()[j], layout.kind(j), j >= inputs))
                .toArray(ColumnSurvey[]::new),
        (some, others) ->
            IntStream.range(0, count)
                .mapToObj(j -> some[j].plus(others[j], layout.kind(j)))
                .toArray(ColumnSurvey[]::new));
  }

  private static ColumnSurvey of(long[] cells, ColumnKind kind, boolean makesStrata) {
    if (!makesStrata || kind == ColumnKind.CATEGORY) {
      return new ColumnSurvey(witnesses(cells, kind), 0, null);
    }
    double[] present =
        Arrays.stream(cells)
            .mapToDouble(Double::longBitsToDouble)
            .filter(Double::isFinite)
            .map(value -> value + 0.0)
            .toArray();
    return new ColumnSurvey(
        witnesses(cells, kind), present.length, classes(Arrays.stream(present)));
  }

  private ColumnSurvey plus(ColumnSurvey other, ColumnKind kind) {
    return new ColumnSurvey(
        witnesses(RowBlock.concat(Stream.of(witnesses, other.witnesses)), kind),
        present + other.present,
        distinct == null || other.distinct == null
            ? null
            : classes(DoubleStream.concat(Arrays.stream(distinct), Arrays.stream(other.distinct))));
  }

  private static long[] witnesses(long[] cells, ColumnKind kind) {
    if (kind == ColumnKind.CATEGORY) {
      LongSummaryStatistics labels = Arrays.stream(cells).summaryStatistics();
      return cells.length == 0 ? cells : new long[] {labels.getMin(), labels.getMax()};
    }
    DoubleSummaryStatistics range =
        Arrays.stream(cells)
            .mapToDouble(Double::longBitsToDouble)
            .filter(Double::isFinite)
            .summaryStatistics();
    return RowBlock.cellsOf(
        DoubleStream.concat(
                range.getCount() > 0
                    ? DoubleStream.of(range.getMin(), range.getMax())
                    : DoubleStream.empty(),
                range.getCount() < cells.length
                    ? DoubleStream.of(Double.NaN)
                    : DoubleStream.empty())
            .toArray());
  }

  /**
   * Values that are no classes stay so whatever joins them, so the order of the blocks does not
   * matter.
   */
  private static double @Nullable [] classes(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    double[] distinct =
        IntStream.range(0, sorted.length)
            .filter(i -> i == 0 || sorted[i] != sorted[i - 1])
            .mapToDouble(i -> sorted[i])
            .toArray();
    return distinct.length <= MAX_CLASSES
            && NumericColumn.areClasses(distinct.length, distinct, Long.MAX_VALUE)
        ? distinct
        : null;
  }

  /** Returns whether each number is a stratum. */
  boolean hasClasses() {
    return distinct != null && NumericColumn.areClasses(distinct.length, distinct, present);
  }

  /** Returns the cells of a sample, with the witnesses if it lacks the gaps or the variety. */
  long[] completing(long[] sample, ColumnKind kind) {
    return Arrays.stream(witnesses(sample, kind)).distinct().count()
            < Arrays.stream(witnesses).distinct().count()
        ? RowBlock.concat(Stream.of(sample, witnesses))
        : sample;
  }
}
