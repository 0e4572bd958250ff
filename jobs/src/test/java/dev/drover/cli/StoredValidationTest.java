package dev.drover.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.drover.table.internal.Checksum;
import dev.drover.table.internal.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Validations of format version 1 open and go on. Mend the code, never those files. */
class StoredValidationTest {
  private static final String STORED = "src/test/resources/format-1/validation";
  private static final List<Object> SIMULATOR = List.of("--simulator", awk("simulator"));

  @TempDir Path out;

  /** A path is one word of the command. */
  private static Path awk(String program) {
    return Path.of("awk -f %s/%s.awk".formatted(STORED, program));
  }

  private void copy(String name) throws IOException {
    FileUtils.copyDirectory(Path.of(STORED, name).toFile(), out.toFile());
  }

  private Run validate(Object... options) {
    return Run.of(
        "validate --format json --train",
        STORED + "/train.csv",
        "--model",
        awk("model"),
        "--out",
        out,
        List.of(options));
  }

  private static List<String> storedRuns() throws IOException {
    return Files.readAllLines(Path.of(STORED, "finished/runs.csv"));
  }

  @Test
  void theStoredFilesAreUnchanged() {
    assertThat(Checksum.of(Location.of(STORED))).startsWith("03c7a2468e722f0c");
  }

  @Test
  void aFinishedFolderGivesItsRunsAgainWithoutSimulatingAndTakesALargerBudget() throws IOException {
    copy("finished");
    Files.delete(out.resolve("runs.csv"));
    FileUtils.deleteDirectory(out.resolve("processes").toFile());
    assertThat(Run.of("status", out).succeeded().out())
        .contains("complete, with 10 runs, of which 4 failed");

    JsonNode result = validate(SIMULATOR, "--budget 12").json();

    assertThat(out.resolve("processes").toFile().list((folder, name) -> name.startsWith("0")))
        .containsExactlyInAnyOrder("0011", "0012");
    assertThat(Files.readAllLines(out.resolve("runs.csv")))
        .hasSize(13)
        .containsSequence(storedRuns());
    assertThat(result.fieldNames())
        .toIterable()
        .containsAll(
            new ObjectMapper().readTree(Path.of(STORED, "finished/result.json").toFile())
                ::fieldNames);
  }

  @Test
  void aKilledOneMakesTheRestOfItsBatch() throws IOException {
    copy("half-finished");
    FileUtils.deleteDirectory(out.resolve("processes/0007").toFile());

    validate(SIMULATOR, "--budget 10").succeeded();

    assertThat(out.resolve("processes/0007")).doesNotExist();
    assertThat(Files.readAllLines(out.resolve("runs.csv"))).isEqualTo(storedRuns());
  }

  @Test
  void aWaitingOneTakesTheResultsOfThePointsThatItAskedFor() throws IOException {
    copy("waiting");
    Files.writeString(out.resolve("results.csv"), "y\nNaN\n1.807107003\nNaN\nNaN\nNaN\n");

    assertThat(validate("--budget 10").code()).isEqualTo(5);

    assertThat(Files.readAllLines(out.resolve("runs.csv")))
        .hasSize(6)
        .contains(storedRuns().get(2));
  }
}
