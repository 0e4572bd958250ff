package dev.drover.spark;

import dev.drover.assess.Assessment;
import dev.drover.assess.ErrorModel;
import dev.drover.assess.Predictions;
import dev.drover.assess.internal.runs.Evidence;
import dev.drover.assess.internal.runs.Pairing;
import dev.drover.distribution.Distribution;
import dev.drover.spark.internal.Frame;
import dev.drover.spark.internal.FrameColumns;
import dev.drover.spark.internal.FrameRow;
import dev.drover.study.DistributionFile;
import dev.drover.study.Findings;
import dev.drover.study.internal.JobContext;
import dev.drover.study.internal.input.InputSpace;
import dev.drover.study.internal.input.TableWarnings;
import dev.drover.study.internal.runs.Assessor;
import dev.drover.study.internal.runs.Found;
import dev.drover.study.internal.runs.RunReader;
import dev.drover.study.internal.runs.RunReader.Named;
import dev.drover.table.internal.InputException;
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
 * double ise = result.estimate().ise();
 * }</pre>
 *
 * <p>The training and test rows come to the driver. Those of the predictions and the distribution
 * may be any number: of more than 262,144, or fewer if they are wide, a random sample comes. The
 * result depends on the rows, but not on their order or partitions. Instances are immutable.
 */
public final class DataFrameAssessor {
  private final List<String> inputs;
  private final Responses responses;
  private final DataFrameInputs where;
  private final ErrorModel model;

  private record Responses(
      List<String> observed,
      List<String> predicted,
      List<String> deviations,
      @Nullable String along,
      boolean skipsFailed) {}

  private DataFrameAssessor(
      List<String> inputs, Responses responses, DataFrameInputs where, ErrorModel model) {
    this.inputs = inputs;
    this.responses = responses;
    this.where = where;
    this.model = model;
  }

  /**
   * Returns the assessor of a model whose inputs are the given columns: numbers, MLlib vectors,
   * dates, or strings and booleans for categories. Unless a distribution is given, they may have
   * nulls.
   */
  public static DataFrameAssessor of(String input, String... more) {
    return new DataFrameAssessor(
        FrameColumns.names(input, more),
        new Responses(List.of("label"), List.of("prediction"), List.of(), null, false),
        DataFrameInputs.UNSAID,
        ErrorModel.fitted());
  }

  /** Names the columns of responses, which by default are {@code label} and {@code prediction}. */
  public DataFrameAssessor withResponses(String observed, String predicted) {
    return withResponses(List.of(observed), List.of(predicted));
  }

  /**
   * Names several responses, and in the same order the predictions of each, for {@link #assessAll}.
   */
  public DataFrameAssessor withResponses(List<String> observed, List<String> predicted) {
    if (observed.isEmpty() || observed.size() != predicted.size()) {
      throw new IllegalArgumentException(
          "each of the responses %s needs one column of predictions, not %s"
              .formatted(observed, predicted));
    }
    return with(
        new Responses(
            List.copyOf(observed),
            List.copyOf(predicted),
            responses.deviations,
            responses.along,
            responses.skipsFailed));
  }

  /**
   * Names the test rows' column of the model's own standard deviations for each response. See
   * {@link Findings#predictedSd}.
   */
  public DataFrameAssessor withPredictedSd(String... columns) {
    return with(
        new Responses(
            responses.observed,
            responses.predicted,
            List.of(columns),
            responses.along,
            responses.skipsFailed));
  }

  /** Takes the rows that share their inputs for one run's curve over a column, such as time. */
  public DataFrameAssessor along(String column) {
    return with(
        new Responses(
            responses.observed,
            responses.predicted,
            responses.deviations,
            column,
            responses.skipsFailed));
  }

  /**
   * Takes rows whose response is null or not finite for failed runs, and assesses where runs
   * succeed.
   */
  public DataFrameAssessor skippingFailed() {
    return with(
        new Responses(
            responses.observed, responses.predicted, responses.deviations, responses.along, true));
  }

  private DataFrameAssessor with(Responses others) {
    return new DataFrameAssessor(inputs, others, where, model);
  }

  /** Says where accuracy matters. By default that is at the training and test rows together. */
  public DataFrameAssessor over(Distribution distribution) {
    return new DataFrameAssessor(
        inputs, responses, new DataFrameInputs(distribution, null, null), model);
  }

  /** Says so by a file, whose inputs have the names of the columns. */
  public DataFrameAssessor overFile(DistributionFile file) {
    return new DataFrameAssessor(inputs, responses, new DataFrameInputs(null, file, null), model);
  }

  /**
   * Says so by rows that have the input columns, such as all the cases that the model will meet.
   */
  public DataFrameAssessor overRows(Dataset<Row> rows) {
    return new DataFrameAssessor(inputs, responses, new DataFrameInputs(null, null, rows), model);
  }

  /** Sets the model of the errors, which by default is fitted. */
  public DataFrameAssessor with(ErrorModel model) {
    return new DataFrameAssessor(inputs, responses, where, model);
  }

  /**
   * Assesses a model by its predictions for the rows that it was fitted to, and for test rows. Only
   * {@link #assessAll} also gives the warnings about the columns.
   *
   * @throws IllegalArgumentException if a column is absent or unsuitable, or there are too few rows
   */
  public Assessment assess(Dataset<Row> train, Dataset<Row> test) {
    return run(train, test, null).only();
  }

  /**
   * Assesses with the model's {@link Predictions} as well, on rows that need no observed response.
   * By default accuracy then matters at those rows.
   *
   * @throws IllegalArgumentException if a column is absent or unsuitable, or there are too few rows
   */
  public Assessment assess(Dataset<Row> train, Dataset<Row> test, Dataset<Row> sample) {
    return run(train, test, sample).only();
  }

  /**
   * Assesses each response, and gives what is learnt of failed runs and the warnings about the
   * columns too.
   *
   * @param sample rows with the model's predictions, or null for none
   * @throws IllegalArgumentException if a column is absent or unsuitable, or there are too few rows
   */
  public Findings assessAll(Dataset<Row> train, Dataset<Row> test, @Nullable Dataset<Row> sample) {
    return run(train, test, sample).published();
  }

  private Found run(Dataset<Row> train, Dataset<Row> test, @Nullable Dataset<Row> sample) {
    List<String> both =
        Stream.concat(responses.observed.stream(), responses.predicted.stream()).toList();
    FrameRow.All trained = collect(train, both);
    FrameRow.All tested =
        collect(test, Stream.concat(both.stream(), responses.deviations.stream()).toList());
    FrameRow.All sampled = sample == null ? null : sample(sample, responses.predicted);
    List<String> names = inputNames(trained, both.size());
    if (!names.equals(inputNames(tested, both.size() + responses.deviations.size()))
        || (sampled != null && !names.equals(inputNames(sampled, responses.predicted.size())))) {
      throw new IllegalArgumentException(
          "the training rows have the dimension %s, which the test rows and any sample must have too"
              .formatted(names.size()));
    }
    return InputException.translated(() -> assess(names, trained, tested, sampled));
  }

  private Found assess(
      List<String> names, FrameRow.All train, FrameRow.All test, FrameRow.@Nullable All sample) {
    JobContext context = JobContext.silent();
    InputSpace space =
        where.space(
            names,
            where.rows() != null
                ? distribution(where.rows(), names)
                : sample != null
                    ? sample
                    : new FrameRow.All(
                        train.names(),
                        Stream.concat(train.rows().stream(), test.rows().stream()).toList()),
            context);
    TableWarnings.ofUnknown(train, "the training rows", space.reader().inputs(), context);
    TableWarnings.ofUnknown(test, "the test rows", space.reader().inputs(), context);
    List<Pairing> pairings =
        Pairing.of(responses.observed, responses.predicted, responses.deviations);
    RunReader.Read runs =
        new RunReader(space, pairings, responses.along, responses.skipsFailed)
            .read(
                new Named(train, "the training rows", any -> true),
                new Named(test, "the test rows", any -> true),
                sample == null ? null : new Named(sample, "the sample", any -> true),
                context);
    Assessor assessor =
        new Assessor(
            new Evidence(runs.train(), runs.test(), runs.sample(), space.distribution(), model),
            responses.skipsFailed);
    return new Found(space, assessor.run(pairings, context), runs, context.warnings());
  }

  private List<String> inputNames(FrameRow.All rows, int others) {
    return rows.names()
        .subList(0, rows.names().size() - others - (responses.along == null ? 0 : 1));
  }

  private FrameRow.All collect(Dataset<Row> data, List<String> others) {
    Frame frame = Frame.of(data);
    return columns(frame, others).collect(frame);
  }

  private FrameRow.All sample(Dataset<Row> data, List<String> others) {
    Frame frame = Frame.of(data);
    FrameColumns columns = columns(frame, others);
    return columns.sample(frame, responses.along == null ? 0 : columns.width() - others.size() - 1);
  }

  private FrameRow.All distribution(Dataset<Row> data, List<String> names) {
    Frame frame = Frame.of(data);
    FrameColumns columns = FrameColumns.mixed(frame, inputs);
    if (!columns.valueNames().equals(names)) {
      throw new IllegalArgumentException(
          "the training rows have the dimension %s, which the rows of the distribution must have too"
              .formatted(names.size()));
    }
    return columns.sample(frame, 0);
  }

  private FrameColumns columns(Frame frame, List<String> others) {
    List<String> scalars =
        Stream.concat(others.stream(), Stream.ofNullable(responses.along)).toList();
    scalars.forEach(name -> FrameColumns.requireScalar(frame, name));
    return FrameColumns.mixed(frame, Stream.concat(inputs.stream(), scalars.stream()).toList());
  }
}
