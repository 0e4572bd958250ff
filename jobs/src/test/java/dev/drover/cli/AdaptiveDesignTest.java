package dev.drover.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.drover.points.Points;
import dev.drover.points.Sobol;
import dev.drover.study.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AdaptiveDesignTest {
  @TempDir Path folder;
  private List<Object> problem;

  @BeforeEach
  void setUp() throws IOException {
    problem =
        List.of(
            "--train",
            runs("train.csv", Sobol.scrambled(2, 3).first(12), false),
            "--predictions",
            runs("predictions.csv", Sobol.scrambled(2, 4).first(2048), true));
  }

  private Path runs(String name, Points points, boolean onlyPredicted) throws IOException {
    return Files.write(
        folder.resolve(name),
        Stream.concat(
                Stream.of(onlyPredicted ? "a,b,yhat" : "a,b,yhat,y"),
                Arrays.stream(points.toArray())
                    .map(
                        x ->
                            "%s,%s,%s".formatted(x[0], x[1], Math.sin(4 * x[0]) + 3 * x[1])
                                + (onlyPredicted ? "" : "," + Rig.truth(x[0], x[1]))))
            .toList());
  }

  private Points design(Object... options) throws IOException {
    return Points.of(
        new ObjectMapper()
            .convertValue(
                Run.of("design --method adaptive --format json", problem, List.of(options))
                    .json()
                    .get("points"),
                double[][].class));
  }

  @Test
  void batchesGiveTheIseAndAssessNoticesWhatTheyAre() throws IOException {
    Points first = design("--size 4");
    JsonNode few =
        Run.of("assess --format json", problem, "--test", runs("test.csv", first, false)).json();
    assertThat(few.get("recommended").asText()).isEqualTo("posterior");
    assertThat(few.get("codedWarnings").findValuesAsText("code")).contains("adaptive-points");
    Points all = first.concat(design("--size 8 --test", folder.resolve("test.csv")));
    assertThat(all.distinctRows()).hasSize(12);
    JsonNode told =
        Run.of("assess --adaptive --format json", problem, "--test", runs("test.csv", all, false))
            .json();
    assertThat(told.get("adaptive").asBoolean()).isTrue();
    assertThat(told.get("codedWarnings")).isEmpty();
    assertThat(told.get("ise").asDouble()).isCloseTo(Rig.ISE, withinPercentage(5));
    assertThat(
            Run.of(
                    "assess --format json",
                    problem,
                    "--test",
                    runs("test.csv", Sobol.scrambled(2, 4).first(12), false))
                .json()
                .get("adaptive")
                .asBoolean())
        .isFalse();
  }

  @Test
  void executorsAndTheJavaCallPickTheSame() throws IOException {
    assertThat(design("--size 5 --candidates sobol:3000 --master local[2] --partitions 3"))
        .isEqualTo(design("--size 5 --candidates sobol:3000"))
        .isNotEqualTo(design("--size 5"));
    assertThat(
            Study.after(folder.resolve("train.csv").toString())
                .designAdaptively(5, folder.resolve("predictions.csv").toString(), null)
                .value()
                .stream()
                .map(row -> String.join(",", row))
                .toList())
        .isEqualTo(
            Run.of("design --method adaptive --size 5", problem)
                .succeeded()
                .out()
                .lines()
                .skip(1)
                .toList());
  }

  @Test
  void aimsAtAThresholdThatIsRequired() throws IOException {
    ToDoubleFunction<Points> distance =
        picks ->
            Arrays.stream(picks.toArray())
                .mapToDouble(x -> Math.abs(Rig.truth(x[0], x[1]) - 3.3))
                .sorted()
                .toArray()[2];
    assertThat(distance.applyAsDouble(design("--size 5 --threshold 3.3 --require-exceedance 0.1")))
        .isLessThan(distance.applyAsDouble(design("--size 5")) / 2);
  }

  @Test
  void aGateOnAShareDecidesByItsInterval() throws IOException {
    List<Object> assess =
        List.of(
            "assess --format json",
            problem,
            "--test",
            runs("test.csv", Sobol.scrambled(2, 6).first(20), false),
            "--tolerance 0.2 --threshold 3.3");
    JsonNode errors = Run.of(assess).json().get("errors");
    for (Map.Entry<String, String> gate :
        Map.of("beyondTolerance", "--require-beyond", "exceedance", "--require-exceedance")
            .entrySet()) {
      JsonNode share = errors.get(gate.getKey());
      assertThat(
              Stream.of(
                      share.get("high").asDouble(),
                      share.get("value").asDouble(),
                      0.99 * share.get("low").asDouble())
                  .map(most -> Run.of(assess, gate.getValue(), most).code()))
          .containsExactly(0, 4, 3);
    }
  }

  @Test
  void refusesWhatDoesNotGoTogether() {
    Run.of("design --method adaptive --size 5 --dimension 2").refused("--predictions FILE");
    Run.of("design --size 5", problem).refused("--predictions goes with --method adaptive");
    Run.of("design --method adaptive --size 5 --candidates sobol:3", problem)
        .refused("more than the 3 candidates");
  }

  @Test
  void anEmulatorWithWarpedInputsReachesTheExecutors() throws IOException {
    Object[] later = {"--size 5 --test", runs("test.csv", Sobol.scrambled(2, 6).first(20), false)};
    assertThat(design(List.of(later), "--master local[2]")).isEqualTo(design(later));
  }
}
