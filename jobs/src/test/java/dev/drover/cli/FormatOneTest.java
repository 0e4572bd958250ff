package dev.drover.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.drover.campaign.internal.plan.Lists;
import dev.drover.distribution.Marginal;
import dev.drover.study.DistributionFile;
import dev.drover.table.internal.Checksum;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The files of format version 1 open, resume and compare. Mend the code, never those files. */
class FormatOneTest {
  private static final Path STORED = Path.of("src/test/resources/format-1");
  private static final Path FINISHED = STORED.resolve("finished");
  private static final Path FIGURE8 = FINISHED.resolve("figure8");
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final List<String> REPLICATIONS =
      List.of("figure8/replications.csv", "own/replications.parquet");

  @TempDir Path folder;

  private Path copy(Path stored) throws IOException {
    Path copy = Files.createTempDirectory(folder, "");
    try (Stream<Path> files = Files.walk(stored).skip(1)) {
      for (Path file : files.toList()) {
        Files.copy(file, copy.resolve(stored.relativize(file)));
      }
    }
    return copy;
  }

  private static Run suite(Path out) {
    return Run.of("campaign", STORED.resolve("conf/suite.conf"), "--format json --out", out);
  }

  private static Run figure8(Path out, String options) {
    return Run.of(
        "campaign",
        STORED.resolve("conf/figure8.conf"),
        "--seed 7 --set replications=6 --format json --out",
        out,
        options);
  }

  private static List<String> counts(Run run, String kind) throws IOException {
    return run.json().at("/campaigns").findValuesAsText(kind);
  }

  private static Location location(Path path) {
    return Location.of(path.toString());
  }

  private static Table table(Path run, String name) {
    return Table.read(location(run.resolve(name)));
  }

  /** Asserts that a table has all the cells of the stored one. It may have more columns. */
  private static void assertHolds(Path run, String name, double tolerance) {
    Table stored = table(FINISHED, name);
    Table now = table(run, name);
    assertThat(now.rowCount()).isEqualTo(stored.rowCount());
    for (String column : stored.names()) {
      for (int row = 0; row < stored.rowCount(); row++) {
        String was = stored.text(row, stored.column(column));
        String is = now.text(row, now.column(column));
        if (was.matches("-?\\d+\\.\\d+(E-?\\d+)?")) {
          double number = Double.parseDouble(was);
          assertThat(Double.parseDouble(is))
              .as("%s, row %s, %s", name, row, column)
              .isCloseTo(number, within(tolerance * Math.abs(number)));
        } else {
          assertThat(is).as("%s, row %s, %s", name, row, column).isEqualTo(was);
        }
      }
    }
  }

  /**
   * Asserts that a manifest has all the members of the stored one, with the values that must last.
   */
  private static void assertHolds(Path run, String name) throws IOException {
    JsonNode stored = JSON.readTree(FINISHED.resolve(name).toFile());
    JsonNode now = JSON.readTree(run.resolve(name).toFile());
    assertThat(now.fieldNames()).toIterable().containsAll(stored::fieldNames);
    assertThat(now.get("status")).isEqualTo(stored.get("status"));
    for (String member : List.of("configuration", "constants", "defaults", "inputs")) {
      stored
          .path(member)
          .fieldNames()
          .forEachRemaining(
              key ->
                  assertThat(now.get(member).get(key))
                      .as(key)
                      .isEqualTo(stored.get(member).get(key)));
    }
  }

  private static void edit(Path file, Consumer<ObjectNode> change) throws IOException {
    ObjectNode content = (ObjectNode) JSON.readTree(file.toFile());
    change.accept(content);
    JSON.writeValue(file.toFile(), content);
  }

  private static void editParts(Path run, Consumer<ObjectNode> change) throws IOException {
    for (Location part : location(run.resolve("parts")).children()) {
      edit(part.localPath(), change);
    }
  }

  private static void removeLast(JsonNode list) {
    ((ArrayNode) list).remove(list.size() - 1);
  }

  @Test
  void theStoredFilesAreUnchanged() {
    assertThat(
            Stream.of("conf", "finished", "half-finished")
                .map(name -> Checksum.of(location(STORED.resolve(name))).substring(0, 16)))
        .containsExactly("2a04b541d37a4fcb", "f3b86c3d1fa3e02b", "2247cc4511c0a33e");
  }

  @Test
  void aFinishedFolderGivesItsResultsAgainWithoutComputing() throws IOException {
    Path out = copy(FINISHED);
    for (String name :
        Lists.concat(
            REPLICATIONS, List.of("figure8/summary.csv", "own/summary.csv", "index.html"))) {
      Files.delete(out.resolve(name));
    }

    Run run = suite(out);

    assertThat(counts(run, "computed")).containsExactly("0", "0");
    assertThat(counts(run, "reused")).containsExactly("12", "9");
    REPLICATIONS.forEach(name -> assertHolds(out, name, 0));
    for (String name : List.of("figure8", "own")) {
      assertHolds(out, name + "/summary.csv", 1e-12);
      assertHolds(out, name + "/manifest.json");
    }
    assertHolds(out, "manifest.json");
    assertThat(out.resolve("index.html")).content().contains("Format version 1");
  }

  @Test
  void aHalfFinishedFolderResumesWithTheSameDraws() throws IOException {
    Path out = copy(STORED.resolve("half-finished"));
    Run.of("compare", FINISHED, out).refused("is unfinished");

    Run run = suite(out);

    assertThat(counts(run, "reused")).containsExactly("4", "1");
    assertThat(counts(run, "computed")).containsExactly("8", "8");
    assertHolds(out, "own/replications.parquet", 1e-9);
    assertHolds(out, "own/summary.csv", 1e-9);
    // Figure 8 has a search for the length scale, whose end may move a little.
    Table stored = table(FINISHED, REPLICATIONS.get(0));
    Table now = table(out, REPLICATIONS.get(0));
    assertThat(now.numbers(now.column("seed"))).isEqualTo(stored.numbers(stored.column("seed")));
    for (int row = 0; row < stored.rowCount(); row++) {
      assertThat(now.number(row, now.column("ise")))
          .isCloseTo(stored.number(row, stored.column("ise")), withinPercentage(1));
    }
    JsonNode comparison = Run.of("compare", FINISHED, out, "--format json").json();
    assertThat(comparison.get("compared").asInt()).isEqualTo(62);
  }

  @Test
  void aChangedLastBitIsNoDifferenceButAChangedFourthDigitIs() throws IOException {
    Run.of("compare", FIGURE8, changed(Math::nextUp)).succeeded();
    assertThat(Run.of("compare", FIGURE8, changed(number -> number + 1e-4)).code()).isEqualTo(1);
  }

  private Path changed(DoubleUnaryOperator change) throws IOException {
    Path out = copy(FIGURE8);
    editParts(
        out,
        part ->
            part.get("replications")
                .findValues("numbers")
                .forEach(
                    numbers ->
                        ((ArrayNode) numbers)
                            .set(0, change.applyAsDouble(numbers.get(0).asDouble()))));
    figure8(out, "").succeeded();
    assertThat(table(out, "replications.csv").text(0, 4))
        .isNotEqualTo(table(FIGURE8, "replications.csv").text(0, 4));
    return out;
  }

  @Test
  void tablesThatWereSavedAgainCompareOrAreRefused() throws IOException {
    Path out = copy(FIGURE8);
    Path summary = out.resolve("summary.csv");
    Path replications = out.resolve("replications.csv");
    Files.writeString(summary, Files.readString(summary).replace("\n2,", "\n2.0,"));
    assertThat(Run.of("compare", FIGURE8, out).succeeded().out()).contains("None of 42 means");

    String text = Files.readString(replications);
    for (String number : List.of("-", "", "1e12")) {
      Files.writeString(replications, text.replaceFirst("\n2,1,", "\n2," + number + ","));
      Run.of("compare", FIGURE8, out).refused("column replication");
    }
  }

  @Test
  void anotherBuildIsAWarningAndMembersThatItAddedAreIgnored() throws IOException {
    Path out = copy(FIGURE8);
    edit(
        out.resolve("manifest.json"),
        manifest -> manifest.put("later", 1).putObject("versions").put("drover", "99.0"));
    editParts(out, part -> part.put("later", 1).withObject("/code").put("drover", "99.0"));

    Run.of("compare", FIGURE8, out).succeeded();
    Run run = figure8(out, "");

    assertThat(counts(run, "computed")).containsExactly("0");
    assertThat(run.err()).contains("another version of Drover");
  }

  /** The stored folder is made to look as if its experiment had not had its last key yet. */
  @Test
  void aKeyThatCameLaterHadItsDefault() throws IOException {
    Path earlier = copy(FIGURE8);
    edit(
        earlier.resolve("manifest.json"),
        manifest ->
            Stream.of("/configuration", "/constants", "/defaults")
                .forEach(member -> manifest.withObject(member).remove("estimators")));
    editParts(
        earlier,
        part -> {
          removeLast(part.get("parameters"));
          for (JsonNode one : part.get("replications")) {
            ((ObjectNode) one)
                .put("cell", one.get("cell").asText().replace(";estimators=paper", ""));
          }
        });
    Path out = copy(earlier);

    figure8(out, "--set estimators=all").refused("estimators is paper there and all here");
    Run run = figure8(out, "--set estimators=paper,all --set dimensions=2 --set replications=1");

    assertThat(counts(run, "reused")).containsExactly("1");
    assertThat(counts(run, "computed")).containsExactly("1");
    assertThat(Run.of("compare", earlier, out, "--format json").json().get("compared").asInt())
        .isEqualTo(21);
  }

  /** The first release had random designs alone, and so no key for them. */
  @Test
  void aFolderFromBeforeADefaultChangedGoesOnAsItBegan() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("q2.conf"),
            "experiment = predictivity, train-size = 5, test-size = 4, candidates = 1024, reference-size = 256, replications = 1");
    Path out = folder.resolve("out");
    Run.of("campaign", file, "--set training=random --out", out).succeeded();
    String summary = Files.readString(out.resolve("summary.csv"));
    edit(
        out.resolve("manifest.json"),
        manifest ->
            Stream.of("/configuration", "/constants", "/defaults")
                .forEach(member -> manifest.withObject(member).remove("training")));
    editParts(
        out,
        part -> {
          removeLast(part.get("parameters"));
          part.get("replications")
              .forEach(
                  one ->
                      ((ObjectNode) one)
                          .put("cell", one.get("cell").asText().replace(";training=random", "")));
        });

    Run.of("campaign", file, "--set training=paper --out", out)
        .refused("training is random there and paper here");
    Run run = Run.of("campaign", file, "--format json --out", out);

    assertThat(counts(run, "computed")).containsExactly("0");
    assertThat(run.err()).contains("The folder has training = random");
    assertThat(out.resolve("summary.csv")).hasContent(summary);
  }

  @Test
  void aColumnThatCameLaterIsMissingUnlessATargetNeedsIt() throws IOException {
    Path out = copy(FIGURE8);
    edit(out.resolve("manifest.json"), manifest -> removeLast(manifest.at("/columns/values")));
    editParts(
        out,
        part -> part.findValues("numbers").forEach(numbers -> ((ArrayNode) numbers).remove(2)));
    Run.of("compare", FIGURE8, out).succeeded();

    Run run = figure8(out, "--set replications=7");

    assertThat(counts(run, "computed")).containsExactly("2");
    assertThat(run.err()).contains("from before the experiment gave total_weight");
    Table summary = table(out, "summary.csv");
    assertThat(summary.numbers(summary.column("count_rho"))).containsOnly(7);
    assertThat(summary.numbers(summary.column("count_total_weight"))).containsOnly(1);
    Table stored = table(FIGURE8, "replications.csv");
    Table now = table(out, "replications.csv");
    assertThat(now.numbers(now.column("ise")))
        .containsSubsequence(stored.numbers(stored.column("ise")));

    String target = "--set target-value=total_weight --set target-error=1e-9 --set dimensions=2";
    assertThat(counts(figure8(out, target), "computed")).containsExactly("6");
    assertThat(figure8(out, "--set dimensions=2").succeeded().err()).doesNotContain("from before");
  }

  @Test
  void whatALaterReleaseWroteIsRefusedAndKept() throws IOException {
    Path out = copy(FIGURE8);
    Path manifest = out.resolve("manifest.json");
    edit(manifest, content -> content.withObject("/constants").put("later", "1"));
    figure8(out, "").refused("the experiment here has no later");

    Files.writeString(manifest, "{\"formatVersion\": 2, \"versions\": {\"drover\": \"3.0\"}}");
    String before = Checksum.of(location(out));
    String[] message = {"has format version 2", "reads up to version 1: use Drover 3.0 or later"};

    figure8(out, "").refused(message);
    suite(out).refused(message);
    Run.of("compare", FIGURE8, out).refused(message);

    assertThat(Checksum.of(location(out))).isEqualTo(before);
  }

  @Test
  void aConfigurationKeepsItsDefaultFolder() throws IOException {
    JsonNode plan =
        Run.of("campaign", STORED.resolve("conf/suite.conf"), "--dry-run --format json").json();

    assertThat(plan.get("folder").asText()).isEqualTo("runs/suite-41a45b45");
  }

  /** Each expected upper quartile is from the closed form of its law. */
  @Test
  void theMarginalsKeepTheirMeaning() {
    DistributionFile file = DistributionFile.read(STORED.resolve("conf/marginals.conf").toString());
    Map<String, Marginal> marginals = new LinkedHashMap<>();
    file.distribution()
        .marginals()
        .orElseThrow()
        .forEach(marginal -> marginals.put(file.inputs().get(marginals.size()), marginal));

    assertThat(marginals.keySet())
        .containsExactly(
            "uniform",
            "normal",
            "by logarithm",
            "by-moments",
            "triangular",
            "beta",
            "unit-beta",
            "weibull",
            "gumbel",
            "half",
            "middle");
    double z = 0.6744897501960817;
    double moments = Math.log(1 + 9.0 / 25);
    double[] quartiles = {
      5,
      30 + 8 * z,
      10 + Math.exp(1 + 0.5 * z),
      5 * Math.exp(z * Math.sqrt(moments) - moments / 2),
      3,
      1 + 2 * Math.sqrt(0.75),
      0.5,
      1 + 3 * Math.sqrt(Math.log(4)),
      1000 - 550 * Math.log(-Math.log(0.75)),
      1.1503493803760079,
      -Math.log(0.25 * Math.exp(-1) + 0.75 * Math.exp(-2))
    };
    assertThat(marginals.values().stream().mapToDouble(one -> one.quantile(0.75)).toArray())
        .containsExactly(quartiles, within(1e-8));
  }
}
