package dev.drover.spark;

import dev.drover.assess.Assessment;
import dev.drover.assess.ErrorModel;
import dev.drover.assess.Predictions;
import dev.drover.assess.Residuals;
import dev.drover.distribution.Distribution;
import dev.drover.points.Points;
import dev.drover.points.internal.Checks;
import dev.drover.spark.internal.Frame;
import dev.drover.spark.internal.FrameColumns;
import dev.drover.study.internal.AssessJob;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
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
 * double ise = result.estimate().ise();
 * }</pre>
 *
 * <p>The inputs and responses come to the driver. The result depends on the rows, but not on their
 * order or partitions. Instances are immutable.
 */
public final class DataFrameAssessor {
  private final List<String> inputs;
  private final List<String> responses;
  private final @Nullable Distribution distribution;
  private final ErrorModel model;

  private record Columns(Points points, List<double[]> responses) {}

  private DataFrameAssessor(
      List<String> inputs,
      List<String> responses,
      @Nullable Distribution distribution,
      ErrorModel model) {
    this.inputs = inputs;
    this.responses = responses;
    this.distribution = distribution;
    this.model = model;
  }

  /** Returns the assessor of a model whose inputs are the given numeric or MLlib vector columns. */
  public static DataFrameAssessor of(String input, String... more) {
    return new DataFrameAssessor(
        FrameColumns.names(input, more), List.of("label", "prediction"), null, ErrorModel.fitted());
  }

  /** Names the columns of responses, which by default are {@code label} and {@code prediction}. */
  public DataFrameAssessor withResponses(String observed, String predicted) {
    return new DataFrameAssessor(inputs, List.of(observed, predicted), distribution, model);
  }

  /** Says where accuracy matters. By default that is at the training and test rows together. */
  public DataFrameAssessor over(Distribution distribution) {
    return new DataFrameAssessor(inputs, responses, distribution, model);
  }

  /** Sets the model of the errors, which by default is fitted. */
  public DataFrameAssessor with(ErrorModel model) {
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
    Checks.requireDimension(tested.points(), fitted.points().dimension(), "the test rows");
    return AssessJob.assess(
        fitted, tested, where(fitted.points().concat(tested.points())), model, null);
  }

  /**
   * Assesses with the model's {@link Predictions} as well, on rows that need no observed response.
   * By default accuracy then matters at those rows, which all come to the driver.
   *
   * @throws IllegalArgumentException if a column is absent or unsuitable, or there are too few rows
   */
  public Assessment assess(Dataset<Row> train, Dataset<Row> test, Dataset<Row> sample) {
    Columns predicted = collect(sample, responses.subList(1, 2));
    Predictions predictions = Predictions.of(predicted.points, predicted.responses.get(0));
    return AssessJob.assess(
        residuals(train), residuals(test), where(predicted.points), model, predictions);
  }

  private Distribution where(Points rows) {
    return distribution != null ? distribution : Distribution.ofSample(rows);
  }

  private Residuals residuals(Dataset<Row> data) {
    Columns columns = collect(data, responses);
    return Residuals.of(columns.points, columns.responses.get(0), columns.responses.get(1));
  }

  private Columns collect(Dataset<Row> data, List<String> names) {
    Frame frame = Frame.of(data);
    names.forEach(name -> FrameColumns.requireScalar(frame, name));
    FrameColumns columns =
        FrameColumns.numeric(frame, Stream.concat(inputs.stream(), names.stream()).toList());
    List<double[]> rows = columns.collect(frame);
    int dimension = columns.width() - names.size();
    Points.Builder points = Points.builder(dimension);
    rows.forEach(row -> points.add(Arrays.copyOf(row, dimension)));
    return new Columns(
        points.build(),
        IntStream.range(dimension, columns.width())
            .mapToObj(j -> rows.stream().mapToDouble(row -> row[j]).toArray())
            .toList());
  }
}
