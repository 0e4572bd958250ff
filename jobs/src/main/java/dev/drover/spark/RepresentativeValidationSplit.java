package dev.drover.spark;

import static org.apache.spark.sql.functions.lit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.evaluation.Evaluator;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.tuning.TrainValidationSplit;
import org.apache.spark.ml.tuning.TrainValidationSplitModel;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWriter;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;

/**
 * MLlib's {@link TrainValidationSplit}, with the validation rows that a {@link SplitMarker} picks
 * in place of random ones. Each setting is fitted to the other rows, and the best one again to all.
 *
 * <p>An {@link IseEvaluator} gets the predictions for both parts, and any other evaluator those for
 * the validation rows. The result is MLlib's own kind of model, which loads without Drover unless
 * it has that evaluator.
 */
public final class RepresentativeValidationSplit extends Estimator<TrainValidationSplitModel>
    implements MLWritable {
  private static final long serialVersionUID = 1L;
  private static final String TUNING = "/tuning";
  private static final String MARKER = "/marker";

  private final String uid;
  private final Param<Estimator<?>> estimator;
  private final Param<ParamMap[]> estimatorParamMaps;
  private final Param<Evaluator> evaluator;
  private final Param<SplitMarker> marker;

  /** Makes one that validates on a balanced fifth, by {@code features}. */
  public RepresentativeValidationSplit() {
    this(Identifiable.randomUID("representativeSplit"));
  }

  /** Makes the same with a given id. */
  public RepresentativeValidationSplit(String uid) {
    this.uid = uid;
    estimator = new Param<>(uid, "estimator", "estimator to tune");
    estimatorParamMaps = new Param<>(uid, "estimatorParamMaps", "settings to try");
    evaluator = new Param<>(uid, "evaluator", "evaluator that ranks the settings");
    marker = new Param<>(uid, "marker", "the SplitMarker that picks the validation rows");
    set(marker, new SplitMarker());
  }

  @Override
  public StructType transformSchema(StructType schema) {
    if (getEstimatorParamMaps().length == 0) {
      throw new IllegalArgumentException("estimatorParamMaps must have at least one setting");
    }
    getMarker().transformSchema(schema);
    return tuning().transformSchema(schema);
  }

  private TrainValidationSplit tuning() {
    return new TrainValidationSplit()
        .setEstimator(getEstimator())
        .setEstimatorParamMaps(getEstimatorParamMaps())
        .setEvaluator(getEvaluator());
  }

  /**
   * Fits and ranks every setting. One whose metric is NaN is never the best.
   *
   * @throws IllegalArgumentException if a column is absent or unsuitable, or every metric is NaN
   */
  @Override
  public TrainValidationSplitModel fit(Dataset<?> data) {
    transformSchema(data.schema());
    ParamMap[] settings = getEstimatorParamMaps();
    double[] metrics = metrics(getMarker().split(data), settings);
    double sign = getEvaluator().isLargerBetter() ? -1 : 1;
    int best =
        IntStream.range(0, metrics.length)
            .filter(k -> !Double.isNaN(metrics[k]))
            .boxed()
            .min(Comparator.comparingDouble(k -> sign * metrics[k]))
            .orElseThrow(() -> new IllegalArgumentException("the metric is NaN for every setting"));
    TrainValidationSplitModel model =
        new TrainValidationSplitModel(uid, getEstimator().fit(data, settings[best]), metrics);
    model.set(model.estimator(), getEstimator());
    model.set(model.estimatorParamMaps(), settings);
    model.set(model.evaluator(), getEvaluator());
    model.set(model.trainRatio(), 1 - getMarker().getTestFraction());
    return model.setParent(this);
  }

  private double[] metrics(DataFrameSplit parts, ParamMap[] settings) {
    Dataset<Row> train = parts.train().cache();
    Dataset<Row> test = parts.test().cache();
    try {
      return Stream.of(settings)
          .mapToDouble(setting -> metric(getEstimator().fit(train, setting), setting, train, test))
          .toArray();
    } finally {
      train.unpersist();
      test.unpersist();
    }
  }

  private double metric(Model<?> model, ParamMap setting, Dataset<Row> train, Dataset<Row> test) {
    Dataset<Row> tested = model.transform(test, setting);
    return getEvaluator() instanceof IseEvaluator own
        ? own.evaluate(
            marked(model.transform(train, setting), false).union(marked(tested, true)),
            new ParamMap().put(own.testCol(), getMarker().getOutputCol()))
        : getEvaluator().evaluate(tested);
  }

  private Dataset<Row> marked(Dataset<Row> rows, boolean isTest) {
    return rows.withColumn(getMarker().getOutputCol(), lit(isTest));
  }

  @Override
  public String uid() {
    return uid;
  }

  @Override
  public RepresentativeValidationSplit copy(ParamMap extra) {
    RepresentativeValidationSplit copy = defaultCopy(extra);
    if (copy.isDefined(copy.estimator)) {
      copy.setEstimator(copy.getEstimator().copy(extra));
    }
    if (copy.isDefined(copy.evaluator)) {
      copy.setEvaluator(copy.getEvaluator().copy(extra));
    }
    return copy.setMarker(copy.getMarker().copy(extra));
  }

  /** No parameter can be written as JSON, so MLlib's own stages store them in folders within. */
  @Override
  public MLWriter write() {
    RepresentativeValidationSplit bare = new RepresentativeValidationSplit(uid);
    bare.clear(bare.marker);
    return new DefaultParamsWriter(bare) {
      @Override
      public void saveImpl(String path) {
        MLWriter tuning = tuning().write();
        super.saveImpl(path);
        try {
          tuning.save(path + TUNING);
          getMarker().save(path + MARKER);
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    };
  }

  /** Returns the reader of a saved one. */
  public static MLReader<RepresentativeValidationSplit> read() {
    return new DefaultParamsReader<>() {
      @Override
      public RepresentativeValidationSplit load(String path) {
        TrainValidationSplit tuning = TrainValidationSplit.load(path + TUNING);
        return super.load(path)
            .setEstimator(tuning.getEstimator())
            .setEstimatorParamMaps(tuning.getEstimatorParamMaps())
            .setEvaluator(tuning.getEvaluator())
            .setMarker(SplitMarker.load(path + MARKER));
      }
    };
  }

  /** Reads a saved one. */
  public static RepresentativeValidationSplit load(String path) {
    return read().load(path);
  }

  /** Returns the parameter for the estimator to tune. */
  public Param<Estimator<?>> estimator() {
    return estimator;
  }

  /** Returns the estimator to tune. */
  public Estimator<?> getEstimator() {
    return getOrDefault(estimator);
  }

  /** Sets the estimator to tune. */
  public RepresentativeValidationSplit setEstimator(Estimator<?> value) {
    set(estimator, value);
    return this;
  }

  /** Returns the parameter for the settings to try. */
  public Param<ParamMap[]> estimatorParamMaps() {
    return estimatorParamMaps;
  }

  /** Returns the settings to try. */
  public ParamMap[] getEstimatorParamMaps() {
    return getOrDefault(estimatorParamMaps).clone();
  }

  /** Sets the settings to try. */
  public RepresentativeValidationSplit setEstimatorParamMaps(ParamMap[] value) {
    set(estimatorParamMaps, value.clone());
    return this;
  }

  /** Returns the parameter for the evaluator that ranks them. */
  public Param<Evaluator> evaluator() {
    return evaluator;
  }

  /** Returns the evaluator that ranks them. */
  public Evaluator getEvaluator() {
    return getOrDefault(evaluator);
  }

  /** Sets the evaluator that ranks them. */
  public RepresentativeValidationSplit setEvaluator(Evaluator value) {
    set(evaluator, value);
    return this;
  }

  /** Returns the parameter for the split. */
  public Param<SplitMarker> marker() {
    return marker;
  }

  /** Returns the split. */
  public SplitMarker getMarker() {
    return getOrDefault(marker);
  }

  /** Sets the split. */
  public RepresentativeValidationSplit setMarker(SplitMarker value) {
    set(marker, value);
    return this;
  }
}
