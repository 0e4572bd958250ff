package dev.drover.spark;

import static org.apache.spark.sql.functions.not;

import dev.drover.assess.Estimate;
import dev.drover.spark.internal.Frame;
import dev.drover.spark.internal.FrameColumns;
import dev.drover.study.DistributionFile;
import dev.drover.study.Findings;
import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;
import org.apache.spark.ml.evaluation.Evaluator;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.param.ParamValidators;
import org.apache.spark.ml.param.StringArrayParam;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;

/**
 * The recommended estimate of a {@link DataFrameAssessor}, as a metric for MLlib.
 *
 * <p>It takes one DataFrame with the model's predictions, in which a {@link SplitMarker} has told
 * the test rows from those that the model was fitted to. Rows whose label is null are further
 * predictions, and say where accuracy matters unless a distribution file does. With neither, the
 * estimate is the plain mean over the test rows.
 */
public final class IseEvaluator extends Evaluator implements DefaultParamsWritable {
  private static final long serialVersionUID = 1L;
  private static final Logger LOG = System.getLogger(IseEvaluator.class.getName());
  private static final String RMSE = "rmse";
  private static final String ISE = "ise";
  private static final String Q2 = "q2";

  private final String uid;
  private final StringArrayParam inputCols;
  private final Param<String> labelCol;
  private final Param<String> predictionCol;
  private final Param<String> testCol;
  private final Param<String> metricName;
  private final Param<String> distributionFile;

  /** Makes one for the RMSE, with MLlib's usual columns and {@code isTest}. */
  public IseEvaluator() {
    this(Identifiable.randomUID("iseEvaluator"));
  }

  /** Makes the same with a given id. */
  public IseEvaluator(String uid) {
    this.uid = uid;
    inputCols = new StringArrayParam(this, "inputCols", "the model's inputs");
    labelCol =
        new Param<>(
            uid, "labelCol", "true responses, which are null where only a prediction is known");
    predictionCol = new Param<>(uid, "predictionCol", "the model's predictions");
    testCol =
        new Param<>(
            uid, "testCol", "column that is true for test rows and false for training rows");
    metricName =
        new Param<>(
            uid,
            "metricName",
            "one of rmse, ise, q2",
            ParamValidators.inArray(new String[] {RMSE, ISE, Q2}));
    distributionFile = new Param<>(uid, "distributionFile", "where accuracy matters, or empty");
    setDefault(inputCols, new String[] {"features"});
    setDefault(labelCol, "label");
    setDefault(predictionCol, "prediction");
    setDefault(testCol, "isTest");
    setDefault(metricName, RMSE);
    setDefault(distributionFile, "");
  }

  /**
   * Returns the metric, or NaN if it is undefined, as Q² is for equal responses. Warnings go to the
   * log.
   *
   * @throws IllegalArgumentException if a column is absent or unsuitable, or there are too few rows
   */
  @Override
  public double evaluate(Dataset<?> data) {
    Findings found = assess(data);
    found
        .warnings()
        .forEach(warning -> LOG.log(Level.WARNING, warning.message(found.inputs()::get)));
    Estimate estimate = Objects.requireNonNull(found.responses().get(getLabelCol())).estimate();
    return switch (getMetricName()) {
      case ISE -> estimate.ise();
      case RMSE -> estimate.rmse().orElse(Double.NaN);
      default -> estimate.q2().orElse(Double.NaN);
    };
  }

  /**
   * Returns the whole assessment, under the name of the label, with all warnings.
   *
   * @throws IllegalArgumentException if a column is absent or unsuitable, or there are too few rows
   */
  public Findings assess(Dataset<?> data) {
    if (!Frame.type(data.schema(), getTestCol()).equals(DataTypes.BooleanType)) {
      throw new IllegalArgumentException(
          "column \"%s\" must be true or false".formatted(getTestCol()));
    }
    Frame frame = Frame.of(data.toDF());
    Column isLabelled = frame.column(getLabelCol()).isNotNull();
    Column isTest = frame.column(getTestCol());
    Function<Column, Dataset<Row>> where =
        condition -> frame.restore(frame.rows().where(condition));
    if (!where.apply(isLabelled.and(isTest.isNull())).isEmpty()) {
      throw new IllegalArgumentException(
          "column \"%s\" is null in a row with a label".formatted(getTestCol()));
    }
    Dataset<Row> train = where.apply(isLabelled.and(not(isTest)));
    Dataset<Row> test = where.apply(isLabelled.and(isTest));
    Dataset<Row> unlabelled = where.apply(not(isLabelled));
    return assessor().assessAll(train, test, unlabelled.isEmpty() ? null : unlabelled);
  }

  private DataFrameAssessor assessor() {
    String[] inputs = FrameColumns.atLeastOne(getInputCols());
    DataFrameAssessor assessor =
        DataFrameAssessor.of(inputs[0], Arrays.copyOfRange(inputs, 1, inputs.length))
            .withResponses(getLabelCol(), getPredictionCol());
    return getDistributionFile().isEmpty()
        ? assessor
        : assessor.overFile(DistributionFile.read(getDistributionFile()));
  }

  @Override
  public boolean isLargerBetter() {
    return getMetricName().equals(Q2);
  }

  @Override
  public String uid() {
    return uid;
  }

  @Override
  public IseEvaluator copy(ParamMap extra) {
    return defaultCopy(extra);
  }

  /** Returns the reader of a saved one. */
  public static MLReader<IseEvaluator> read() {
    return new DefaultParamsReader<>();
  }

  /** Reads a saved one. */
  public static IseEvaluator load(String path) {
    return read().load(path);
  }

  /** Returns the parameter for the model's inputs. */
  public StringArrayParam inputCols() {
    return inputCols;
  }

  /** Returns the model's inputs. */
  public String[] getInputCols() {
    return getOrDefault(inputCols).clone();
  }

  /** Sets the model's inputs. */
  public IseEvaluator setInputCols(String... value) {
    set(inputCols, value.clone());
    return this;
  }

  /** Returns the parameter for the column of the true responses. */
  public Param<String> labelCol() {
    return labelCol;
  }

  /** Returns the column of the true responses. */
  public String getLabelCol() {
    return getOrDefault(labelCol);
  }

  /** Sets the column of the true responses. */
  public IseEvaluator setLabelCol(String value) {
    set(labelCol, value);
    return this;
  }

  /** Returns the parameter for the column of the predictions. */
  public Param<String> predictionCol() {
    return predictionCol;
  }

  /** Returns the column of the predictions. */
  public String getPredictionCol() {
    return getOrDefault(predictionCol);
  }

  /** Sets the column of the predictions. */
  public IseEvaluator setPredictionCol(String value) {
    set(predictionCol, value);
    return this;
  }

  /** Returns the parameter for the column that is true for the test rows. */
  public Param<String> testCol() {
    return testCol;
  }

  /** Returns the column that is true for the test rows. */
  public String getTestCol() {
    return getOrDefault(testCol);
  }

  /** Sets the column that is true for the test rows. */
  public IseEvaluator setTestCol(String value) {
    set(testCol, value);
    return this;
  }

  /** Returns the parameter for the metric: {@code rmse}, {@code ise} or {@code q2}. */
  public Param<String> metricName() {
    return metricName;
  }

  /** Returns the metric: {@code rmse}, {@code ise} or {@code q2}. */
  public String getMetricName() {
    return getOrDefault(metricName);
  }

  /** Sets the metric: {@code rmse}, {@code ise} or {@code q2}. */
  public IseEvaluator setMetricName(String value) {
    set(metricName, value);
    return this;
  }

  /**
   * Returns the parameter for the path of a distribution file, or empty to let the rows stand for
   * one.
   */
  public Param<String> distributionFile() {
    return distributionFile;
  }

  /** Returns the path of a distribution file, or empty to let the rows stand for one. */
  public String getDistributionFile() {
    return getOrDefault(distributionFile);
  }

  /** Sets the path of a distribution file, or empty to let the rows stand for one. */
  public IseEvaluator setDistributionFile(String value) {
    set(distributionFile, value);
    return this;
  }
}
