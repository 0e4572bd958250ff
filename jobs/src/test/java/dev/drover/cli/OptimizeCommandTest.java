package dev.drover.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OptimizeCommandTest {
  private static final String QUICK = "optimize --restarts 3 --steps 100";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static List<String> rows(Run run) {
    return run.succeeded().out().lines().skip(1).toList();
  }

  private static double[] column(Run run, int column) {
    return rows(run).stream()
        .mapToDouble(row -> Double.parseDouble(row.split(",", -1)[column]))
        .sorted()
        .toArray();
  }

  @Test
  void fiveMaximinPointsAreTheCentreAndThenTheCorners() throws IOException {
    Run run = Run.of("optimize --criterion maximin --size 5 --dimension 2 --format json");
    JsonNode json = run.json();
    assertThat(json.get("criterion").asText()).isEqualTo("packingRadius");
    assertThat(json.get("value").asDouble()).isCloseTo(Math.sqrt(2) / 4, within(1e-5));
    assertThat(json.get("points").get(0).get(1).asDouble()).isCloseTo(0.5, within(1e-4));
    assertThat(run.err()).contains("5 points in x1, x2", "smallest distance 0.7071");
  }

  @Test
  void sparkGivesTheSameBytes() {
    String command =
        QUICK + " --criterion quadrature --size 8 --dimension 3 --candidates sobol:500";
    assertThat(Run.of(command, "--master local[2] --partitions 2").succeeded().out())
        .isEqualTo(Run.of(command).succeeded().out())
        .isNotEqualTo(Run.of(command, "--seed 2").succeeded().out());
  }

  @Test
  void aLatinHypercubeKeepsItsLevels() throws IOException {
    Path start = file("start.csv", "a,b\n0.1,0.2\n0.3,0.4\n0.6,0.7\n0.9,0.8\n");
    assertThat(column(Run.of(QUICK, "--latin --criterion maxpro --start", start), 1))
        .containsExactly(0.2, 0.4, 0.7, 0.8);
    assertThat(column(Run.of(QUICK, "--latin --levels ends --size 5 --dimension 2"), 0))
        .containsExactly(0, 0.25, 0.5, 0.75, 1);
  }

  @Test
  void trainingPointsStayAndCandidatesComeBackExactly() throws IOException {
    Path train = file("train.csv", "a,b,y\n0,0,7\n1,1,8\n");
    Path pool = file("pool.csv", "b,a\n0,0\n0.1,0.1\n0.9,0.1\n0.5,0.5\n0.1,0.95\n");
    assertThat(rows(Run.of(QUICK, "--size 2 --train", train, "--candidates", pool)))
        .containsExactly("0.1,0.9", "0.95,0.1");
    Run.of(QUICK, "--size 5 --train", train, "--candidates", pool).refused("from 4 candidates");
  }

  @Test
  void badUsageIsRefusedWithTheReason() throws IOException {
    Path start = file("start.csv", "a,b\n0.1,0.2\n0.15,0.4\n");
    String square = "optimize --size 4 --dimension 2";
    Run.of("optimize --dimension 2").refused("--size");
    Run.of(square, "--criterion maximn").refused("maximin", "maximn");
    Run.of(square, "--levels ends").refused("--latin");
    Run.of(square, "--restarts 0").refused("restarts");
    Run.of(square, "--latin --candidates sobol:64").refused("Latin", "candidates");
    Run.of(square, "--start", start).refused("--size is 4", "2 rows");
    Run.of("optimize --latin --start", start).refused("no Latin hypercube", "input 1");
    Run.of("optimize --start", start, "--out", start).refused("would overwrite");
  }

  @Test
  void designMakesHaltonPointsAndPlainLatinHypercubes() throws IOException {
    Run latin = Run.of("design --method latin --size 9 --dimension 2");
    Run halton = Run.of("design --method halton --size 9 --dimension 2");
    for (Run run : List.of(latin, halton)) {
      double[] values = column(run, 1);
      assertThat(IntStream.range(0, 9)).allMatch(i -> (int) (9 * values[i]) == i);
    }
    assertThat(rows(Run.of("design --method halton --size 3 --train", file("h.csv", halton.out()))))
        .isEqualTo(rows(Run.of("design --method halton --size 12 --dimension 2")).subList(9, 12));
    assertThat(rows(Run.of("design --method latin --size 9 --train", file("l.csv", latin.out()))))
        .hasSize(9)
        .doesNotContainAnyElementsOf(rows(latin));
    Run.of("design --method latin --size 2 --dimension 2 --candidates sobol:9")
        .refused("--candidates");
  }
}
