package dev.drover.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.drover.criteria.Criterion;
import dev.drover.criteria.Scorer;
import dev.drover.distribution.Distribution;
import dev.drover.kernel.Kernel;
import dev.drover.points.Points;
import dev.drover.study.internal.Names;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScoreCommandTest {
  /** The Latin hypercube of Figure 2 in Pronzato and Müller (2012), with levels from 0 to 6. */
  private static final String LATIN = "a,b,y\n0,2,9\n1,5,9\n2,0,9\n3,3,9\n4,6,9\n5,1,9\n6,4,9\n";

  private static final String QUICK = "--criteria covering-radius,mesh-ratio,maxpro";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Path table(Points points) throws IOException {
    Stream<Stream<String>> rows =
        Stream.concat(
            Stream.of(IntStream.range(0, points.dimension()).mapToObj(j -> "x" + j)),
            Stream.of(points.toArray()).map(row -> Arrays.stream(row).mapToObj(String::valueOf)));
    return Files.write(
        folder.resolve("design.csv"),
        rows.map(row -> row.collect(Collectors.joining(","))).toList());
  }

  private static Points sobol(int size, int dimension) {
    return Distribution.unitCube(dimension).sequence(7).first(size);
  }

  @Test
  void givesEveryUsualCriterionAsTheLibraryDoes() throws IOException {
    Points design = sobol(25, 2);
    JsonNode json = Run.of("score", table(design), "--seed 7 --format json").json();
    Scorer.of(Kernel.matern32(0.2), Distribution.unitCube(2))
        .score(design, EnumSet.range(Criterion.COVERING_RADIUS, Criterion.MAXPRO))
        .forEach(
            (criterion, score) -> {
              String key = criterion.key();
              assertThat(json.get(key).doubleValue()).isCloseTo(score.value(), within(1e-12));
              assertThat(json.get("sobol").get(key)).isEqualTo(json.get(key));
              assertThat(json.get("random").get(key)).isNotEqualTo(json.get(key));
            });
    assertThat(json.fieldNames())
        .toIterable()
        .contains("coveringRadius", "packingRadius", "mmd2", "imse")
        .contains("centredL2Squared", "wrapAroundL2Squared");
    assertThat(json.at("/better/packingRadius").asText()).isEqualTo("higher");
  }

  @Test
  void takesTheUnitsOfADistributionAndTheParameters() throws IOException {
    String marginal = "type = uniform, lower = 0, upper = 6";
    Path box = file("box.conf", "inputs = [{name = a, #}, {name = b, #}]".replace("#", marginal));
    JsonNode json =
        Run.of(
                "score",
                file("latin.csv", LATIN),
                "--distribution",
                box,
                "--criteria minimax,phiQ,regularised-minimax,kernel-entropy,projection",
                "--power 10 --grid 21 --entropy-order 2 --bandwidth 0.25 --format json")
            .json();
    assertThat(json.get("coveringRadius").doubleValue()).isCloseTo(0.3333333, within(1e-6));
    assertThat(json.get("phiQ").doubleValue()).isCloseTo(0.3901241, within(1e-6));
    assertThat(json.get("regularisedMinimax").doubleValue()).isCloseTo(0.4068182, within(1e-6));
    assertThat(json.get("kernelEntropy").doubleValue()).isCloseTo(0.4742712, within(1e-6));
    assertThat(json.get("projectionCompromise").doubleValue()).isCloseTo(-1.563786, within(1e-6));
    assertThat(json.has("mmd2")).isFalse();
  }

  @Test
  void saysWhatIsInfiniteUndefinedOrOnlyABound() throws IOException {
    Points five = sobol(3, 5);
    Path repeated = table(five.concat(five));
    assertThat(Run.of("score", repeated, QUICK).succeeded().out())
        .containsPattern("covering-radius +lower +≥ [\\d.]+ +≥ [\\d.]+ +≥ [\\d.]+\n")
        .containsPattern("mesh-ratio +lower +∞ ")
        .contains("covering-radius, mesh-ratio (sobol), mesh-ratio (random): lower bound")
        .contains("mesh-ratio: infinite, as two points coincide.");
    JsonNode json = Run.of("score", repeated, QUICK, "--format json").json();
    assertThat(json.get("meshRatio").isNull()).isTrue();
    assertThat(json.at("/notes/meshRatio/kind").asText()).isEqualTo("infinite");
    assertThat(json.at("/notes/coveringRadius/kind").asText()).isEqualTo("lower-bound");

    assertThat(Run.of("score", table(sobol(1, 2)), QUICK).succeeded().out())
        .contains("mesh-ratio, maxpro: undefined, as it needs at least two points.")
        .doesNotContain("NaN");
  }

  @Test
  void leavesOutTheSlowCriteriaOfALargeDesign() throws IOException {
    JsonNode json = Run.of("score", table(sobol(2049, 1)), "--format json").json();
    assertThat(json.get("imse").doubleValue()).isBetween(0.05, 0.3);
    assertThat(json.at("/notes/imse/kind").asText()).isEqualTo("estimate");
    assertThat(json.get("imseUnknownMean").isNull()).isTrue();
    assertThat(json.at("/notes/imseUnknownMean/reason").asText()).contains("--criteria");
    assertThat(json.get("mmd2").doubleValue()).isPositive();
  }

  @ParameterizedTest
  @CsvSource({"1, 2", "2, 3", "5, 8"})
  void theReportDrawsTheProjections(int dimension, int charts) throws IOException {
    Path report = folder.resolve("report.html");
    Run.of("score", table(sobol(10, dimension)), QUICK, "--report", report).succeeded();
    assertThat(Files.readString(report).split("<svg")).hasSize(1 + charts);
  }

  @Test
  void aSampleGivesTheSpaceAndTheBackdrop() throws IOException {
    Path report = folder.resolve("report.html");
    Path design = file("centre.csv", "b,a\n3,3\n");
    Path sample = file("latin.csv", LATIN);
    JsonNode json =
        Run.of(
                "score",
                design,
                "--distribution",
                sample,
                "--scale none --format json --report",
                report)
            .json();
    assertThat(json.get("coveringRadius").doubleValue()).isCloseTo(Math.sqrt(10), within(1e-14));
    assertThat(Files.readString(report)).contains(">sample<");
  }

  @Test
  void theHelpNamesEveryCriterion() {
    assertThat(Run.of("score --help").succeeded().out().replaceAll("\\s", ""))
        .contains(Stream.of(Criterion.values()).map(Names::of).toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--criteria maxpr | \"maxpro\"",
        "--kernel riesz | the criterion mmd needs a bounded kernel",
        "--kernel brownian --criteria mmd,imse | the criterion imse needs a stationary kernel",
        "--power -1 | the power must be at least 0",
        "--projection-weight 1 | the projection weight must be between 0 and 1",
        "--entropy-order NaN | the entropy order must be positive",
        "--criteria regularised-minimax --grid 2000 | use fewer levels",
        "--length-scale 1,2,3 | 3 values for 2 inputs"
      })
  void refusesABadOption(String options, String message) throws IOException {
    Run.of("score", table(sobol(4, 2)), options).refused(message);
  }

  @Test
  void refusesABadFile() throws IOException {
    Run.of("score", file("empty.csv", "a,b\n")).refused("no rows");
    Path latin = file("latin.csv", LATIN);
    Run.of("score", latin).refused("outside the unit cube", "--distribution");
    Run.of("score", latin, "--report", latin).refused("would overwrite");
  }

  @Test
  void aMistypedGroupIsSuggestedAndAnIdleKernelIsPointedOut() {
    String design = "score ../conf/examples/train.csv";
    Run.of(design, "--criteria krigin").refused("Did you mean \"kriging\"?");
    Run.of(design, "--kernel brownian")
        .refused("quadrature needs a stationary kernel", "other --criteria");
    assertThat(Run.of(design, "--criteria maximin --form isotropic").succeeded().err())
        .contains("packing-radius uses no kernel");
    assertThat(Run.of(design, "--criteria maximin,mmd --form isotropic").succeeded().err())
        .doesNotContain("no kernel");
  }
}
