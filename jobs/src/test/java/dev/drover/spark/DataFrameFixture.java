package dev.drover.spark;

import dev.drover.split.TestSize;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;

/** A local Spark session for each class of tests, and a small table. */
@Tag("cluster")
abstract class DataFrameFixture {
  static final TestSize FIFTH = TestSize.fraction(0.2);

  @TempDir static Path folder;
  static SparkSession spark;

  @BeforeAll
  static void start() {
    spark =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.ui.enabled", false)
            .config("spark.sql.shuffle.partitions", 3)
            .config("spark.sql.warehouse.dir", folder.resolve("warehouse").toString())
            .getOrCreate();
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  /** Returns the inputs a and b, also as a vector, and a curved response. */
  static Dataset<Row> measurements(int rows, long seed) {
    Random random = new Random(seed);
    List<Row> values =
        Stream.generate(() -> random.doubles(2).toArray())
            .limit(rows)
            .map(x -> RowFactory.create(x[0], 100 * x[1], 3 * x[0] + x[1] * x[1]))
            .toList();
    return new VectorAssembler()
        .setInputCols(new String[] {"a", "b"})
        .setOutputCol("features")
        .transform(
            spark.createDataFrame(values, StructType.fromDDL("a double, b double, label double")));
  }

  static List<String> texts(List<Row> rows) {
    return rows.stream().map(Row::toString).sorted().toList();
  }
}
