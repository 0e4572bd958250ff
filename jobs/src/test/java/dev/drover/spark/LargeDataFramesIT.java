package dev.drover.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.evaluation.RegressionEvaluator;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.regression.LinearRegression;
import org.apache.spark.ml.regression.LinearRegressionModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

/** DataFrames of which the driver sees only a sample. */
class LargeDataFramesIT extends DataFrameFixture {
  @Test
  void aLargeDataFrameStaysOnTheExecutorsAndItsOrderDoesNotCount() {
    // A third of the rows are copies of one.
    Dataset<Row> data =
        spark
            .range(0, 140_000, 1, 2)
            .selectExpr("if(id % 3 = 0, 0, id) as n")
            .selectExpr(
                Stream.concat(
                        Stream.of("n", "n % 100 = 1 as rare"),
                        IntStream.range(0, 58)
                            .mapToObj(j -> "hash(n, %s) %% 100 as x%s".formatted(j, j)))
                    .toArray(String[]::new));
    DataFrameSplitter splitter =
        DataFrameSplitter.of(
                "x0", IntStream.range(1, 58).mapToObj(j -> "x" + j).toArray(String[]::new))
            .balanced()
            .stratifiedBy("rare");
    DataFrameSplit parts = splitter.split(data, FIFTH);
    List<String> test = texts(parts.test().select("n", "rare").collectAsList());

    assertThat(test).hasSize(28_000);
    assertThat((double) test.stream().filter(row -> row.contains("true")).count())
        .isCloseTo(data.where("rare").count() / 5.0, within(1.0));
    assertThat(
            parts
                .train()
                .select("n")
                .union(parts.test().select("n"))
                .exceptAll(data.select("n"))
                .count())
        .isZero();
    assertThat(parts.train().count()).isEqualTo(112_000);
    assertThat(parts.twins()).isEqualTo(Collections.frequency(test, "[0,false]"));
    assertThat(
            texts(
                    splitter
                        .split(data.repartition(5), FIFTH)
                        .test()
                        .select("n", "rare")
                        .collectAsList())
                .equals(test))
        .isTrue();
  }

  @Test
  void thePredictionsAndTheDistributionMayHaveAnyNumberOfRows() {
    Dataset<Row> train = measurements(30, 2);
    LinearRegressionModel model = new LinearRegression().fit(train);
    Dataset<Row> test = model.transform(measurements(20, 3));
    // Half of the rows are at one point, whose error must count for half.
    Dataset<Row> many =
        model.transform(
            new VectorAssembler()
                .setInputCols(new String[] {"a", "b"})
                .setOutputCol("features")
                .transform(
                    spark
                        .range(600_000)
                        .selectExpr(
                            "if(id % 2 = 0, 0.5d, id * 0.754877666d % 1) as a",
                            "if(id % 2 = 0, 0.5d, id * 0.569840291d % 1) as x")
                        .selectExpr("a", "100 * x as b", "3 * a + x * x as label")));
    double ise = new RegressionEvaluator().setMetricName("mse").evaluate(many);
    DataFrameAssessor assessor = DataFrameAssessor.of("a", "b");

    assertThat(assessor.assess(model.transform(train), test, many.drop("label")).estimate().ise())
        .isCloseTo(ise, withinPercentage(3));
    assertThat(
            assessor
                .overRows(many.select("a", "b"))
                .assess(model.transform(train), test)
                .estimate()
                .ise())
        .isCloseTo(ise, withinPercentage(5));
  }
}
