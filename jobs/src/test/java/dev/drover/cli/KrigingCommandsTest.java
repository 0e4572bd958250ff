package dev.drover.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.drover.criteria.Criterion;
import dev.drover.distribution.Distribution;
import dev.drover.kernel.Kernel;
import dev.drover.linalg.internal.Vectors;
import dev.drover.optimize.KrigingSequence;
import dev.drover.points.Points;
import dev.drover.study.internal.Names;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The criteria and rules of kriging in {@code score}, {@code optimize} and {@code design}. */
class KrigingCommandsTest {
  /** Example 3 of Pronzato and Müller (2012). */
  private static final String MODEL =
      "--kernel matern12 --form isotropic --length-scale " + 1 / 7.0;

  private static final Distribution SQUARE = Distribution.unitCube(2);

  @TempDir Path folder;

  private Path table(String header, Stream<double[]> rows) throws IOException {
    Stream<String> lines =
        rows.map(
            row -> Arrays.stream(row).mapToObj(String::valueOf).collect(Collectors.joining(",")));
    return Files.write(
        Files.createTempFile(folder, "table", ".csv"),
        Stream.concat(Stream.of(header), lines).toList());
  }

  private Path latin() throws IOException {
    int[] levels = {2, 5, 0, 3, 6, 1, 4};
    return table(
        "a,b", IntStream.range(0, 7).mapToObj(i -> new double[] {i / 6.0, levels[i] / 6.0}));
  }

  @Test
  void scoreGivesThePapersFigures() throws IOException {
    JsonNode json = Run.of("score", latin(), MODEL, "--criteria kriging --format json").json();
    assertThat(json.get("modifiedVariance").doubleValue()).isCloseTo(1.913146, within(1e-6));
    assertThat(json.get("kernelInformation").doubleValue()).isCloseTo(2.406157e-3, within(1e-9));
    assertThat(json.get("varianceBoundUnknownMean").doubleValue())
        .isCloseTo(1.141223, within(1e-6));
    assertThat(json.at("/notes/maxVariance/kind").asText()).isEqualTo("lower-bound");
  }

  @Test
  void scoreSaysWhatHoldsAndWhatANuggetChanges() throws IOException {
    assertThat(
            Run.of("score", latin(), "--criteria imse,entropy,variance-bound --nugget 0.1")
                .succeeded()
                .out())
        .contains("variance-bound: undefined, as it holds only for an isotropic kernel.")
        .contains("The nugget applies to: entropy, variance-bound.");
    Run.of("score", latin(), "--nugget 0.1").refused("--nugget would have no effect", "entropy");
    Run.of("score", latin(), "--criteria compound --trend-weight 2").refused("trend weight must");
  }

  @ParameterizedTest
  @CsvSource({"phi-q, --power 3", "compound, --trend-weight 0.9 --trend linear --nugget 0.01"})
  void optimizeReportsWhatScoreGivesWithTheSameParameters(String criterion, String parameters)
      throws IOException {
    Path out = folder.resolve("best.csv");
    JsonNode found =
        Run.of(
                "optimize --size 6 --dimension 2 --restarts 1 --steps 60 --format json --criterion",
                criterion,
                parameters,
                "--out",
                out)
            .json();
    JsonNode scored =
        Run.of("score", out, "--format json --criteria", criterion, parameters).json();
    assertThat(scored.get(found.get("criterion").asText()).doubleValue())
        .isCloseTo(found.get("value").doubleValue(), withinPercentage(1e-8));
  }

  @Test
  void optimizeCombinesFillingAndEstimating() throws IOException {
    String search = "optimize --size 7 --dimension 2 --restarts 1 --steps 200 --combine minimax";
    JsonNode json = Run.of(search, MODEL, "--criterion modified-variance --format json").json();
    assertThat(json.get("value").doubleValue()).isLessThan(1.511);
    Run.of(search).refused("--combine goes with --criterion modified-variance");
    Run.of(search, "--criterion modified-variance --start", latin()).refused("takes no start");
  }

  @ParameterizedTest
  @CsvSource({
    "compound, true",
    "kernel-information --nugget 0, true",
    "modified-variance --combine minimax, true",
    "compound --nugget 0.000001, false",
    "compound --trend-weight 1, false"
  })
  void optimizeWarnsOfNoiselessPointsThatNearlyCoincide(String criterion, boolean warns) {
    String search = "optimize --size 7 --dimension 2 --restarts 1 --steps 200 --criterion";
    String err = Run.of(search, criterion, MODEL).succeeded().err();
    assertThat(err.contains("give the nugget")).as(err).isEqualTo(warns);
  }

  @Test
  void closeTrainingPointsAndALonePointAreNoCauseForThatWarning() throws IOException {
    Path twins = table("a", Stream.of(new double[] {0.5}, new double[] {0.5001}));
    Path far = table("a", Stream.of(new double[] {0}, new double[] {1}));
    String search = "optimize --criterion compound --size 1 --restarts 1 --steps 20";
    assertThat(Run.of(search, "--train", twins, "--candidates", far).succeeded().err())
        .doesNotContain("--nugget");
    assertThat(Run.of(search, "--dimension 2").succeeded().err()).doesNotContain("--nugget");
  }

  @ParameterizedTest
  @EnumSource(names = {"IMSE", "MAX_VARIANCE_UNKNOWN_MEAN"})
  void designFitsTheKernelIfThereAreResponses(Criterion criterion) throws IOException {
    Points train = SQUARE.randomSequence(2).first(20);
    double[] responses =
        Stream.of(train.toArray()).mapToDouble(x -> Math.sin(9 * x[0]) + x[1]).toArray();
    Path file =
        table(
            "a,b,y",
            IntStream.range(0, 20).mapToObj(i -> Vectors.concat(train.row(i), responses[i])));
    List<Object> design =
        List.of(
            "design --size 3 --candidates sobol:200 --format json --method",
            Names.of(criterion),
            "--train",
            file);
    KrigingSequence rule = KrigingSequence.of(criterion, Kernel.matern32(0.1), SQUARE);
    Points candidates = SQUARE.sequence(1).first(200);

    JsonNode fitted = Run.of(design).json();
    assertThat(fitted.get("fitted").booleanValue()).isTrue();
    assertThat(picks(fitted, candidates))
        .isEqualTo(rule.after(train, responses).select(candidates, 3));
    JsonNode given = Run.of(design, "--length-scale 0.1").json();
    assertThat(given.get("fitted").booleanValue()).isFalse();
    assertThat(picks(given, candidates)).isEqualTo(rule.after(train).select(candidates, 3));
  }

  @ParameterizedTest
  @ValueSource(strings = {"imse", "imse-unknown-mean", "max-variance", "modified-variance"})
  void designNumbersItsPicksAsTheDistributionsTableDoes(String method) throws IOException {
    Points rows = SQUARE.randomSequence(3).first(40);
    Path file = table("a,b", Stream.of(rows.toArray()));
    JsonNode json =
        Run.of("design --size 3 --format json --method", method, "--distribution", file).json();
    for (int i = 0; i < 3; i++) {
      assertThat(picks(json, rows).row(i)[0])
          .isEqualTo(json.get("points").get(i).get(0).doubleValue());
    }
  }

  private static Points picks(JsonNode json, Points candidates) {
    return candidates.rows(
        IntStream.range(0, 3).map(i -> json.get("rows").get(i).intValue()).toArray());
  }

  @Test
  void designSaysWhyItDoesNotFitAndRefusesWhatDoesNotApply() throws IOException {
    Path flat = table("a,y", IntStream.range(0, 5).mapToObj(i -> new double[] {i / 5.0, 1}));
    assertThat(Run.of("design --size 1 --method max-variance --train", flat).succeeded().err())
        .contains("not fitted, as the responses are all equal");
    Run.of("design --size 1 --method imse --conditional --train", flat).refused("--conditional");
    Run.of("design --size 1 --nugget 0.1 --train", flat).refused("--nugget goes with");
    Run.of("design --size 1 --method imse --kernel riesz --train", flat).refused("bounded");
  }
}
