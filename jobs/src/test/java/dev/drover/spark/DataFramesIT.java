package dev.drover.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.udf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.drover.assess.Assessment;
import dev.drover.assess.ErrorModel;
import dev.drover.assess.Estimator;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.Marginal;
import dev.drover.kernel.Kernel;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import dev.drover.select.Herding;
import dev.drover.select.Rule;
import dev.drover.split.Split;
import dev.drover.split.Splitter;
import dev.drover.split.TestSize;
import dev.drover.study.DistributionFile;
import dev.drover.study.Findings;
import dev.drover.table.internal.Division;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.StreamedTable;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.evaluation.RegressionEvaluator;
import org.apache.spark.ml.regression.LinearRegression;
import org.apache.spark.ml.regression.LinearRegressionModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.api.java.UDF0;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;

class DataFramesIT extends DataFrameFixture {
  private static final AtomicInteger CALLS = new AtomicInteger();

  private static Points points(Dataset<Row> data) {
    return Points.of(
        data.collectAsList().stream()
            .map(row -> new double[] {row.getDouble(0), row.getDouble(1)})
            .toArray(double[][]::new));
  }

  @Test
  void splitsFitsAndAssesses() {
    Dataset<Row> data = measurements(400, 1);

    DataFrameSplit parts = DataFrameSplitter.of("features").split(data, TestSize.fraction(0.2));
    LinearRegressionModel model = new LinearRegression().fit(parts.train());
    Assessment result =
        DataFrameAssessor.of("features")
            .assess(model.transform(parts.train()), model.transform(parts.test()));

    RegressionEvaluator evaluator = new RegressionEvaluator().setMetricName("mse");
    assertThat(parts.test().schema()).isEqualTo(data.schema());
    assertThat(parts.energyDistance().value()).isLessThan(parts.energyDistance().random() / 5);
    assertThat(result.estimate(Estimator.PLAIN).ise())
        .isCloseTo(evaluator.evaluate(model.transform(parts.test())), withinPercentage(1e-9));
    // The best line misses x² by a variance of 1/180.
    assertThat(result.estimate().ise()).isCloseTo(1.0 / 180, withinPercentage(20));
  }

  @Test
  void predictionsOnRowsWithoutLabelsGiveThePosterior() {
    Dataset<Row> train = measurements(30, 2);
    LinearRegressionModel model = new LinearRegression().fit(train);
    Dataset<Row> many = model.transform(measurements(2000, 4));

    Assessment result =
        DataFrameAssessor.of("features")
            .assess(
                model.transform(train), model.transform(measurements(20, 3)), many.drop("label"));

    assertThat(result.recommended()).isEqualTo(Estimator.POSTERIOR);
    assertThat(result.estimate(Estimator.POSTERIOR).ise())
        .isCloseTo(
            new RegressionEvaluator().setMetricName("mse").evaluate(many), withinPercentage(1));
  }

  @Test
  void keepsThePartsDisjointWhenTheSourceReordersItsRows() {
    // Some rows have hundreds of copies, and others differ only in where their null is.
    List<Row> rows =
        IntStream.range(0, 17_000)
            .mapToObj(
                i ->
                    RowFactory.create(
                        i < 9000 ? i % 20 : i,
                        i % 2 == 0 ? null : "x",
                        i % 2 == 0 ? "x" : null,
                        i % 50 == 0))
            .toList();
    JavaRDD<Row> shuffled =
        JavaSparkContext.fromSparkContext(spark.sparkContext())
            .parallelize(List.of(0), 1)
            .flatMap(
                unused -> {
                  List<Row> copy = new ArrayList<>(rows);
                  Collections.shuffle(copy, new Random(CALLS.incrementAndGet()));
                  return copy.iterator();
                });
    StructType schema = StructType.fromDDL("`a.b` int, key string, copy string, rare boolean");
    Dataset<Row> data = spark.createDataFrame(shuffled, schema).repartition(3);
    DataFrameSplitter splitter = DataFrameSplitter.of("a.b", "KEY").stratifiedBy("rare");

    DataFrameSplit parts = splitter.split(data, TestSize.rows(500));

    List<String> test = texts(parts.test().collectAsList());
    assertThat(test).hasSize(500).filteredOn(row -> row.contains("true")).hasSize(10);
    assertThat(Stream.concat(test.stream(), texts(parts.train().collectAsList()).stream()).sorted())
        .containsExactlyElementsOf(texts(rows));
    assertThat(texts(splitter.split(data.coalesce(1), TestSize.rows(500)).test().collectAsList()))
        .isEqualTo(test);
  }

  @Test
  void keepsGroupsWholeAndGivesEachMonthItsShare() {
    Dataset<Row> days =
        spark
            .range(365)
            .selectExpr(
                "date_add(date'2023-01-01', int(id)) as day",
                "sin(id) as x",
                "int(id / 5) as batch",
                "id % 2 = 0 as even",
                "id % 3 as third");

    DataFrameSplit byDate = DataFrameSplitter.of("day", "x").balanced().split(days, FIFTH);
    assertThat(
            byDate
                .test()
                .selectExpr("month(day) as month")
                .groupBy("month")
                .count()
                .collectAsList())
        .hasSize(12)
        .allMatch(month -> Math.abs(month.getLong(1) - 6) <= 1);
    assertThat(byDate.twins()).isZero();

    DataFrameSplit byBatch =
        DataFrameSplitter.of("x").balanced().groupedBy("batch").split(days, TestSize.rows(75));
    assertThat(byBatch.test().groupBy("batch").count().collectAsList())
        .hasSize(15)
        .allMatch(batch -> batch.getLong(1) == 5);

    DataFrameSplit byBoth =
        DataFrameSplitter.of("x")
            .stratifiedBy(List.of("even", "third"))
            .split(days.where("batch < 72"), FIFTH);
    assertThat(byBoth.test().groupBy("even", "third").count().collectAsList())
        .hasSize(6)
        .allMatch(stratum -> stratum.getLong(2) == 12);
  }

  @Test
  void failsIfTheSourceChangesItsValues() {
    UDF0<Integer> next = () -> CALLS.incrementAndGet();
    Dataset<Row> data =
        spark
            .range(20)
            .withColumn("call", udf(next, DataTypes.IntegerType).asNondeterministic().apply());
    DataFrameSplit parts = DataFrameSplitter.of("id").split(data, FIFTH);
    assertThatThrownBy(() -> parts.test().count()).hasStackTraceContaining("checkpoint it first");
  }

  @Test
  void selectsTheRowsThatHerdingPicks() {
    Dataset<Row> train = measurements(12, 2);
    Dataset<Row> candidates = measurements(300, 3);
    Dataset<Row> twice = candidates.union(candidates.withColumn("label", lit(9.0))).repartition(4);
    Points expected =
        Herding.of(Kernel.matern32(Kernel.spacing(12, 2)), Distribution.ofSample(points(twice)))
            .after(points(train))
            .select(points(candidates), 9);

    Dataset<Row> picked = DataFrameSelector.of("features").after(train).select(twice, 9);

    assertThat(points(picked)).isEqualTo(expected);
    assertThat(picked.schema()).isEqualTo(twice.schema());
    assertThat(picked.collectAsList()).isSubsetOf(candidates.collectAsList());
  }

  @Test
  void theSettingsReachTheLibrary() {
    Dataset<Row> data = measurements(40, 6).withColumn("guess", col("a"));
    Points points = points(data);
    Distribution box = Distribution.of(List.of(Marginal.uniform(0, 1), Marginal.uniform(0, 100)));
    Kernel kernel = Kernel.matern52(0.7);

    DataFrameSplit parts =
        DataFrameSplitter.of("a", "b")
            .withSweeps(0)
            .withSeed(3)
            .by(Rule.COFFEE_HOUSE)
            .split(data, FIFTH);
    Dataset<Row> picked =
        DataFrameSelector.of("a", "b").by(Rule.GREEDY_MMD).over(box).with(kernel).select(data, 5);
    Assessment result =
        DataFrameAssessor.of("a", "b")
            .withResponses("label", "guess")
            .over(box)
            .with(ErrorModel.of(kernel))
            .assess(data, picked.withColumn("b", col("b").divide(2)));

    Split expected = Splitter.of(Rule.COFFEE_HOUSE).withSweeps(0).split(points, FIFTH);
    assertThat(parts.energyDistance().value())
        .isCloseTo(expected.energyDistance().value(), withinPercentage(1e-6));
    assertThat(points(picked))
        .isEqualTo(Herding.of(kernel, box).by(Rule.GREEDY_MMD).select(points, 5));
    assertThat(result.weights().kernel().lengthScales()).containsExactly(0.7);
    assertThat(result.test().predicted())
        .containsExactlyInAnyOrder(Tiles.of(points(picked)).column(0));
    assertThat(result.reason()).doesNotContain("distribution's rows");
  }

  @Test
  void namesAColumnThatIsAbsentOrUnsuitable() {
    Dataset<Row> data =
        measurements(10, 4)
            .withColumn("text", lit("x"))
            .withColumn("prediction", col("a").plus(lit(null)));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> DataFrameSplitter.of("c").split(data, FIFTH))
        .withMessageContaining("no column \"c\" among [a, b");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> DataFrameSplitter.of("a").stratifiedBy("features").split(data, FIFTH))
        .withMessageContaining("\"features\" holds vectors");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> DataFrameSelector.of("text").select(data, 2))
        .withMessageContaining("none of the inputs text tells any two rows apart");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> DataFrameAssessor.of("a", "b").assess(data, data))
        .withMessageContaining("\"prediction\" has a value that is null");
  }

  @Test
  void dividesTheParquetFilesThatSparkWrites() {
    String input = folder.resolve("in").toString();
    measurements(30, 5)
        .selectExpr(
            "*",
            "timestamp_micros(cast(a * 1e15 as long)) as at",
            "array(a, null) as list",
            "map('k', named_struct('d', cast(b as decimal(30, 4)))) as nested")
        .write()
        .parquet(input);
    try (StreamedTable table = StreamedTable.open(Location.of(input))) {
      Division division = Division.of(table, Location.of(folder.resolve("out").toString()));
      division.write(30, row -> row % 3 == 0);

      Dataset<Row> whole = spark.read().parquet(input);
      Dataset<Row> test = spark.read().parquet(division.test().toString());
      assertThat(test.schema()).isEqualTo(whole.schema());
      assertThat(test.count()).isEqualTo(10);
      assertThat(test.union(spark.read().parquet(division.train().toString())).collectAsList())
          .containsExactlyInAnyOrderElementsOf(whole.collectAsList());
    }
  }

  /**
   * The model errs by 1 for even rows. Runs fail where x is above 0.8, and z is null in every
   * seventh row.
   */
  private static Dataset<Row> mixed(int from, int to) {
    return spark
        .range(from, to)
        .selectExpr(
            "if(id % 2 = 0, 'even', 'odd') as parity",
            "date_add(date'2023-01-01', int(id * 37 % 365)) as day",
            "id * 0.618034 % 1 as x",
            "if(id % 7 = 0, null, sin(id)) as z",
            "id % 2 as odd")
        .selectExpr(
            "*",
            "if(x > 0.8, null, 4 * x + odd) as label",
            "4 * x + 1 as prediction",
            "2 * x as other",
            "2 * x + 0.5 as guess");
  }

  @Test
  void assessesAndSelectsWithCategoriesDatesNullsAndFailedRuns() {
    Findings found =
        DataFrameAssessor.of("parity", "day", "x", "z")
            .withResponses(List.of("label", "other"), List.of("prediction", "guess"))
            .skippingFailed()
            .assessAll(mixed(0, 50), mixed(50, 80), mixed(100, 1100));
    List<Row> picks =
        DataFrameSelector.of("parity", "day", "x", "z")
            .after(mixed(0, 50))
            .skippingFailed("label")
            .select(mixed(100, 1100), 20)
            .collectAsList();

    assertThat(found.responses().get("label").estimate().ise()).isCloseTo(0.5, withinPercentage(5));
    assertThat(found.responses().get("other").estimate().ise())
        .isCloseTo(0.25, withinPercentage(5));
    assertThat(found.failures().orElseThrow().share(0.9).value()).isCloseTo(0.2, within(0.03));
    assertThat(picks).filteredOn(row -> row.getAs("label") == null).hasSizeLessThan(3);
    assertThat(
            DataFrameSelector.of("parity", "z")
                .select(mixed(0, 300), 20)
                .where("parity = 'odd'")
                .count())
        .isBetween(9L, 11L);
  }

  @Test
  void selectsWithinConstraintsAndDespiteARareNull() throws IOException {
    Distribution below =
        DistributionFile.read(
                Files.writeString(
                        folder.resolve("below.conf"),
                        "inputs = [{name = a, type = uniform, lower = 0, upper = 1}, {name = b, type = uniform, lower = 0, upper = 1}], constraints = [\"a + b <= 1\"]")
                    .toString())
            .distribution();
    Dataset<Row> grid =
        spark.range(400).selectExpr("id % 20 / 19 as a", "floor(id / 20) / 19D as b");
    Dataset<Row> many =
        spark.range(100_000).selectExpr("id / 1e5 as a", "if(id = 31416, null, id % 317) as b");

    assertThat(
            DataFrameSelector.of("a", "b")
                .by(Rule.COFFEE_HOUSE)
                .over(below)
                .select(grid, 10)
                .where("a + b > 1")
                .count())
        .isZero();
    assertThat(DataFrameSelector.of("a", "b").select(many, 2).count()).isEqualTo(2);
  }

  @Test
  void assessesCurvesOverAFile() throws IOException {
    DistributionFile file =
        DistributionFile.read(
            Files.writeString(
                    folder.resolve("mixed.conf"),
                    "inputs = [{name = x, type = uniform, lower = 0, upper = 1}, {name = parity, type = categorical, values = [odd, even], probabilities = [0.9, 0.1]}]")
                .toString());
    UnaryOperator<Dataset<Row>> curves =
        runs ->
            runs.crossJoin(spark.range(1, 4).toDF("t"))
                .selectExpr(
                    "parity",
                    "x",
                    "t",
                    "t * (x + odd) as label",
                    "t * (x + 1) as prediction",
                    "t / 2 as sd");
    Findings found =
        DataFrameAssessor.of("parity", "x")
            .along("t")
            .withPredictedSd("sd")
            .overFile(file)
            .assessAll(curves.apply(mixed(0, 30)), curves.apply(mixed(30, 50)), null);

    assertThat(found.predictedSd("label")).hasSize(60).startsWith(0.5, 1, 1.5);
    assertThat(found.steps()).containsExactly(1, 2, 3);
    assertThat(found.responses().get("label").estimate().ise())
        .isCloseTo(0.1 * 14 / 3, withinPercentage(3));
    assertThat(
            DataFrameSelector.of("x", "parity")
                .overFile(file)
                .select(mixed(0, 300), 20)
                .where("parity = 'odd'")
                .count())
        .isBetween(17L, 19L);
  }
}
