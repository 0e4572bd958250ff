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

class CompareCommandTest {
  private static final String DRAWS = "src/test/resources/draws.conf ";

  @TempDir Path folder;

  @AfterEach
  void mend() {
    Draws.FAILING.set(false);
  }

  private Path campaign(String name, Object... arguments) {
    Run.of("campaign", List.of(arguments), "--out", folder.resolve(name)).succeeded();
    return folder.resolve(name);
  }

  private static JsonNode differences(Path first, Path second) throws IOException {
    Run run = Run.of("compare", first, second, "--format json");
    JsonNode differences = new ObjectMapper().readTree(run.out()).get("differences");
    assertThat(run.code()).as(run.err()).isEqualTo(differences.isEmpty() ? 0 : 1);
    return differences;
  }

  @Test
  void passesTwoSeedsOfOneCampaignAndFlagsAChangedTestSize() throws IOException {
    String small = "../conf/quickstart.conf --set dimensions=6,8 --set candidates=2048 ";
    Path base = campaign("base", small);
    Path reseeded = campaign("reseeded", small + "--seed 2");
    Path changed = campaign("changed", small + "--set test-size=25");

    assertThat(Run.of("compare", base, reseeded).succeeded().out()).contains("None of 42 means");
    assertThat(differences(base, changed).findValuesAsText("estimator"))
        .contains("herding-weighted")
        .doesNotContain("leave-one-out");
    assertThat(differences(reseeded, changed)).isNotEmpty();
    assertThat(Run.of("compare", base, changed).out())
        .contains("test-size is 50 in the first run and 25 in the second", ", herding-weighted");
  }

  @Test
  void pairingFindsAChangeFarBelowTheErrorAndMoreReplicationsAreNoChange() throws IOException {
    Path base = campaign("base", DRAWS);
    Path shifted =
        campaign("shifted", DRAWS + "--set offset=0.001 --set replications-format=parquet");
    Path longer =
        campaign("longer", DRAWS + "--set replications=60 --set scales=2,3 --set offset=0,5");

    assertThat(differences(base, shifted)).hasSize(2);
    assertThat(Run.of("compare", base, longer).succeeded().out())
        .contains("None of 1 mean differs", "only one run has them: 4 means");

    assertThat(Run.of("compare", base, campaign("few", DRAWS + "--set replications=3")).out())
        .contains("fewer than 10 replications");
    assertThat(Run.of("compare", base, base).out()).doesNotContain("fewer than");

    Files.delete(shifted.resolve("replications.parquet"));
    assertThat(differences(base, shifted)).isEmpty();
  }

  @Test
  void suitesAreComparedCampaignByCampaignAndALostCellDiffers() throws IOException {
    Files.writeString(folder.resolve("a.conf"), "experiment = draws\nscales = 1..9\n");
    Files.writeString(folder.resolve("b.conf"), "experiment = draws\n");
    Path suite = Files.writeString(folder.resolve("suite.conf"), "campaigns = [a.conf, b.conf]");
    Path whole = campaign("whole", suite);
    Draws.FAILING.set(true);
    Path broken = folder.resolve("broken");
    Run.of("campaign", suite, "--set campaigns=a.conf --out", broken);

    int failed = Files.readAllLines(broken.resolve("a/failures.csv")).size() - 1;
    assertThat(differences(whole, broken).findValuesAsText("campaign"))
        .hasSize(failed)
        .containsOnly("a");
    assertThat(Run.of("compare", whole, broken).out()).contains("b is only in " + whole);
    Run.of("compare", whole, whole.resolve("a")).refused("holds a suite");
  }

  @Test
  void refusesWhatCannotBeCompared() throws IOException {
    Path single = campaign("single", DRAWS + "--set replications=1");
    Path reseeded = campaign("reseeded", DRAWS + "--set replications=1 --seed 2");

    Run.of("compare", single, reseeded).refused("single replications from different seeds");
    Run.of("compare", single, folder.resolve("absent")).refused("absent: no such folder");
    Run.of("compare", single, folder).refused("not a campaign's folder");
    Run.of("compare", single, single, "--significance NaN")
        .refused("--significance must be between 0 and 1");
    Path manifest = reseeded.resolve("manifest.json");
    String text = Files.readString(manifest);
    Files.writeString(manifest, text.replace("\"draws\"", "\"other\""));
    Run.of("compare", single, reseeded).refused("different experiments");
    Files.writeString(manifest, text.replace("\"complete\"", "\"running\""));
    Run.of("compare", single, reseeded).refused("is unfinished");
    Files.writeString(manifest, text.replace("\"formatVersion\" : 1", "\"formatVersion\" : 2"));
    Run.of("compare", single, reseeded).refused("has format version 2");
  }
}
