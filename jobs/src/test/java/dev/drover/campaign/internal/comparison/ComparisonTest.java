package dev.drover.campaign.internal.comparison;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.drover.campaign.Results;
import dev.drover.campaign.internal.Reduced;
import dev.drover.study.internal.DesignMethod;
import dev.drover.table.internal.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ComparisonTest {
  @TempDir Path folder;

  private static Reduced run(String... overrides) {
    Stream<String> small =
        Stream.of(
            "function=genz-kinked",
            "dimension=2",
            "model=kriging",
            "train-size=20",
            "test-size=10",
            "candidates=512",
            "predictions=0",
            "reference-size=4096",
            "estimators=plain",
            "replications=1");
    return Reduced.run(
        "comparison.conf", Stream.concat(small, Stream.of(overrides)).toArray(String[]::new));
  }

  @Test
  void weightsMendTheBiasOfHerdedPointsOnARoughFunction() {
    Reduced run =
        run(
            "function=gaussian-process-rough",
            "test-size=20",
            "estimators=plain,weighted,recommended",
            "replications=10");
    Results plain = run.results().where("estimator", "plain");
    Results weighted = run.results().where("estimator", "weighted");

    assertThat(plain.mean("rho")).isGreaterThan(0.1);
    assertThat(weighted.minus(plain, "rho").q95()).isNegative();
    assertThat(weighted.draws("ise")).containsExactly(plain.draws("ise"));
    assertThat(run.html()).contains("Paired differences in |ρ| from plain");
  }

  @Test
  void theEvidenceForThePosteriorIsPooledByFunction() {
    Reduced run =
        Reduced.run(
            "posterior.conf",
            "cases=[{function=genz-product-peak, dimension=2}]",
            "model=radial-basis,forest",
            "predictions=1024",
            "train-size=30",
            "test-size=20",
            "candidates=512",
            "reference-size=4096",
            "replications=4");

    int covered = 0;
    for (Results cell : run.results().cells()) {
      Results recommended = cell.where("estimator", "recommended");
      assertThat(recommended.minus(cell.where("estimator", "weighted"), "abs_rho").mean())
          .isNegative();
      assertThat(recommended.mean("width")).isBetween(1.01, 4.0);
      covered += (int) Arrays.stream(recommended.draws("covered")).sum();
    }
    assertThat(covered).isGreaterThanOrEqualTo(5);
    assertThat(run.html()).contains("With 1024 predictions, by function", "ISE covered");
  }

  @Test
  void theCalibrationHasNearCopiesAndCountsWarnings() {
    Reduced run =
        Reduced.run(
            "calibration.conf",
            "cases=[{function=normal-quadratic, dimension=20, near-copies=1e-11}]",
            "model=linear",
            "predictions=512",
            "train-size=40",
            "reference-size=1024",
            "replications=2");
    Results recommended = run.results().where("estimator", "recommended");

    assertThat(recommended.mean("warned_tails_missed") + recommended.mean("warned_bunched_points"))
        .isPositive();
    assertThat(recommended.mean("warned_predictions_ignored")).isZero();
    assertThat(run.html()).contains("normal-quadratic, near-copies", "tails-missed");
  }

  @Test
  void reweightingLowersLeaveOneOutOnTheProblemOfFigure8() {
    Results results =
        Reduced.run(
                "posterior-figure8.conf",
                "dimension=4",
                "estimators=leave-one-out,reweighted-leave-one-out",
                "train-size=40",
                "reference-size=4096",
                "replications=6")
            .results();
    Results reweighted = results.where("estimator", "reweighted-leave-one-out");

    assertThat(reweighted.minus(results.where("estimator", "leave-one-out"), "rho").q95())
        .isNegative();
  }

  @Test
  void aFunctionIsLeftOutInDimensionsThatItLacks() {
    Reduced run = run("function=ishigami,friedman", "dimension=3,5,6", "estimators=leave-one-out");

    assertThat(run.results().cells().stream().map(cell -> cell.title("")))
        .containsExactly(
            "function = ishigami, dimension = 3",
            "function = friedman, dimension = 5",
            "function = friedman, dimension = 6");
    assertThat(run.html()).contains("friedman has 5 or more inputs, and is left out");
  }

  @Test
  void everyMethodOfDesignCanBeCompared() {
    Results results =
        run("method=" + String.join(",", DesignMethod.NAMES), "test-size=4", "predictions=256")
            .results();

    assertThat(results.cells())
        .hasSameSizeAs(DesignMethod.NAMES)
        .allSatisfy(cell -> assertThat(cell.mean("estimate")).isPositive());
  }

  @Test
  void aMethodThatMakesItsOwnPointsIsRefusedForATable() {
    assertThatThrownBy(
            () ->
                run(
                    "function=table",
                    "table=../conf/examples/train.csv",
                    "method=latin",
                    "train-size=8"))
        .hasMessageContaining("method makes its own points");
  }

  /** The beam's variance is (10100 · 127/7 − 375²) / 3000², and the mean model's Q² about 0. */
  @Test
  void pluggedInFunctionsAndModelsHaveTheirExactErrorWithNoise() {
    Results results =
        run(
                "function=beam",
                "model=mean",
                "noise=0,1",
                "train-size=512",
                "estimators=leave-one-out")
            .results();
    double variance = (10_100 * 127 / 7.0 - 375 * 375) / 9e6;

    assertThat(results.where("noise", 0).mean("ise") / variance).isCloseTo(1, within(0.01));
    assertThat(results.where("noise", 1).mean("ise") / variance).isCloseTo(2, within(0.03));
    for (Results cell : results.cells()) {
      assertThat(cell.mean("q2")).isBetween(-0.015, 0.0);
      assertThat(cell.mean("abs_rho")).isLessThan(0.2);
      assertThat(cell.mean("q2") + cell.mean("q2_error"))
          .isCloseTo(1 - Math.pow(512.0 / 511, 2), within(1e-9));
    }
  }

  @Test
  void theManualShowsThosePlugIns() throws IOException {
    for (String name : new String[] {"Beam", "MeanModel"}) {
      String source = Files.readString(Path.of("src/test/java/com/example/" + name + ".java"));

      assertThat(Path.of("../docs/functions.md"))
          .content(UTF_8)
          .contains(source.substring(source.indexOf("/**")));
    }
  }

  @Test
  void everyRuleGivesAnotherTestSetForTheSameModel() {
    String rules =
        "herding,conditional-herding,min-norm,free-weights,quadrature,support-points,fssf,"
            + "coffee-house,sobol,random";

    Results results = run("method=" + rules).results();

    assertThat(results.first("estimate")).hasSize(10).doesNotHaveDuplicates();
    assertThat(results.first("ise")).containsOnly(results.first("ise")[0]);
  }

  @Test
  void testingEveryRemainingRowOfATableGivesTheTruth() throws IOException {
    Results results =
        run("function=table", table(), "ignore=id", "method=herding,sobol,random").results();

    assertThat(results.first("rho")).containsExactly(new double[3], within(1e-12));
    assertThat(results.first("q2_error")).containsExactly(new double[3], within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "function=borehol | Did you mean",
        "model=krigin | must be one of kriging",
        "function=borehole | dimension must list one that suits each function, but borehole has 8",
        "function=table | the key table must name a file",
        "kernel=riesz | an assessment needs a bounded kernel",
        "candidates=9 | must be at least test-size, 10"
      })
  void refusesABadKey(String override, String message) {
    assertThatThrownBy(() -> run(override))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aTableHasItsOwnDimension() throws IOException {
    Random random = new Random(1);
    Stream<String> rows =
        Stream.generate(() -> random.doubles(13).mapToObj(Double::toString).collect(joining(",")))
            .limit(40);
    Path file =
        Files.write(
            folder.resolve("wide.csv"),
            Stream.concat(Stream.of("a,b,c,d,e,f,g,h,i,j,k,l,y"), rows).toList());

    Results results =
        run("function=table,ishigami", "dimension=2,3", "table=\"" + file + "\"").results();

    assertThat(results.first("dimension")).containsExactly(12, 3);
  }

  @Test
  void refusesATableThatDoesNotFit() throws IOException {
    String table = table();

    assertThatThrownBy(() -> run(table)).hasMessageContaining("has no use unless function");
    assertThat(run("function=table", table).html()).contains("the input id plays no part");
    assertThatThrownBy(() -> run("function=table", table, "ignore=id", "test-size=11"))
        .hasMessageContaining("has 30 distinct points, too few for 20 training and 11 test");
    assertThatThrownBy(() -> run("function=table", table, "ignore=id", "near-copies=1"))
        .hasMessageContaining("near-copies needs a function");
  }

  private String table() throws IOException {
    Stream<String> rows =
        IntStream.range(0, 30)
            .mapToObj(i -> "run%s,%s,%s,%s,0".formatted(i, i, 7 * i % 30, Math.sin(i / 3.0)));
    Path file = folder.resolve("runs.csv");
    Files.write(file, Stream.concat(Stream.of("id,a,b,y,yhat"), rows).toList());
    return "table=\"" + file + "\"";
  }

  @Test
  void adaptivePointsBeatHerdedOnesInATailAndAGateStopsThem() {
    String[] small = {
      "cases=[{function=cantilever,dimension=3,predictions=8192}]",
      "model=linear",
      "test-size=15",
      "replications=3"
    };
    Reduced run = Reduced.run("adaptive.conf", small);
    assertThat(run.results().where("method", "adaptive").mean("abs_log"))
        .isLessThan(run.results().where("method", "herding").mean("abs_log"));
    assertThat(run.html()).contains("Adaptive points with a budget of 15");
    Results gated =
        Reduced.run(
                "adaptive-gate.conf",
                Stream.concat(Stream.of(small), Stream.of("gate=0.5,2")).toArray(String[]::new))
            .results();
    assertThat(Stream.of(0.5, 2).map(gate -> gated.where("gate", gate).mean("passed")))
        .containsExactly(0.0, 1.0);
    assertThat(gated.where("gate", 2).mean("runs")).isLessThan(15);
  }
}
