package dev.drover.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SuiteTest {
  @TempDir Path folder;
  private Path suite;
  private Path out;

  @BeforeEach
  void configure() throws IOException {
    Files.writeString(folder.resolve("one.conf"), "experiment = draws\nscales = 9\n");
    Files.writeString(folder.resolve("many.conf"), "experiment = draws\nreplications = 40\n");
    Files.writeString(folder.resolve("walks.conf"), "experiment = gallery\n");
    suite =
        Files.writeString(
            folder.resolve("all.conf"),
            "title = \"<All>\"\ncampaigns = [one.conf, many.conf, walks.conf]\nwalks.replications = 2\n");
    out = folder.resolve("out");
    Draws.FAILING.set(false);
  }

  @AfterEach
  void openTheGate() {
    Draws.GATE.set(new CountDownLatch(0));
  }

  private Run campaign(String options) {
    Draws.RUNS.set(0);
    return Run.of("campaign", suite, "--out", out, options);
  }

  @Test
  void aSuiteFillsOneFolderUnderAnIndexAndResumes() throws IOException {
    // The lone replication of scale 9 ends only when the other core has done all of the 40.
    Draws.GATE.set(new CountDownLatch(40));
    JsonNode json = campaign("--master local[2] --format json").json();

    assertThat(json.at("/campaigns").findValuesAsText("computed")).containsExactly("1", "40", "2");
    assertThat(json.at("/report").asText()).isEqualTo(out.resolve("index.html").toString());
    Table summary = Table.read(Location.of(out.resolve("many/summary.csv").toString()));
    assertThat(json.at("/campaigns/1/summary/0/mean_value").asDouble())
        .isEqualTo(summary.number(0, summary.column("mean_value")));
    assertThat(out.resolve("index.html"))
        .content()
        .contains(
            "&lt;All&gt;", "href=\"./walks/report.html\"", "3 campaigns with 7 charts", "<svg");
    assertThat(out.resolve("walks/field.svg")).exists();

    assertThat(campaign("--set many.replications=45").succeeded().out()).contains("index.html");
    assertThat(Draws.RUNS).hasValue(5);

    campaign("--set offset=1").refused("one holds a campaign with another configuration");
    Run.of("campaign", folder.resolve("one.conf"), "--out", out).refused("holds a suite");
    Run.of("campaign", suite, "--out", out.resolve("one")).refused("holds a single campaign");
  }

  @Test
  void oneCampaignsFailureLeavesTheOthersWhole() {
    Draws.FAILING.set(true);

    Run run = campaign("--set campaigns=many.conf,walks.conf");

    assertThat(run.code()).isEqualTo(1);
    assertThat(out.resolve("index.html"))
        .content()
        .containsOnlyOnce("Part of this campaign failed");
    assertThat(out.resolve("walks/manifest.json")).content().contains("\"status\" : \"complete\"");
  }

  @Test
  void settingsReachTheCampaignsThatHaveThem() throws IOException {
    JsonNode json =
        campaign(
                "--dry-run --format json --set replications=3 --set one.replications=4 --set drift=1,2")
            .json();

    assertThat(json.at("/campaigns").findValuesAsText("mostReplications"))
        .containsExactly("4", "3", "6");
    assertThat(json.at("/campaigns/2/cells/1/drift").asText()).isEqualTo("2");
    campaign("--set drfit=1").refused("unknown key \"drfit\". Did you mean \"drift\"?");
    campaign("--set one.drift=1").refused("in one: --set: unknown key \"drift\"");
    campaign("--set one=1").refused("takes keys of its own");
    campaign("--set campaigns=all.conf").refused("a suite itself");
    campaign("--set campaigns=one.conf,./one.conf").refused("two files named one.conf");
    assertThat(out).doesNotExist();
  }

  @Test
  void aSuiteCanBeCutDownToSomeOfItsFiles() throws IOException {
    assertThat(
            campaign("--dry-run --format json --set campaigns=many.conf").json().at("/campaigns"))
        .hasSize(1);
  }

  @Test
  void thePapersRunAsASuite() {
    Run.of(
            "campaign ../conf/papers.conf --set campaigns=figure8.conf --set dimensions=2",
            "--set replications=2 --set candidates=512 --out",
            out)
        .succeeded();

    assertThat(out.resolve("index.html")).content().contains("Pronzato", "figure8: 2 replications");
  }
}
