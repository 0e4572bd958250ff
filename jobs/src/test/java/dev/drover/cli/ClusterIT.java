package dev.drover.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.Table;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.dhatim.fastexcel.Workbook;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The application jar on separate executors, under spark-submit, and on HDFS. */
@Tag("cluster")
class ClusterIT {
  private static final String CAMPAIGN = "campaign conf/quickstart.conf --set replications=6 --out";

  private static final Path PANDAS_FILE =
      Path.of("src/test/resources/tables/pandas-range-brotli.parquet").toAbsolutePath();

  @TempDir static Path storage;
  private static MiniDFSCluster hdfs;
  private static Location root;
  private static String summary;

  @BeforeAll
  static void startHdfs() throws Exception {
    hdfs =
        new MiniDFSCluster.Builder(new Configuration(), storage.resolve("hdfs").toFile()).build();
    hdfs.waitActive();
    root = Location.of("hdfs://127.0.0.1:" + hdfs.getNameNodePort() + "/drover");
    Launch.drover(CAMPAIGN, storage.resolve("local")).finish().succeeded();
    summary = Files.readString(storage.resolve("local/summary.csv"));
  }

  @AfterAll
  static void stopHdfs() {
    hdfs.shutdown();
  }

  @ParameterizedTest
  @CsvSource({
    "ORDINARY, min-norm, minNormRows",
    "ORDINARY, free-weights, freeWeightsRows",
    "SMOOTH, min-norm, minNormRows",
    "SMOOTH, free-weights, freeWeightsRows"
  })
  void separateExecutorsPickTheKnownRows(Case problem, String method, String key) throws Exception {
    Run run =
        Launch.drover(
                problem.design(),
                "--master local-cluster[2,1,1024] --partitions 3 --method",
                method)
            .finish();

    assertThat(Case.numbers(run.succeeded().out())).isEqualTo(problem.picks(key));
    assertThat(run.err()).doesNotContain("Warning");
  }

  @ParameterizedTest
  @CsvSource({"4., 2.13", "3.5., 2.12"})
  void theOneJarRunsUnderSparkSubmitWithItsFilesOnHdfs(
      String version, String scala, @TempDir Path home) throws Exception {
    Location folder = root.child(scala);
    folder.child("train.csv").writeText(Files.readString(Case.ORDINARY.file("train.csv")));
    writeCandidates(folder.child("candidates"));

    try (Standalone cluster =
        new Standalone(
            version.startsWith("4") ? Installation.spark4(home) : Installation.spark35(home))) {
      cluster.start();
      cluster
          .submit(
              "design --size 20 --length-scale 0.3 --partitions 4 --train",
              folder.child("train.csv"),
              "--candidates",
              folder.child("candidates"),
              "--out",
              folder.child("next.csv"))
          .succeeded();
      assertThat(cluster.submit(CAMPAIGN, folder.child("campaign")).succeeded().err())
          .doesNotContain("Warning:", "TaskSetManager");
      cluster.submit("split", PANDAS_FILE, "--out", folder.child("parts")).succeeded();
    }

    assertThat(Case.numbers(folder.child("next.csv").readText()))
        .isEqualTo(Case.ORDINARY.picks("herdingRows"));
    Table part = Table.read(folder.child("parts").child("train.parquet"));
    assertThat(part.names()).containsExactly("gap", "steel", "y", "run");
    assertThat(part.rowCount()).isEqualTo(10);
    assertThat(folder.child("campaign").child("summary.csv").readText()).isEqualTo(summary);
    JsonNode manifest =
        new ObjectMapper().readTree(folder.child("campaign").child("manifest.json").readText());
    assertThat(manifest.at("/versions/spark").asText()).startsWith(version);
    assertThat(manifest.get("backEnds"))
        .hasSize(2)
        .allSatisfy(executor -> assertThat(executor.get("kernel").asText()).startsWith("vector"));
  }

  @Test
  void aDriverOnAWorkerHandsBackItsOutputAndItsExitCode(@TempDir Path home) throws Exception {
    Installation spark =
        Installation.spark4(home)
            .with(
                "DROVER_SUBMIT_OPTS",
                "--deploy-mode cluster --driver-memory 512m --executor-memory 512m");
    Path conf = Launch.ROOT.resolve("conf/quickstart.conf");
    try (Standalone cluster = new Standalone(spark)) {
      cluster.start();
      cluster
          .submit("campaign", conf, "--set test-sise=10 --out", home.resolve("out"))
          .refused("Did you mean \"test-size\"?");
      assertThat(
              cluster
                  .submit("campaign", conf, "--set replications=6 --out", home.resolve("out"))
                  .succeeded()
                  .out())
          .contains("herding-weighted");
    }
    assertThat(home.resolve("out/summary.csv")).hasContent(summary);
    assertThat(home).isDirectoryNotContaining("glob:**.drover-receipt*");
  }

  @Test
  void aPluginReachesSeparateExecutors(@TempDir Path folder) throws Exception {
    ExamplePlugin plugin = ExamplePlugin.build(folder);
    Path out = folder.resolve("out");

    Launch.drover(
            "campaign",
            plugin.configuration(),
            "--plugin",
            plugin.jar(),
            "--out",
            out,
            "--master local-cluster[2,1,1024]")
        .finish()
        .succeeded();

    ExamplePlugin.assertAreas(out);
  }

  @Test
  void aCampaignOnHdfsResumesAfterItsDriverWasKilled() throws Exception {
    Location folder = root.child("killed");
    try (Launch campaign = Launch.drover(CAMPAIGN, folder, "--set replications=100000")) {
      campaign.await(() -> folder.child("parts").children().size() > 1);
      Run rival = Run.of("campaign ../conf/quickstart.conf --out", folder);
      assertThat(rival.err()).contains("in use by another run");
    }

    assertThat(Launch.drover(CAMPAIGN, folder).finish().succeeded().err()).contains("Resuming");

    assertThat(folder.child("summary.csv").readText()).isEqualTo(summary);
  }

  /**
   * Writes the first half of the candidates as CSV and as a workbook, and the second as Parquet.
   */
  private static void writeCandidates(Location folder) throws Exception {
    List<String> lines = Files.readAllLines(Case.ORDINARY.file("candidates.csv"));
    folder.child("0.csv").writeText(String.join("\n", lines.subList(0, 257)));
    Path middle =
        Files.write(
            storage.resolve("middle.csv"),
            Stream.concat(Stream.of(lines.get(0)), lines.subList(257, 513).stream()).toList());
    try (OutputStream out = folder.fileSystem().create(folder.child("1.xlsx").path());
        Workbook workbook = new Workbook(out, "test", null)) {
      WorkbookTest.copy(middle, workbook.newWorksheet("Candidates"));
    }
    MessageType schema =
        MessageTypeParser.parseMessageType(
            "message m {required double x1; required double x2; required double x3;}");
    try (ParquetWriter<Group> writer =
        ExampleParquetWriter.builder(folder.child("2.parquet").path()).withType(schema).build()) {
      for (List<Double> row : Case.numbers(String.join("\n", lines.subList(512, lines.size())))) {
        writer.write(
            new SimpleGroup(schema)
                .append("x1", row.get(0))
                .append("x2", row.get(1))
                .append("x3", row.get(2)));
      }
    }
  }
}
