package dev.drover.spark;

import dev.drover.assess.Assessment;
import dev.drover.assess.ErrorModel;
import dev.drover.assess.Residuals;
import dev.drover.distribution.Distribution;
import dev.drover.points.Points;
import dev.drover.spark.internal.Frame;
import dev.drover.spark.internal.FrameColumns;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * Assesses a column of predictions: the counterpart of MLlib's {@code RegressionEvaluator}.
 *
 * <pre>{@code
 * Assessment result =
 *     DataFrameAssessor.of("features")
 *         .assess(model.transform(parts.train()), model.transform(parts.test()));
 * double ise = result.estimate(result.recommended()).ise();
 * }</pre>
 *
 * <p>The inputs and responses come to the driver. The result depends on the rows, but not on their
 * order or partitions. Instances are immutable.
 */
public final class DataFrameAssessor {
  private final List<String> inputs;
  private final List<String> responses;
  private final @Nullable Distribution distribution;
  private final @Nullable ErrorModel model;

  private DataFrameAssessor(
      List<String> inputs,
      List<String> responses,
      @Nullable Distribution distribution,
      @Nullable ErrorModel model) {
    this.inputs = inputs;
    this.responses = responses;
    this.distribution = distribution;
    this.model = model;
  }

  /** Returns the assessor of a model whose inputs are the given numeric or MLlib vector columns. */
  public static DataFrameAssessor of(String input, String... more) {
    return new DataFrameAssessor(
        FrameColumns.names(input, more), List.of("label", "prediction"), null, null);
  }

  /** Names the columns of responses, which by default are {@code label} and {@code prediction}. */
  public DataFrameAssessor responses(String observed, String predicted) {
    return new DataFrameAssessor(inputs, List.of(observed, predicted), distribution, model);
  }

  /** Says where accuracy matters. By default that is at the training and test rows together. */
  public DataFrameAssessor over(Distribution distribution) {
    return new DataFrameAssessor(inputs, responses, distribution, model);
  }

  /** Sets the model of the errors, which by default is fitted. */
  public DataFrameAssessor assuming(ErrorModel model) {
    return new DataFrameAssessor(inputs, responses, distribution, model);
  }

  /**
   * Assesses a model by its predictions for the rows that it was fitted to, and for test rows.
   *
   * @throws IllegalArgumentException if a column is absent or unsuitable, or there are too few rows
   */
  public Assessment assess(Dataset<Row> train, Dataset<Row> test) {
    Residuals fitted = residuals(train);
    Residuals tested = residuals(test);
    tested.points().requireDimension(fitted.points().dimension(), "the test rows");
    Distribution where =
        distribution != null
            ? distribution
            : Distribution.ofSample(fitted.points().concat(tested.points()));
    return model == null
        ? Assessment.of(fitted, tested, where)
        : Assessment.of(fitted, tested, where, model);
  }

  private Residuals residuals(Dataset<Row> data) {
    Frame frame = Frame.of(data);
    responses.forEach(name -> FrameColumns.requireScalar(frame, name));
    FrameColumns columns =
        FrameColumns.numeric(frame, Stream.concat(inputs.stream(), responses.stream()).toList());
    List<double[]> rows = columns.collect(frame);
    int dimension = columns.width() - responses.size();
    Points.Builder points = Points.builder(dimension);
    rows.forEach(row -> points.add(Arrays.copyOf(row, dimension)));
    return Residuals.of(
        points.build(),
        rows.stream().mapToDouble(row -> row[dimension]).toArray(),
        rows.stream().mapToDouble(row -> row[dimension + 1]).toArray());
  }
}
