package dev.drover.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.Table;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CampaignCommandTest {
  @TempDir Path folder;
  private Path conf;
  private Path out;

  @BeforeEach
  void configure() throws IOException {
    conf =
        Files.writeString(
            folder.resolve("draws.conf"),
            "experiment = draws\nscales = [1, 2]\nreplications = 21\n");
    out = folder.resolve("out");
    Draws.FAILING.set(false);
  }

  private Run campaign(String options) {
    Draws.RUNS.set(0);
    return Run.of("campaign", conf, "--out", out, options);
  }

  private Table table(String name) {
    return Table.read(Location.of(out.resolve(name).toString()));
  }

  private List<String> tables() throws IOException {
    return List.of(
        Files.readString(out.resolve("summary.csv")),
        Files.readString(out.resolve("replications.csv")));
  }

  @Test
  void theSummaryHasTheStatisticsOfTheReplications() throws IOException {
    assertThat(campaign("").succeeded().out()).contains(out.resolve("report.html").toString());

    Table replications = table("replications.csv");
    double[] values =
        Arrays.copyOfRange(replications.numbers(replications.column("value")), 21, 42);
    assertThat(values[0])
        .isEqualTo(
            2 * Draws.draw(Long.parseLong(replications.text(21, replications.column("seed")))));
    Arrays.sort(values);
    assertThat(values).doesNotHaveDuplicates();
    double mean = Arrays.stream(values).average().orElseThrow();
    double variance = Arrays.stream(values).map(value -> Math.pow(value - mean, 2)).sum() / 20;
    Table summary = table("summary.csv");
    assertThat(
            Stream.of(
                    "replications",
                    "mean_value",
                    "se_value",
                    "q05_value",
                    "median_value",
                    "q75_value",
                    "failed")
                .mapToDouble(name -> summary.number(1, summary.column(name)))
                .toArray())
        .containsExactly(
            new double[] {21, mean, Math.sqrt(variance / 21), values[1], values[10], values[15], 0},
            within(1e-14));
    JsonNode manifest = new ObjectMapper().readTree(out.resolve("manifest.json").toFile());
    assertThat(manifest.get("formatVersion").asInt()).isEqualTo(1);
    assertThat(manifest.get("configuration").toString())
        .isEqualTo(
            "{\"experiment\":\"draws\",\"replications\":21,\"seed\":1,\"scales\":[1,2],\"offset\":0,"
                + "\"replications-format\":\"csv\"}");
    assertThat(manifest.at("/backEnds/0/kernel").asText()).startsWith("vector");
  }

  @Test
  void growingACampaignComputesOnlyWhatIsNewAndGivesTheSameBytes() throws IOException {
    campaign("--set scales=2 --set replications=10 --master local[1]").succeeded();
    campaign("--partitions 7").succeeded();
    assertThat(Draws.RUNS).hasValue(32);
    List<String> grown = tables();

    campaign("").succeeded();
    assertThat(Draws.RUNS).hasValue(0);

    out = folder.resolve("fresh");
    campaign("--set scales=2,1 --master local[3]").succeeded();
    assertThat(tables()).isEqualTo(grown);
  }

  @Test
  void aFolderOfAnotherConfigurationIsRefusedAndKept() throws IOException {
    campaign("").succeeded();
    List<String> before = tables();

    campaign("--seed 5 --set offset=2 --set replications=3")
        .refused("offset is 0 there and 2 here; seed is 1 there and 5 here.");

    assertThat(tables()).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(strings = {"summary.csv", "failures.csv"})
  void somebodyElsesTableIsNotOverwritten(String name) throws IOException {
    Files.writeString(Files.createDirectory(out).resolve(name), "mine");

    campaign("").refused("not a campaign's folder");

    assertThat(out.toFile().list()).containsExactly(name);
  }

  @Test
  void aFolderInUseIsLeftAlone() throws IOException {
    Path lock = Files.createDirectory(out).resolve(".lock");
    try (FileChannel channel =
        FileChannel.open(lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      channel.lock();

      Run run = campaign("");

      assertThat(run.code()).isEqualTo(1);
      assertThat(run.err()).contains("in use by another run");
      assertThat(out.toFile().list()).containsExactly(".lock");
    }
  }

  @Test
  void aDamagedPartIsComputedAgain() throws IOException {
    campaign("").succeeded();
    List<String> before = tables();
    Path part = out.resolve("parts").toFile().listFiles()[0].toPath();
    Files.writeString(part, Files.readString(part).substring(0, 100));

    assertThat(campaign("").succeeded().err()).contains(part + " is damaged");

    assertThat(Draws.RUNS.get()).isBetween(1, 41);
    assertThat(tables()).isEqualTo(before);
  }

  @Test
  void failedReplicationsAreRecordedCountedAndTriedAgain() {
    Draws.FAILING.set(true);
    Run run = campaign("--set scales=1");

    Table replications = table("replications.csv");
    List<String> seeds =
        IntStream.range(0, 21)
            .mapToObj(row -> replications.text(row, replications.column("seed")))
            .filter(seed -> Math.abs(Draws.draw(Long.parseLong(seed)) - 0.5) > 0.3)
            .toList();
    Table failures = table("failures.csv");
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.err()).contains(seeds.size() + " replications failed");
    assertThat(
            IntStream.range(0, failures.rowCount())
                .mapToObj(row -> failures.text(row, failures.column("seed"))))
        .isEqualTo(seeds);
    assertThat(out.resolve("failures.csv")).content().contains("too small", "not a finite number");
    assertThat(out.resolve("report.html"))
        .content()
        .contains(seeds.size() + " of 21 replications failed");
    Table summary = table("summary.csv");
    assertThat(summary.number(0, summary.column("failed"))).isEqualTo(seeds.size());
    assertThat(summary.number(0, summary.column("replications"))).isEqualTo(21 - seeds.size());

    Draws.FAILING.set(false);
    campaign("--set scales=1").succeeded();
    assertThat(Draws.RUNS).hasValue(seeds.size());
    assertThat(out.resolve("failures.csv")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "seed = 1;replicatons = 5 | bad.conf, line 2: unknown key \"replicatons\". Did you mean \"replications\"?",
        "test-size = 2.5 | bad.conf, line 1: test-size must be a whole number",
        "replications = 0 | from 1 to",
        "dimensions = [1, 2] | dimensions must be a whole number from 2",
        "dimensions = [2, 2] | none twice",
        "candidates = 10 | at least test-size",
        "experiment = figure9 | Did you mean \"figure8\"?",
        "seed = [ | bad.conf, line 1",
        "include \"absent.conf\" | absent.conf",
        "include \"bad.conf\" | circle",
        "include \"draws.conf\";scale = 3 | Did you mean \"scales\"?"
      })
  void aBadConfigurationIsNamedAndNothingIsWritten(String text, String message) throws IOException {
    conf = Files.writeString(folder.resolve("bad.conf"), text.replace(';', '\n'));

    campaign("").refused(message);

    assertThat(out).doesNotExist();
  }

  @Test
  void aDryRunPrintsTheGridAndWritesNothing() {
    String text = campaign("--dry-run --set offset=0,0.5").succeeded().out();

    assertThat(text)
        .contains("4 cells of 21 replications", "84 replications in all")
        .containsPattern("2 +0.5\\n");
    assertThat(out).doesNotExist();
    assertThat(Draws.RUNS).hasValue(0);
  }

  @Test
  void theDayNamesTheFolderAndGivesTheSeed() throws IOException {
    out = folder.resolve("run-{date}");

    JsonNode plan = campaign("--dry-run --format json --seed date --date 2031-02-03").json();

    assertThat(plan.get("folder").asText()).endsWith("run-2031-02-03");
    assertThat(plan.at("/campaigns/0/configuration/seed").asLong()).isEqualTo(20310203);
    campaign("--date 2031-02-30").refused("--date must be a day");
  }

  @Test
  void parquetHoldsTheSameReplicationsAndTakesThePlaceOfTheText() {
    campaign("").succeeded();
    Table text = table("replications.csv");

    campaign("--set replications-format=parquet").succeeded();

    Table parquet = table("replications.parquet");
    assertThat(Draws.RUNS).hasValue(0);
    assertThat(parquet.names()).isEqualTo(text.names());
    assertThat(parquet.numbers(4)).hasSize(42).containsExactly(text.numbers(4));
    assertThat(parquet.text(41, 2)).isEqualTo(text.text(41, 2));
    assertThat(out.resolve("replications.csv")).doesNotExist();
  }

  @Test
  void aTargetOutOfReachIsAWarning() {
    Run run = campaign("--set target-error=0.04 --set replications=100").succeeded();

    Table summary = table("summary.csv");
    assertThat(summary.number(0, summary.column("replications"))).isLessThan(100);
    assertThat(summary.number(1, summary.column("replications"))).isEqualTo(100);
    assertThat(run.err()).contains("1 of 2 cells of draws did not reach target-error");
  }

  @Test
  void aPageThatCannotBeMadeCostsNoTable() {
    Run run = campaign("--set offset=7");

    assertThat(run.code()).isEqualTo(1);
    assertThat(run.err()).contains("its report is not", "unlucky (Draws.java, line");
    assertThat(out.resolve("report.html")).content().contains("This page is incomplete", "Means");
    assertThat(table("summary.csv").rowCount()).isEqualTo(2);
  }

  @Test
  void aBadOverrideIsNamed() {
    campaign("--set sed=1").refused("--set: unknown key \"sed\". Did you mean \"seed\"?");
    campaign("--set seed").refused("--set takes key=value");
  }
}
