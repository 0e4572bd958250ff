package dev.drover.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.StreamedTable;
import dev.drover.table.internal.parquet.ParquetOutput;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A large table has the same parts wherever it is split. */
@Tag("cluster")
class LargeSplitIT {
  /** With its 30 columns that is just large. */
  private static final int ROWS = 260_000;

  @TempDir static Path folder;
  private static Path table;

  /**
   * Every tenth row repeats the inputs of the one before. Only the last rows show a word among
   * numbers, and that the day comes first.
   */
  @BeforeAll
  static void write() throws IOException {
    table = folder.resolve("table.csv");
    SplittableRandom random = new SplittableRandom(1);
    try (Writer out = Files.newBufferedWriter(table)) {
      out.write(
          "id,batch,steel,day,gappy,"
              + IntStream.range(0, 27).mapToObj(j -> "x" + j).collect(Collectors.joining(","))
              + ",y\n");
      String inputs = "";
      for (int row = 0; row < ROWS; row++) {
        if (row % 10 != 9) {
          inputs =
              "%s,%s/%s/2024,%s,%s"
                  .formatted(
                      random.nextInt(100) == 0 ? "\"S,355\"" : "S235",
                      row < ROWS - 10 ? 1 + random.nextInt(12) : 25,
                      1 + random.nextInt(12),
                      row == ROWS - 5 ? "broken" : row % 7 == 0 ? "" : random.nextInt(1000),
                      random
                          .ints(27, 0, 1000)
                          .mapToObj(Integer::toString)
                          .collect(Collectors.joining(",")));
        }
        out.write(
            "%s,b%s,%s,%s\n"
                .formatted(row, row < 20_000 ? 0 : row % 30_011, inputs, random.nextInt(10)));
      }
    }
  }

  private static Run split(Path input, String out, String options) throws Exception {
    return Launch.drover(
            "split", input, "--ignore id --format json --out", folder.resolve(out), options)
        .finish()
        .succeeded();
  }

  private static List<String[]> rows(String file) throws IOException {
    try (Stream<String> lines = Files.lines(folder.resolve(file))) {
      return lines.skip(1).map(line -> line.split(",", 4)).toList();
    }
  }

  /** Splits in one JVM and on Spark, and returns what the second says. */
  private static JsonNode assertSameParts(String name, String options, String master)
      throws Exception {
    Run local = split(table, name, options);
    Run spark = split(table, name + "-spark", options + " --master " + master);
    for (String part : List.of("train.csv", "test.csv")) {
      assertThat(
              Files.mismatch(
                  folder.resolve(name).resolve(part),
                  folder.resolve(name + "-spark").resolve(part)))
          .isEqualTo(-1);
    }
    assertThat(folder.resolve(name + "-spark").toFile().list()).hasSize(2);
    for (String key :
        List.of(
            "size",
            "testSize",
            "inputs",
            "groups",
            "twins",
            "strata",
            "cells",
            "warnings",
            "energyDistance",
            "randomEnergyDistance")) {
      assertThat(spark.json().get(key)).as(key).isEqualTo(local.json().get(key));
    }
    assertThat(spark.json().get("randomTwins").asDouble())
        .isCloseTo(local.json().get("randomTwins").asDouble(), withinPercentage(1e-6));
    assertThat(spark.err()).contains("line %s, column gappy".formatted(ROWS - 3));
    return spark.json();
  }

  @Test
  void withStrata() throws Exception {
    JsonNode result =
        assertSameParts("strata", "--ignore batch --stratify steel", "local-cluster[2,1,1024]");
    List<String[]> test = rows("strata/test.csv");
    Predicate<String[]> isRare = row -> row[2].startsWith("\"S");
    assertThat(test).hasSize(ROWS / 5);
    assertThat((double) test.stream().filter(isRare).count())
        .isCloseTo(rows("table.csv").stream().filter(isRare).count() / 5.0, within(1.0));
    assertThat(
            Stream.concat(test.stream(), rows("strata/train.csv").stream())
                .mapToInt(row -> Integer.parseInt(row[0]))
                .sorted()
                .toArray())
        .isEqualTo(IntStream.range(0, ROWS).toArray());
    assertThat(result.get("energyDistance").asDouble())
        .isLessThan(result.get("randomEnergyDistance").asDouble() / 2);
  }

  @Test
  void withGroups() throws Exception {
    JsonNode result = assertSameParts("groups", "--group batch", "local[2]");
    Set<String> tested =
        rows("groups/test.csv").stream().map(row -> row[1]).collect(Collectors.toSet());
    assertThat(rows("groups/train.csv").stream().filter(row -> tested.contains(row[1])).count())
        .isZero();
    assertThat(result.get("groups").asInt()).isEqualTo(30_011);
    assertThat(result.get("testSize").asInt()).isCloseTo(ROWS / 5, within(50));
  }

  @Test
  void inParquet() throws Exception {
    Map<String, Class<?>> columns = new LinkedHashMap<>(Map.of("id", Long.class));
    IntStream.range(0, 30).forEach(j -> columns.put("x" + j, Double.class));
    SplittableRandom random = new SplittableRandom(2);
    Path parquet = folder.resolve("table.parquet");
    ParquetOutput.write(
        Location.of(parquet.toString()),
        columns,
        out ->
            LongStream.range(0, ROWS)
                .forEach(
                    row ->
                        out.accept(
                            Stream.concat(Stream.of(row), random.doubles(30).boxed()).toList())));
    split(parquet, "parquet", "--method random");
    split(parquet, "parquet-spark", "--method random --master local[2]");
    for (String part : List.of("train.parquet", "test.parquet")) {
      assertThat(ids("parquet-spark/" + part)).isSorted().isEqualTo(ids("parquet/" + part));
    }
    assertThat(ids("parquet-spark/test.parquet")).hasSize(ROWS / 5);
  }

  private static double[] ids(String file) {
    try (StreamedTable part = StreamedTable.open(Location.of(folder.resolve(file).toString()))) {
      return part.read(new int[] {0}).get(0).values();
    }
  }
}
