package dev.drover.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.drover.select.Rule;
import dev.drover.split.TestSize;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.logging.StreamHandler;
import java.util.stream.Stream;
import org.apache.spark.ml.evaluation.Evaluator;
import org.apache.spark.ml.evaluation.RegressionEvaluator;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.regression.LinearRegression;
import org.apache.spark.ml.regression.LinearRegressionModel;
import org.apache.spark.ml.tuning.ParamGridBuilder;
import org.apache.spark.ml.tuning.TrainValidationSplitModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

/** The stages for MLlib. {@code PipelineIT} saves and loads them, on both versions of Spark. */
class StagesIT extends DataFrameFixture {
  private static Dataset<Row> predicted(Dataset<Row> rows) {
    return rows.selectExpr("*", "3 * a + b / 100 as prediction");
  }

  @Test
  void theMarkerAddsTheSplittersChoiceAndOverwritesNothing() {
    Dataset<Row> data = measurements(200, 1).withColumnRenamed("b", "b.`x");
    SplitMarker marker =
        new SplitMarker()
            .setInputCols("a", "b.`x")
            .setMethod("herding")
            .setSeed(3)
            .setOutputCol("held.out")
            .setWeightCol("weight");
    Dataset<Row> marked = marker.transform(data);

    assertThat(marked.schema()).isEqualTo(marker.transformSchema(data.schema()));
    assertThat(marked.where("`held.out` and weight = 0").select("a").collectAsList())
        .containsExactlyInAnyOrderElementsOf(
            DataFrameSplitter.of("a", "b.`x")
                .by(Rule.HERDING)
                .withSeed(3)
                .split(data, FIFTH)
                .test()
                .select("a")
                .collectAsList());
    assertThat(marked.where("not `held.out` and weight = 1").count()).isEqualTo(160);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> marker.transform(marked))
        .withMessageContaining("already has a column \"held.out\"");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                marker
                    .copy(new ParamMap().put(marker.groupCol(), "features"))
                    .transformSchema(data.schema()))
        .withMessageContaining("holds vectors");
    assertThat(marker.getGroupCol()).isEmpty();
    assertThatIllegalArgumentException().isThrownBy(() -> marker.setTestFraction(1));
    assertThatIllegalArgumentException().isThrownBy(() -> marker.setMethod("min-norm"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> marker.setInputCols().transform(data))
        .withMessageContaining("at least one column");
  }

  @Test
  void overItsOwnRowsTheEvaluatorGivesWhatMllibsDoes() {
    Dataset<Row> marked = predicted(new SplitMarker().transform(measurements(100, 2))).cache();
    Map.of("rmse", "rmse", "ise", "mse", "q2", "r2")
        .forEach(
            (ours, theirs) -> {
              IseEvaluator evaluator = new IseEvaluator().setMetricName(ours);
              RegressionEvaluator plain = new RegressionEvaluator().setMetricName(theirs);
              assertThat(evaluator.evaluate(marked))
                  .isCloseTo(plain.evaluate(marked.where("isTest")), withinPercentage(1e-8));
              assertThat(evaluator.isLargerBetter()).isEqualTo(plain.isLargerBetter());
            });
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new IseEvaluator().setTestCol("a").evaluate(marked))
        .withMessageContaining("true or false");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                new IseEvaluator()
                    .setTestCol("some")
                    .evaluate(marked.selectExpr("*", "if(a < 0.5, isTest, null) as some")))
        .withMessageContaining("is null in a row with a label");
  }

  @Test
  void theEvaluatorGivesAndLogsTheWarningsAboutItsColumns() {
    Dataset<Row> rows =
        predicted(measurements(400, 5))
            .selectExpr("*", "monotonically_increasing_id() as id")
            .selectExpr(
                "a",
                "prediction",
                "if(id < 50, label, null) as label",
                "id >= 40 as isTest",
                "if(id = 45, 'Steel', if(b < 50, 'steel', 'wood')) as material");
    IseEvaluator evaluator = new IseEvaluator().setInputCols("a", "material");
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    StreamHandler handler = new StreamHandler(log, new SimpleFormatter());
    Logger logger = Logger.getLogger(IseEvaluator.class.getName());
    logger.addHandler(handler);
    try {
      evaluator.evaluate(rows);
    } finally {
      logger.removeHandler(handler);
      handler.close();
    }

    assertThat(log.toString(Charset.defaultCharset())).contains("material", "Steel");
    assertThat(evaluator.assess(rows).warnings())
        .anyMatch(warning -> warning.message().contains("Steel"));
  }

  /** The mean of (u² − u)² for a uniform u is 1 / 30. */
  @Test
  void rowsWithoutALabelOrADistributionFileGiveThePosterior() throws IOException {
    Dataset<Row> rows =
        predicted(measurements(4000, 3))
            .selectExpr("a", "b", "prediction", "monotonically_increasing_id() as id", "label")
            .selectExpr(
                "a", "b", "prediction", "if(id < 50, label, null) as label", "id >= 40 as isTest");
    Path file =
        Files.writeString(
            folder.resolve("inputs.conf"),
            "inputs = [{name = a, type = uniform, lower = 0, upper = 1}, {name = b, type = uniform, lower = 0, upper = 100}]");
    IseEvaluator evaluator = new IseEvaluator().setInputCols("a", "b").setMetricName("ise");

    assertThat(evaluator.evaluate(rows)).isCloseTo(1.0 / 30, withinPercentage(3));
    assertThat(
            evaluator
                .setDistributionFile(file.toString())
                .evaluate(rows.where("label is not null")))
        .isCloseTo(1.0 / 30, withinPercentage(3));
  }

  @Test
  void tuningRanksOnTheMarkersRowsAndRefitsToAll() {
    Dataset<Row> data = measurements(150, 4);
    LinearRegression line = new LinearRegression();
    ParamMap[] settings =
        new ParamGridBuilder().addGrid(line.regParam(), new double[] {5, 0, 1}).build();
    SplitMarker marker = new SplitMarker().setTestFraction(0.3).setOutputCol("held");
    DataFrameSplit parts =
        DataFrameSplitter.of("features").balanced().split(data, TestSize.fraction(0.3));
    Dataset<Row> train = parts.train().cache();
    Dataset<Row> test = parts.test().cache();
    double[] expected =
        Stream.of(settings)
            .mapToDouble(
                setting ->
                    new RegressionEvaluator()
                        .setMetricName("r2")
                        .evaluate(line.fit(train, setting).transform(test)))
            .toArray();
    RepresentativeValidationSplit tuning =
        new RepresentativeValidationSplit()
            .setEstimator(line)
            .setEstimatorParamMaps(settings)
            .setMarker(marker);

    for (Evaluator evaluator :
        List.of(
            new RegressionEvaluator().setMetricName("r2"),
            new IseEvaluator().setMetricName("q2"))) {
      TrainValidationSplitModel model =
          tuning.setEvaluator(evaluator).copy(new ParamMap()).fit(data);
      assertThat(model.validationMetrics()).containsExactly(expected, within(1e-9));
      assertThat(((LinearRegressionModel) model.bestModel()).coefficients().toArray())
          .containsExactly(line.fit(data).coefficients().toArray(), within(1e-9));
    }
  }
}
