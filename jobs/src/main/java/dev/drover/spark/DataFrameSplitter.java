package dev.drover.spark;

import dev.drover.Workers;
import dev.drover.select.Rule;
import dev.drover.spark.internal.Executors;
import dev.drover.spark.internal.Frame;
import dev.drover.spark.internal.FrameBlocks;
import dev.drover.spark.internal.FrameColumns;
import dev.drover.spark.internal.JobName;
import dev.drover.spark.internal.KeyedTable;
import dev.drover.split.Feature;
import dev.drover.split.Split;
import dev.drover.split.Splitter;
import dev.drover.split.TestSize;
import dev.drover.split.internal.SplitFigures;
import dev.drover.split.internal.SplitMethod;
import dev.drover.split.internal.large.ColumnKind;
import dev.drover.split.internal.large.RegionSplit;
import dev.drover.split.internal.large.TableLayout;
import dev.drover.study.internal.SplitChoice;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * Splits a DataFrame into training rows and test rows that resemble the whole: the counterpart of
 * {@code randomSplit}.
 *
 * <pre>{@code
 * DataFrameSplit parts = DataFrameSplitter.of("features").balanced().split(data, TestSize.fraction(0.2));
 * LinearRegressionModel model = new LinearRegression().fit(parts.train());
 * }</pre>
 *
 * <p>A large DataFrame stays on the executors, and the driver holds only a sample of it. The result
 * depends on the rows, but not on their order or partitions. Instances are immutable.
 */
public final class DataFrameSplitter {
  /** That of a {@link Splitter}, where the commands have another. */
  private static final long DEFAULT_SEED = 0;

  private final List<String> inputs;
  private final SplitChoice choice;
  private final List<String> strata;
  private final @Nullable String group;
  private final Splitter splitter;

  private DataFrameSplitter(
      List<String> inputs, SplitChoice choice, List<String> strata, @Nullable String group) {
    this.inputs = inputs;
    this.choice = choice;
    this.strata = strata;
    this.group = group;
    this.splitter = choice.splitter(false);
  }

  /**
   * Returns the splitter by support points in the given columns. They may hold numbers, MLlib
   * vectors, dates, timestamps, strings or booleans, and nulls: see {@link Feature}.
   */
  public static DataFrameSplitter of(String input, String... more) {
    return new DataFrameSplitter(
        FrameColumns.names(input, more),
        new SplitChoice(Rule.SUPPORT_POINTS, null, DEFAULT_SEED),
        List.of(),
        null);
  }

  /** Picks by another rule: one that {@link Splitter#of} takes. */
  public DataFrameSplitter by(Rule rule) {
    return with(new SplitChoice(rule, choice.sweeps(), choice.seed()));
  }

  /**
   * Makes a {@linkplain Splitter#balanced balanced} draw, which is the split for testing a model.
   */
  public DataFrameSplitter balanced() {
    return with(new SplitChoice(SplitChoice.Draw.BALANCED, choice.sweeps(), choice.seed()));
  }

  /** Sets the most passes of swaps: see {@link Splitter#withSweeps}. */
  public DataFrameSplitter withSweeps(int sweeps) {
    return with(new SplitChoice(choice.method(), sweeps, choice.seed()));
  }

  /** Sets the seed: see {@link Splitter#withSeed}. */
  public DataFrameSplitter withSeed(long seed) {
    return with(new SplitChoice(choice.method(), choice.sweeps(), seed));
  }

  private DataFrameSplitter with(SplitChoice other) {
    return new DataFrameSplitter(inputs, other, strata, group);
  }

  /** Gives each value of a column its share of the test rows: see {@link Splitter#stratifiedBy}. */
  public DataFrameSplitter stratifiedBy(String column) {
    return stratifiedBy(List.of(column));
  }

  /** Gives each combination of the values of several columns its share of the test rows. */
  public DataFrameSplitter stratifiedBy(List<String> columns) {
    return new DataFrameSplitter(inputs, choice, List.copyOf(columns), group);
  }

  /** Keeps the rows that share a value of a column in one part: see {@link Splitter#groupedBy}. */
  public DataFrameSplitter groupedBy(String column) {
    return new DataFrameSplitter(inputs, choice, strata, column);
  }

  /**
   * Chooses the test rows now, and returns both parts.
   *
   * @throws IllegalArgumentException if a column is absent or unsuitable, or the size leaves no row
   *     for training
   */
  public DataFrameSplit split(Dataset<Row> data, TestSize size) {
    Frame frame = Frame.of(data);
    List<String> keys = Stream.concat(strata.stream(), Stream.ofNullable(group)).toList();
    keys.forEach(key -> FrameColumns.requireScalar(frame, key));
    FrameColumns columns =
        FrameColumns.mixed(frame, Stream.concat(inputs.stream(), strata.stream()).toList());
    FrameColumns all = group == null ? columns : columns.followedByIds(group);
    long rows = frame.rows().count();
    if (rows > Integer.MAX_VALUE) {
      throw new IllegalArgumentException(
          "a split takes at most %s rows, not %s".formatted(Integer.MAX_VALUE, rows));
    }
    return JobName.during(
        frame.context(),
        "split a DataFrame",
        () ->
            TableLayout.isLarge(rows, all.width())
                ? onExecutors(frame, all, (int) rows, size)
                : onDriver(frame, KeyedTable.collect(frame, all, rows), size));
  }

  private DataFrameSplit onExecutors(Frame frame, FrameColumns columns, int rows, TestSize size) {
    List<ColumnKind> kinds =
        IntStream.range(0, columns.width() - (group == null ? 0 : 1))
            .mapToObj(columns::kind)
            .toList();
    int count = kinds.size() - strata.size();
    RegionSplit split =
        RegionSplit.of(
            FrameBlocks.of(frame, columns),
            rows,
            new TableLayout(
                List.copyOf(kinds.subList(0, count)),
                List.copyOf(kinds.subList(count, kinds.size())),
                group != null),
            new RegionSplit.Settings(
                SplitMethod.IN_SPLITTER.unwrap(splitter),
                choice.seed(),
                SplitMethod.testRows(size, rows)),
            Workers.cores());
    return new DataFrameSplit(frame, FrameBlocks.mark(frame, split.marked()), split.figures());
  }

  private DataFrameSplit onDriver(Frame frame, KeyedTable table, TestSize size) {
    List<Feature> features = table.features();
    int count = features.size() - strata.size() - (group == null ? 0 : 1);
    Splitter stratified = splitter.stratifiedBy(features.subList(count, count + strata.size()));
    Split split =
        (group == null ? stratified : stratified.groupedBy(features.get(features.size() - 1)))
            .split(
                features.subList(0, count),
                size,
                SparkWorkers.of(frame.context(), new Executors(frame.context()).mostCores()));
    return new DataFrameSplit(frame, table.membership(split).mark(frame), SplitFigures.of(split));
  }
}
