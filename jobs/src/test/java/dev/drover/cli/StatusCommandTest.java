package dev.drover.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StatusCommandTest {
  private static final String STORED = "src/test/resources/format-1/";

  @TempDir Path folder;

  @AfterEach
  void reset() {
    Draws.FAILING.set(false);
  }

  private JsonNode status(Object out, int code) throws IOException {
    Run run = Run.of("status --format json", out);
    assertThat(run.code()).as(run.err()).isEqualTo(code);
    return new ObjectMapper().readTree(run.out());
  }

  @Test
  void exitsAsTheCampaignDid() throws IOException {
    List<Object> campaign = List.of("campaign src/test/resources/draws.conf --out", folder);
    Draws.FAILING.set(true);
    assertThat(Run.of(campaign).code()).isEqualTo(1);
    assertThat(status(folder, 1).at("/replications/failed").asInt())
        .isEqualTo(Files.readAllLines(folder.resolve("failures.csv")).size() - 1);

    Draws.FAILING.set(false);
    Run.of(campaign).succeeded();
    assertThat(status(folder, 0).get("status").asText()).isEqualTo("complete");
    assertThat(Run.of("status", folder).out())
        .isEqualTo(folder + ": complete, with 42 replications.\n");
    Run.of("status", folder.resolve("absent")).refused("no such folder");
    Run.of("status", folder.resolve("parts")).refused("has no manifest.json");
  }

  @Test
  void tellsWhyACampaignHasStopped() throws IOException {
    Run.of("campaign src/test/resources/draws.conf --set replications=2 --out", folder).succeeded();
    Files.delete(folder.resolve("summary.csv"));
    Files.createDirectory(folder.resolve("summary.csv"));
    Run.of("campaign src/test/resources/draws.conf --out", folder).refused("is a folder");

    JsonNode stopped = status(folder, 2);
    assertThat(stopped.get("error").asText()).contains("summary.csv: is a folder");
    assertThat(stopped.at("/replications/stored").asInt()).isEqualTo(42);
  }

  @Test
  void readsTheSuitesOfTheFirstRelease() throws IOException {
    JsonNode finished = status(STORED + "finished", 0);
    JsonNode half = status(STORED + "half-finished", 1);
    assertThat(finished.get("campaigns").findValuesAsText("name"))
        .containsExactlyInAnyOrder("figure8", "own");
    assertThat(half.get("status").asText()).isEqualTo("running");
    assertThat(half.at("/replications/stored").asInt())
        .isStrictlyBetween(0, finished.at("/replications/stored").asInt());
  }

  @Test
  void exitsAsAValidationDid() throws IOException {
    Rig rig = Rig.in(folder);
    Run.of(rig.waiting("waiting"));
    assertThat(status(rig.file("waiting"), 5).get("status").asText()).isEqualTo("waiting");
    assertThat(Run.of(rig.command("out"), "--require-rmse 0.01").code()).isEqualTo(3);
    assertThat(status(rig.file("out"), 3).at("/runs/done").asInt()).isEqualTo(rig.log().size());
  }
}
