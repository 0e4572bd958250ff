package dev.drover.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImseCommandTest {
  private static final String QUICK = "optimize --criterion imse --restarts 2 --steps 30";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void thePapersGridGivesItsMeasureItsBestDesignAndAPage() throws IOException {
    Path grid =
        file(
            "grid.csv",
            IntStream.range(0, 33 * 33)
                .mapToObj(i -> (Math.floorDiv(i, 33) + 0.5) / 33 + "," + (i % 33 + 0.5) / 33)
                .collect(joining("\n", "<a>,b\n", "\n")));
    Path page = folder.resolve("page.html");
    String paper = "--scale none --length-scale 0.15 --format json --distribution";
    JsonNode json =
        Run.of(QUICK, paper, grid, "--size 24 --truncation 22 --relaxation-runs 22 --report", page)
            .json();
    assertThat(json.get("value").asDouble()).isCloseTo(0.3098705, within(1e-6));
    assertThat(json.at("/relaxation/support")).hasSize(52);
    assertThat(json.at("/relaxation/extractedValue").asDouble()).isCloseTo(0.3118438, within(1e-6));
    assertThat(Files.readString(page))
        .contains("The optimal measure", "points left", "kriging variance", "0.3118")
        .doesNotContain("<a>");
    assertThat(Run.of(QUICK, paper, grid, "--size 7 --truncation 7").succeeded().err())
        .contains("splits a multiple eigenvalue");
  }

  @Test
  void restartsAndScansOnSparkGiveTheSameBytes() throws IOException {
    Path train = file("train.csv", "a,b,c\n0.1,0.2,0.3\n0.7,0.7,0.9\n");
    String command =
        "optimize --criterion imse-unknown-mean --restarts 3 --steps 10 --size 6"
            + " --candidates sobol:2500 --train";
    assertThat(Run.of(command, train, "--master local[2] --partitions 3").succeeded().out())
        .isEqualTo(Run.of(command, train).succeeded().out());
  }

  @Test
  void aStartOnALineIsRefinedToTheValueThatScoreGives() throws IOException {
    Path start = file("start.csv", "x\n0.1\n0.1\n0.3\n");
    Path out = folder.resolve("out.csv");
    Path page = folder.resolve("page.html");
    JsonNode json =
        Run.of(QUICK, "--format json --start", start, "--out", out, "--report", page).json();
    assertThat(json.get("value")).isEqualTo(Run.of("score --format json", out).json().get("imse"));
    assertThat(Files.readAllLines(out).stream().skip(1).mapToDouble(Double::parseDouble).sum())
        .as("the best design is symmetric")
        .isCloseTo(1.5, within(1e-3));
    assertThat(Files.readString(page)).contains("<svg", "did not come from a relaxation");
  }

  @Test
  void badUsageIsRefusedWithTheReason() {
    String square = "--size 4 --dimension 2";
    Run.of("optimize --truncation 4", square).refused("--truncation", "not maximin");
    Run.of("optimize --report", folder.resolve("a.html"), square).refused("drover score");
    Run.of(QUICK, square, "--truncation 0").refused("truncation", "not 0");
    Run.of(QUICK, square, "--relaxation-runs NaN").refused("runs", "not NaN");
    Run.of(QUICK, square, "--solver simplex").refused("--solver", "vertex-exchange");
    Run.of(QUICK, square, "--latin --refine").refused("Latin");
    Run.of(QUICK, square, "--kernel brownian").refused("imse needs a stationary kernel");
  }
}
