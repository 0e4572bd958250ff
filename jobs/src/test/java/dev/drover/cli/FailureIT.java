package dev.drover.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.drover.distribution.Distribution;
import dev.drover.kernel.Kernel;
import dev.drover.select.Candidates;
import dev.drover.select.Herding;
import dev.drover.select.Rule;
import dev.drover.select.Selection;
import dev.drover.spark.SparkCandidates;
import dev.drover.spark.internal.BackEnd;
import dev.drover.spark.internal.Spark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Neither the layout of a cluster nor the death of its processes changes a byte. */
@Tag("cluster")
class FailureIT {
  private static final String CLUSTER = "local-cluster[2,1,1024]";
  private static final String CAMPAIGN =
      "campaign conf/figure8.conf --set dimensions=2,5 --set replications=100 --out";

  @TempDir static Path undisturbed;
  @TempDir Path out;

  @BeforeAll
  static void runOnOneCore() throws Exception {
    Launch.drover(CAMPAIGN, undisturbed, "--master local[1]").finish().succeeded();
  }

  private void assertSameBytes() {
    for (String name : List.of("summary.csv", "replications.csv")) {
      assertThat(out.resolve(name)).hasSameBinaryContentAs(undisturbed.resolve(name));
    }
  }

  private int parts() {
    String[] names = out.resolve("parts").toFile().list((folder, name) -> name.startsWith("part-"));
    return names == null ? 0 : names.length;
  }

  private JsonNode manifest() throws IOException {
    return new ObjectMapper().readTree(out.resolve("manifest.json").toFile());
  }

  @Test
  void aCampaignSurvivesTheLossOfAnExecutor() throws Exception {
    try (Launch campaign = Launch.drover(CAMPAIGN, out, "--partitions 5 --master", CLUSTER)) {
      campaign.await(() -> parts() >= 2);
      campaign.killAnExecutor();

      assertThat(campaign.finish().succeeded().err()).contains("Lost executor");
    }

    assertSameBytes();
    assertThat(manifest().get("backEnds"))
        .hasSizeGreaterThanOrEqualTo(2)
        .allSatisfy(executor -> assertThat(executor.get("kernel").asText()).startsWith("vector"));
  }

  @Test
  void aCampaignResumesAfterItsDriverWasKilledTwice() throws Exception {
    for (int kill = 0; kill < 2; kill++) {
      int before = parts();
      try (Launch campaign = Launch.drover(CAMPAIGN, out, "--master local[2]")) {
        campaign.await(() -> parts() >= before + 3);
      }
      assertThat(out.resolve("summary.csv")).doesNotExist();
    }

    Launch.drover(CAMPAIGN, out, "--master local[3] --partitions 7").finish().succeeded();

    assertSameBytes();
    assertThat(manifest().at("/replications/reused").asInt()).isBetween(6, 199);
  }

  @Test
  void twoRunsOnOneFolderLeaveItRight() throws Exception {
    try (Launch first = Launch.drover(CAMPAIGN, out);
        Launch second = Launch.drover(CAMPAIGN, out)) {
      List<Run> runs = List.of(first.finish(), second.finish());

      assertThat(runs)
          .anyMatch(run -> run.code() == 0)
          .allMatch(run -> run.code() == 0 || run.err().contains("in use by another run"));
    }
    assertSameBytes();
  }

  @Test
  void aStoppedCampaignSaysSoAndNothingElse() throws Exception {
    try (Launch campaign =
        Launch.drover(CAMPAIGN, out, "--set replications=100000 --master", CLUSTER)) {
      campaign.await(() -> parts() >= 2);
      campaign.terminate();
      assertThat(
              campaign
                  .finish()
                  .err()
                  .lines()
                  .filter(line -> !line.matches("Still .*|\\d+ of \\d+ replications.*")))
          .isSubsetOf("Stopped.");
    }
    assertThat(Run.of("status", out).code()).isEqualTo(1);
  }

  @Test
  void aSelectionResumesAfterItsDriverWasKilled() throws Exception {
    String design = "design --dimension 8 --size 1200 --candidates sobol:2097152 --out";
    Path journal = out.resolve(".next.csv.picks");
    try (Launch first = Launch.drover(design, out.resolve("next.csv"), "--master local[1]")) {
      first.await(() -> Files.exists(journal));
    }
    Run resumed =
        Launch.drover(design, out.resolve("next.csv"), "--master local[2]").finish().succeeded();
    Run.of(design, out.resolve("whole.csv")).succeeded();

    assertThat(resumed.err()).contains("Resuming: ").doesNotContain("anew");
    assertThat(out.resolve("next.csv")).hasSameBinaryContentAs(out.resolve("whole.csv"));
    assertThat(journal).doesNotExist();
  }

  @Test
  void aSelectionMakesTheSamePicksAfterLosingAnExecutor() {
    Distribution cube = Distribution.unitCube(4);
    System.setProperty("spark.jars", Launch.BUILD.resolve("drover.jar").toUri().toString());
    try (Spark spark = Spark.start("test", CLUSTER, warning -> {})) {
      for (Rule rule : List.of(Rule.HERDING, Rule.QUADRATURE)) {
        Herding herding = Herding.of(Kernel.matern32(0.3), cube).by(rule);
        AtomicBoolean killed = new AtomicBoolean();

        Selection selection =
            herding.run(
                SparkCandidates.of(spark.context(), cube.sequence(1), 50_000, 4),
                120,
                picked -> {
                  if (picked >= 40 && !killed.getAndSet(true)) {
                    Launch.killAnExecutorOf(ProcessHandle.current());
                  }
                });

        assertThat(selection.rows())
            .containsExactly(herding.run(Candidates.of(cube.sequence(1), 50_000), 120).rows());
      }
      assertThat(spark.backEnds()).map(BackEnd::executor).anyMatch(id -> Integer.parseInt(id) >= 2);
    } finally {
      System.clearProperty("spark.jars");
    }
  }
}
