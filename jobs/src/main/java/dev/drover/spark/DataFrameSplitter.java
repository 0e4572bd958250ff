package dev.drover.spark;

import dev.drover.select.Rule;
import dev.drover.spark.internal.Frame;
import dev.drover.spark.internal.FrameColumns;
import dev.drover.spark.internal.KeyedTable;
import dev.drover.split.Feature;
import dev.drover.split.Split;
import dev.drover.split.Splitter;
import dev.drover.split.TestSize;
import dev.drover.study.internal.SplitJob;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * Splits a DataFrame into training rows and test rows that resemble the whole: the counterpart of
 * {@code randomSplit}.
 *
 * <pre>{@code
 * DataFrameSplit parts = DataFrameSplitter.of("features").split(data, TestSize.fraction(0.2));
 * LinearRegressionModel model = new LinearRegression().fit(parts.train());
 * }</pre>
 *
 * <p>The inputs come to the driver, which cuts them into cells, and executors split the cells. The
 * result depends on the rows, but not on their order or partitions. Instances are immutable.
 */
public final class DataFrameSplitter {
  /** That of a {@link Splitter}, where the commands have another. */
  private static final long DEFAULT_SEED = 0;

  private final List<String> inputs;
  private final Rule rule;
  private final @Nullable Integer sweeps;
  private final long seed;
  private final @Nullable String strata;
  private final Splitter splitter;

  private DataFrameSplitter(
      List<String> inputs,
      Rule rule,
      @Nullable Integer sweeps,
      long seed,
      @Nullable String strata) {
    this.inputs = inputs;
    this.rule = rule;
    this.sweeps = sweeps;
    this.seed = seed;
    this.strata = strata;
    this.splitter = SplitJob.splitter(rule, sweeps, seed);
  }

  /**
   * Returns the splitter that balances the given columns by support points. They may hold numbers,
   * MLlib vectors, strings or booleans, and nulls: see {@link Feature}.
   */
  public static DataFrameSplitter of(String input, String... more) {
    return new DataFrameSplitter(
        FrameColumns.names(input, more), Rule.SUPPORT_POINTS, null, DEFAULT_SEED, null);
  }

  /** Picks by another rule: one that {@link Splitter#of} takes. */
  public DataFrameSplitter by(Rule rule) {
    return new DataFrameSplitter(inputs, rule, sweeps, seed, strata);
  }

  /** Sets the most passes of swaps: see {@link Splitter#withSweeps}. */
  public DataFrameSplitter withSweeps(int sweeps) {
    return new DataFrameSplitter(inputs, rule, sweeps, seed, strata);
  }

  /** Sets the seed: see {@link Splitter#withSeed}. */
  public DataFrameSplitter withSeed(long seed) {
    return new DataFrameSplitter(inputs, rule, sweeps, seed, strata);
  }

  /** Gives each value of a column its share of the test rows: see {@link Splitter#stratifiedBy}. */
  public DataFrameSplitter stratifiedBy(String column) {
    return new DataFrameSplitter(inputs, rule, sweeps, seed, column);
  }

  /**
   * Chooses the test rows now, and returns both parts.
   *
   * @throws IllegalArgumentException if a column is absent or unsuitable, or the size leaves no row
   *     for training
   */
  public DataFrameSplit split(Dataset<Row> data, TestSize size) {
    Frame frame = Frame.of(data);
    if (strata != null) {
      FrameColumns.requireScalar(frame, strata);
    }
    List<String> names = Stream.concat(inputs.stream(), Stream.ofNullable(strata)).toList();
    KeyedTable table = KeyedTable.collect(frame, FrameColumns.mixed(frame, names));
    List<Feature> features = table.features();
    int count = features.size() - (names.size() - inputs.size());
    Split split =
        SplitJob.split(
            splitter,
            features.subList(0, count),
            features.stream().skip(count).findFirst(),
            size,
            SparkWorkers.of(frame.context(), frame.context().defaultParallelism()));
    return new DataFrameSplit(frame, table.membership(split), split.energyDistance());
  }
}
