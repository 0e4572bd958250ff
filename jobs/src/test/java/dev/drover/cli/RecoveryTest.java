package dev.drover.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.drover.table.internal.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A campaign's replications outlive its manifest. */
class RecoveryTest {
  private static final String CAMPAIGN =
      "campaign ../conf/quickstart.conf --set dimensions=2 --set candidates=256 --set replications=3 --format json --out";

  @TempDir Path folder;

  private Map<String, String> results() {
    return Location.of(folder.toString()).children().stream()
        .filter(file -> file.name().matches(".*\\.(csv|svg|html)"))
        .collect(Collectors.toMap(Location::name, Location::readText));
  }

  @Test
  void takesBackThePartsAndWritesTheSameFiles() throws IOException {
    Run.of(CAMPAIGN, folder.resolve("mistyped"), "--recover").refused("there is no");
    Run.of(CAMPAIGN, folder).succeeded();
    Files.writeString(folder.resolve("mine.svg"), "not a chart of the campaign");
    Map<String, String> before = results();
    Path manifest = folder.resolve("manifest.json");

    for (String damage : List.of("", "{}", "\0\0\0\0", "{\"formatVersion\": 1, \"sta")) {
      Files.writeString(manifest, damage);
      Run.of(CAMPAIGN, folder).refused("--recover");
      Run.of(CAMPAIGN, folder, "--recover --seed 5")
          .refused("no replication of this configuration");
      assertThat(manifest).hasContent(damage);
    }
    JsonNode counts = Run.of(CAMPAIGN, folder, "--recover").json().at("/campaigns/0/replications");
    assertThat(counts.get("reused").asInt()).isEqualTo(3);
    assertThat(counts.get("computed").asInt()).isZero();
    assertThat(results()).isEqualTo(before);
  }

  @Test
  void recoversASuiteThatLostItsManifests() throws IOException {
    Path suite = Files.writeString(folder.resolve("suite.conf"), "campaigns = [\"draws.conf\"]");
    Files.copy(Path.of("src/test/resources/draws.conf"), folder.resolve("draws.conf"));
    Path out = folder.resolve("out");
    Run.of("campaign", suite, "--out", out).succeeded();
    Files.delete(out.resolve("manifest.json"));
    Files.delete(out.resolve("draws/manifest.json"));

    Run.of("campaign", suite, "--out", out).refused("--recover");
    assertThat(
            Run.of("campaign", suite, "--recover --format json --out", out)
                .json()
                .at("/campaigns/0/replications/computed")
                .asInt(-1))
        .isZero();
  }
}
