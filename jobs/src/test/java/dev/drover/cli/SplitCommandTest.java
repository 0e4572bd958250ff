package dev.drover.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.drover.points.Points;
import dev.drover.split.Feature;
import dev.drover.split.Split;
import dev.drover.split.Splitter;
import dev.drover.split.TestSize;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SplitCommandTest {
  @TempDir Path folder;

  private final Random random = new Random(1);

  private Path table(String header, int rows, IntFunction<String> row) throws IOException {
    return Files.write(
        folder.resolve("data.csv"),
        Stream.concat(Stream.of(header), IntStream.range(0, rows).mapToObj(row)).toList());
  }

  private Run split(Path table, String options) {
    return Run.of("split", table, "--out", folder.resolve("out"), options);
  }

  private List<String> rows(String file) throws IOException {
    return Files.readAllLines(folder.resolve(file)).stream().skip(1).toList();
  }

  @Test
  void writesTheRowsThatTheLibraryPicks() throws IOException {
    Points points =
        Points.of(
            Stream.generate(() -> random.doubles(2).toArray()).limit(200).toArray(double[][]::new));
    Path table = table("a,out,b", 200, i -> points.get(i, 0) + "," + i + "," + points.get(i, 1));
    JsonNode json = split(table, "--ignore out --seed 7 --test-size 31 --format json").json();

    Split expected = Splitter.supportPoints().withSeed(7).split(points, TestSize.rows(31));
    List<String> all = rows("data.csv");
    assertThat(rows("out/test.csv"))
        .isEqualTo(Arrays.stream(expected.testRows()).mapToObj(all::get).toList());
    assertThat(rows("out/train.csv"))
        .isEqualTo(Arrays.stream(expected.trainRows()).mapToObj(all::get).toList());
    assertThat(json.get("energyDistance").asDouble()).isEqualTo(expected.energyDistance().value());
    assertThat(json.get("randomEnergyDistance").asDouble())
        .isEqualTo(expected.energyDistance().random());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"support-points", "herding", "greedy-mmd", "fssf", "coffee-house", "random"})
  void splitsAnUntidyTable(String method) throws IOException {
    List<String> cells = List.of("1.5", "", "NA", "2", "3", "?", "4", "2");
    Path table =
        table(
            ",id,same,town,x,class",
            300,
            i ->
                "%s,n%s,7,t%s,%s,%s"
                    .formatted(i, i, i % 3, cells.get(i % 8), i % 30 == 0 ? "rare" : i % 2));
    Run run = split(table, "--stratify class --format json --method " + method);
    assertThat(run.json().get("inputs").findValuesAsText("kind"))
        .containsExactly("unused", "unused", "categorical", "numeric", "numeric");
    assertThat(run.err()).contains("line 7, column x: \"?\" is not a number");
    assertThat(rows("out/test.csv")).hasSize(60).filteredOn(row -> row.endsWith("rare")).hasSize(2);
    assertThat(Stream.concat(rows("out/train.csv").stream(), rows("out/test.csv").stream()))
        .containsExactlyInAnyOrderElementsOf(rows("data.csv"));
  }

  @Test
  void stratifiesWholePricesByDecilesAndWarnsOfTinyStrata() throws IOException {
    Path table = table("price,class,id", 300, i -> "%s,%s,n%s".formatted(1000 + i * i, i % 60, i));

    Run byPrice = split(table, "--inputs price --format json --stratify price");
    JsonNode json = byPrice.json();
    assertThat(json.get("strata").asInt()).isEqualTo(10);
    assertThat(json.get("energyDistance").asDouble())
        .isLessThan(json.get("randomEnergyDistance").asDouble() / 10);
    assertThat(byPrice.err()).doesNotContain("strata");
    assertThat(split(table, "--stratify class").succeeded().out()).contains("60 strata");
    assertThat(split(table, "--stratify id").succeeded().err())
        .contains("300 strata for 60 test rows");
  }

  @Test
  void saysWhatItDid() throws IOException {
    // The middle one of 0, 1 and 2 is 2/3 from them, and they are 8/9 apart: 4/9 over √(2/3).
    assertThat(split(table("y", 3, Integer::toString), "").succeeded().out())
        .contains("2 rows in", "1 row in", "Energy distance      0.5443", "1.089 on average");
    assertThat(rows("out/test.csv")).containsExactly("1");
  }

  @Test
  void splitsTheSameOnSpark() throws IOException {
    Path table = table("a,b", 17_000, i -> random.nextInt(500) + "," + random.nextFloat());
    String options = "--test-size 300 --sweeps 1 --format json";
    JsonNode local = split(table, options).json();
    List<String> test = rows("out/test.csv");
    assertThat(local.get("cells").asInt()).isGreaterThan(1);
    assertThat(split(table, options + " --master local[2] --partitions 3").json()).isEqualTo(local);
    assertThat(rows("out/test.csv")).isEqualTo(test);
  }

  @Test
  void leavesTheResponsesOutAndThenDrawsABalancedSample() throws IOException {
    double[] x = random.doubles(100).toArray();
    Path table =
        table(
            "x,Y,yhat,z",
            100,
            i ->
                x[i]
                    + ","
                    + random.nextDouble()
                    + ","
                    + random.nextDouble()
                    + ","
                    + random.nextDouble());
    JsonNode json = split(table, "--ignore z --format json").json();
    assertThat(json.get("method").asText()).isEqualTo("balanced");
    assertThat(json.get("responses")).map(JsonNode::asText).containsExactly("Y", "yhat");
    assertThat(json.get("codedWarnings")).isEmpty();
    List<String> all = rows("data.csv");
    assertThat(rows("out/test.csv"))
        .isEqualTo(
            Arrays.stream(
                    Splitter.balanced()
                        .withSeed(1)
                        .split(List.of(Feature.numeric(x)), TestSize.rows(20))
                        .testRows())
                .mapToObj(all::get)
                .toList());
    assertThat(inputs(table, "--observed z --predicted y")).containsExactly("x", "yhat");
    assertThat(inputs(table, "--inputs x,y")).containsExactly("x", "Y");
    split(table, "--observed w").refused("has no column \"w\"");
  }

  private List<String> inputs(Path table, String options) throws IOException {
    return split(table, options + " --format json").json().get("inputs").findValuesAsText("name");
  }

  private List<String> codes(Path table, String options) throws IOException {
    return split(table, options + " --format json")
        .json()
        .get("codedWarnings")
        .findValuesAsText("code");
  }

  @Test
  void warnsWhenNoColumnIsLeftOut() throws IOException {
    Path table = table("a,b", 20, i -> random.nextDouble() + "," + random.nextDouble());
    assertThat(codes(table, "")).containsExactly("response-among-inputs");
    for (String options : List.of("--observed b", "--ignore b", "--inputs a,b")) {
      assertThat(codes(table, options)).isEmpty();
    }
    assertThat(split(table, "--ignore b").out()).contains("name its response with --observed");
  }

  @Test
  void keepsGroupsTogetherAndCountsTwins() throws IOException {
    Path table =
        table("patient,x,y", 120, i -> "p%s,%s,%s".formatted(i / 4, Math.sin(i / 2), i % 7));
    JsonNode json = split(table, "--group patient --format json").json();
    assertThat(json.get("groups").asInt()).isEqualTo(30);
    assertThat(json.get("twins").asInt()).isZero();
    assertThat(json.get("randomTwins").asDouble()).isCloseTo(24.0 * 96 / 119, within(1e-12));
    assertThat(rows("out/test.csv").stream().map(row -> row.split(",")[0]).distinct()).hasSize(6);
    assertThat(rows("out/test.csv")).hasSize(24);
    assertThat(codes(table, "--group patient --test-size 2")).containsExactly("uneven-groups");
  }

  @Test
  void tellsGroupsApartThatDoublesWouldNot() throws IOException {
    Path table =
        table(
            "big,section,gappy,x,y",
            40,
            i ->
                "%s,1.%s,%s,%s,1"
                    .formatted((1L << 57) + i / 2, 1 + i / 2, i < 8 ? "" : i / 2, Math.sin(i)));
    for (String group : List.of("big", "section")) {
      assertThat(
              split(table, "--inputs x --format json --group " + group)
                  .json()
                  .get("groups")
                  .asInt())
          .isEqualTo(20);
    }
    assertThat(codes(table, "--inputs x --group gappy")).containsExactly("missing-groups");
  }

  @Test
  void stratifiesBySeveralColumns() throws IOException {
    Path table =
        table(
            "a,b,\"a,x\",y",
            300,
            i -> "k%s,%s,%s,%s".formatted(i % 3, i % 5, i % 2, random.nextDouble()));
    assertThat(split(table, "--stratify a,b").succeeded().out()).contains("15 strata");
    assertThat(
            rows("out/test.csv").stream()
                .collect(Collectors.groupingBy(row -> row.substring(0, 4), Collectors.counting()))
                .values())
        .hasSize(15)
        .containsOnly(4L);
    assertThat(split(table, "--stratify a,x").succeeded().out()).contains("2 strata");
  }

  @ParameterizedTest
  @CsvSource({
    "uuuu-MM-dd,balanced",
    "dd/MM/uuuu,balanced",
    "M/d/uu,support-points",
    "d MMM uuuu,support-points"
  })
  void givesEachMonthItsShare(String pattern, String method) throws IOException {
    DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.US);
    Path table =
        table(
            "day,x,y",
            365,
            i ->
                format.format(LocalDate.ofYearDay(2023, i + 1)) + "," + random.nextDouble() + ",1");
    assertThat(
            split(table, "--format json --method " + method).json().at("/inputs/0/kind").asText())
        .isEqualTo("numeric");
    assertThat(
            rows("out/test.csv").stream()
                .collect(
                    Collectors.groupingBy(
                        row -> LocalDate.parse(row.split(",")[0], format).getMonth(),
                        Collectors.counting()))
                .values())
        .hasSize(12)
        .allMatch(count -> count >= 5 && count <= 7);
  }

  @Test
  void warnsOfColumnsThatAreNotWhatTheySeem() throws IOException {
    assertThat(codes(table("x,gap,y", 20, i -> "%s,%s.6 mm,1".formatted(Math.sin(i), 30 + i)), ""))
        .containsExactly("units-in-cells");
    assertThat(
            codes(table("x,day,y", 11, i -> "%s,01/%s/2024,1".formatted(Math.sin(i), 1 + i)), ""))
        .containsExactly("ambiguous-dates");
    assertThat(codes(table("x,y", 11, i -> i < 10 ? Math.sin(i) + ",1.5" : ",15"), ""))
        .containsExactly("row-of-totals");
  }

  @Test
  void neverOverwritesTheInput() throws IOException {
    Path table = Files.move(table("a", 10, Integer::toString), folder.resolve("train.csv"));
    Run.of("split", table, "--out", folder).refused("train.csv: is the input");
    Run.of("split", folder, "--out", folder).refused("is the input");
    Run.of("split", table, "--out", table).refused("is a file, not a folder");
    Files.createSymbolicLink(
        Files.createDirectory(folder.resolve("out")).resolve("test.csv"), table);
    split(table, "").refused("test.csv: is the input");
    assertThat(rows("train.csv")).hasSize(10);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--test-fraction 20 | --test-fraction must be above 0 and below 1",
        "--test-size 0 | --test-size must be at least 1",
        "--test-size 10 | leaves none of the 10 rows",
        "--test-size 2 --test-fraction 0.2 | not both",
        "--method suport-points | support-points",
        "--sweeps -1 | --sweeps must be at least 0",
        "--stratify c | has no column \"c\"",
        "--ignore a,b | no input column is left",
        "--inputs a --ignore b | not both"
      })
  void refusesBadOptions(String options, String message) throws IOException {
    split(table("a,b", 10, i -> i + "," + i * i), options).refused(message);
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void refusesBadTables() throws IOException {
    split(table("a,b", 1, i -> "1,2"), "").refused("has 1 row");
    split(table("a,b", 0, i -> ""), "").refused("has no rows");
    split(table("a,b", 9, i -> i == 5 ? "1" : "1,2"), "").refused("line 7", "1 cell");
    split(table("a,b", 9, i -> i == 5 ? "1,\"1,234.5\"" : "1,2.5"), "").refused("thousands");
  }

  @ParameterizedTest
  @ValueSource(strings = {"192.168.100.20%s", "10.200.100.%s", "1.100.%s"})
  void addressesAndVersionsAreText(String pattern) throws IOException {
    JsonNode json =
        split(table("a,b", 20, i -> i + "," + pattern.formatted(i % 3)), "--format json").json();

    assertThat(json.at("/inputs/1/kind").asText()).isEqualTo("categorical");
  }
}
