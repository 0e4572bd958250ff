package dev.drover.spark;

import dev.drover.spark.internal.Frame;
import dev.drover.spark.internal.FrameColumns;
import dev.drover.spark.internal.KeyedTable;
import dev.drover.split.Feature;
import dev.drover.split.Split;
import dev.drover.split.Splitter;
import dev.drover.split.TestSize;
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
  private final List<String> inputs;
  private final Splitter splitter;
  private final @Nullable String strata;

  private DataFrameSplitter(List<String> inputs, Splitter splitter, @Nullable String strata) {
    this.inputs = inputs;
    this.splitter = splitter;
    this.strata = strata;
  }

  /**
   * Returns the splitter that balances the given columns by support points. They may hold numbers,
   * MLlib vectors, strings or booleans, and nulls: see {@link Feature}.
   */
  public static DataFrameSplitter of(String input, String... more) {
    return new DataFrameSplitter(FrameColumns.names(input, more), Splitter.supportPoints(), null);
  }

  /** Takes the rule, the sweeps and the seed from a splitter. */
  public DataFrameSplitter by(Splitter splitter) {
    return new DataFrameSplitter(inputs, splitter, strata);
  }

  /** Gives each value of a column its share of the test rows: see {@link Splitter#stratifiedBy}. */
  public DataFrameSplitter stratifiedBy(String column) {
    return new DataFrameSplitter(inputs, splitter, column);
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
        (strata == null ? splitter : splitter.stratifiedBy(features.get(count)))
            .split(
                features.subList(0, count),
                size,
                SparkWorkers.of(frame.context(), frame.context().defaultParallelism()));
    return new DataFrameSplit(frame, table.membership(split), split.energyDistance());
  }
}
