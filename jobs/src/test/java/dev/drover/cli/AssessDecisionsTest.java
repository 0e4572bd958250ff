package dev.drover.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The response is 3 x1 + x2², whose variance is 151/180. The model {@code near} errs by (x2 − 1/2)
 * / 2, and {@code far} by x1, so their ISEs are 1/48 and 1/3.
 */
class AssessDecisionsTest {
  private static final double NEAR_Q2 = 1 - (1.0 / 48) / (151.0 / 180);

  @TempDir Path folder;
  private Path train;
  private Path test;

  @BeforeEach
  void runTheSimulator() throws IOException {
    train = evaluated("train.csv", Run.of("design --method sobol --dimension 2 --size 20"));
    test = evaluated("test.csv", Run.of("design --method random --dimension 2 --size 12"));
  }

  private Path evaluated(String name, Run points) throws IOException {
    String rows =
        Case.numbers(points.succeeded().out()).stream()
            .map(
                x -> {
                  double y = 3 * x.get(0) + x.get(1) * x.get(1);
                  double near = y + (x.get(1) - 0.5) / 2;
                  return "%s,%s,%s,%s,%s\n".formatted(x.get(0), x.get(1), y, y - x.get(0), near);
                })
            .collect(Collectors.joining());
    return Files.writeString(folder.resolve(name), "x1,x2,y,far,near\n" + rows);
  }

  private Run assess(Object... options) {
    return Run.of("assess --inputs x1,x2 --train", train, "--test", test, List.of(options));
  }

  @Test
  void sampledPredictionsRankTheModelsByTheirTrueErrors() throws IOException {
    Path sample = evaluated("sample.csv", Run.of("sample --ignore far,near --train", train));
    Path report = folder.resolve("report.html");

    JsonNode result =
        assess("--format json --predicted far,near --predictions", sample, "--report", report)
            .json();

    assertThat(result.get("warnings")).isEmpty();
    assertThat(result.get("recommended").asText()).isEqualTo("posterior");
    assertThat(result.get("predicted").asText()).isEqualTo("near");
    assertThat(result.at("/estimates/posterior/ise").asDouble())
        .isCloseTo(1.0 / 48, withinPercentage(1));
    assertThat(result.at("/ranking/0/interval")).isEqualTo(result.get("interval"));
    assertThat(result.at("/ranking/0/probabilityBest").asDouble()).isCloseTo(1, within(1e-3));
    assertThat(result.at("/ranking/1/ise").asDouble()).isCloseTo(1.0 / 3, withinPercentage(1));
    assertThat(NEAR_Q2)
        .isBetween(
            result.at("/interval/q2Low").asDouble(), result.at("/interval/q2High").asDouble());
    assertThat(report).content().contains("probability best", "Forecast of the interval");
  }

  @Test
  void ofTheWeightedEstimatePredictionsChangeOnlyTheDenominator() throws IOException {
    Path sample = evaluated("sample.csv", Run.of("sample --dimension 2 --size 128"));
    String options = "--format json --predicted near";

    JsonNode without = assess(options).json().at("/estimates/weighted");
    JsonNode with = assess(options, "--predictions", sample).json().at("/estimates/weighted");

    assertThat(with.get("q2")).isEqualTo(without.get("q2"));
    assertThat(with.get("q2AboutTrainingMean")).isNotEqualTo(without.get("q2AboutTrainingMean"));
  }

  @Test
  void theTextRanksAndForecasts() {
    assertThat(assess("--predicted far --predicted near --level 0.995").succeeded().out())
        .containsPattern("near +0.020\\d+ .* 1.00\\s+far +0.33")
        .contains("with probability 99.5%", "12 more test points", "design --size 24");
  }

  @Test
  void fewPredictionsAreNamedAsWhatKeepsTheIntervalWide() throws IOException {
    Path sample = evaluated("sample.csv", Run.of("sample --dimension 2 --size 128"));

    assertThat(assess("--predicted near --predictions", sample).succeeded().out())
        .contains("hardly narrow it");
  }

  @Test
  void theIntervalWidensWithTheLevelAndNarrowsInTheForecast() throws IOException {
    JsonNode usual = assess("--format json --predicted near").json();
    JsonNode wide = assess("--format json --predicted near --level 0.99").json();

    assertThat(usual.at("/interval/level").asDouble()).isEqualTo(0.9);
    assertThat(wide.at("/interval/iseHigh").asDouble())
        .isGreaterThan(usual.at("/interval/iseHigh").asDouble());
    assertThat(usual.get("forecast").findValuesAsText("testSize"))
        .containsExactly("24", "48", "96");
    assertThat(usual.at("/forecast/2/relativeWidth").asDouble())
        .isLessThan(usual.at("/forecast/0/relativeWidth").asDouble());
  }

  @ParameterizedTest
  @CsvSource({"0.9, pass, 0", "0.995, fail, 3", "0.97517, undecided, 4"})
  void theExitCodeTellsTheDecision(double required, String decision, int code) throws IOException {
    Run run = assess("--format json --predicted near --require-q2", required);

    assertThat(run.code()).isEqualTo(code);
    assertThat(new ObjectMapper().readTree(run.out()).get("decision").asText()).isEqualTo(decision);
  }

  @Test
  void aModelThatIsTestedOnItsTrainingRunsDoesNotPass() {
    Path report = folder.resolve("report.html");
    Path exact = Case.ORDINARY.file("train.csv");
    for (List<Object> tables :
        List.of(
            List.<Object>of("--train", exact, "--test", exact),
            List.<Object>of(
                "--nugget 1 --ignore far --predicted near --train", train, "--test", train))) {
      Run run = Run.of("assess --require-q2 0.5 --report", report, tables);

      assertThat(run.code()).as(run.err()).isEqualTo(4);
      assertThat(run.out()).contains("Every test point is a training point", "ISE 0 to Infinity");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--predicted near --level 90 | --level must be between 0 and 1",
        "--predicted near --require-q2 95 | --require-q2 must be at most 1",
        "--predicted near --require-q2 NaN | not NaN",
        "--predicted near,near | twice",
        "--predicted near,y | the same column",
        "--predicted near,fra | has no column \"fra\"",
        "--leave-one-out near | not both"
      })
  void aBadOptionIsNamed(String options, String message) {
    assess(options).refused(message);
  }

  @Test
  void withoutATestSetTheResidualsAreLeftOutOnes() throws IOException {
    JsonNode column =
        Run.of("assess --format json --ignore far --leave-one-out near --train", train).json();
    Run kriging = Run.of("assess --format json --train", Case.ORDINARY.file("train.csv"));

    assertThat(column.get("inputs")).hasSize(2);
    assertThat(column.get("recommended").asText()).isEqualTo("plain");
    assertThat(column.at("/estimates/plain/ise").asDouble())
        .isCloseTo(1.0 / 48, withinPercentage(15));
    assertThat(kriging.json().get("recommended").asText()).isEqualTo("weighted");
    assertThat(kriging.json().get("weights")).hasSize(30);
    assertThat(kriging.err()).contains("not the one in the column yhat");
    Run.of("assess --require-q2 0.9 --train", train).refused("--require-q2 needs test runs");
  }

  @Test
  void aDistributionInOtherUnitsDrawsAWarningThatNamesTheColumn() throws IOException {
    String rows =
        IntStream.range(0, 50)
            .mapToObj(i -> i / 49.0 + "," + (i * 7 % 50) * 2 + "\n")
            .collect(Collectors.joining());
    Path percent = Files.writeString(folder.resolve("percent.csv"), "x1,x2\n" + rows);
    List<Object> common =
        List.of("--format json --inputs x1,x2 --length-scale 0.3 --distribution", percent);

    for (Run run :
        List.of(
            Run.of("assess --predicted far,near --train", train, "--test", test, common),
            Run.of("assess --train", train, common),
            Run.of("integrate", train, common))) {
      assertThat(run.err()).containsOnlyOnce("input x2 goes from");
      assertThat(run.json().at("/warnings/0").asText())
          .startsWith("input x2")
          .contains("from 0.000 to 98.00 in the distribution", "same units");
    }
  }

  @Test
  void aColumnThatOnlyTheTrainingTableHasCanBeIgnored() throws IOException {
    Path bare = Files.writeString(folder.resolve("bare.csv"), "x1,x2,y,near\n0.5,0.5,1,2\n");

    Run.of("assess --predicted near --train", train, "--test", bare)
        .refused("no column \"far\"", "name it in --ignore");
  }

  @Test
  void theResponseIsNoInput() {
    List<Object> common = List.of("--inputs x1,y --distribution", train);

    Run.of("assess --predicted near --train", train, "--test", test, common)
        .refused("y, which is the observed");
    Run.of("assess --train", train, common).refused("y, which is the observed");
    Run.of("integrate", train, common).refused("y, which is the observed");
  }

  @Test
  void anIntegralOverTheRunsThemselvesSaysSo() {
    assertThat(Run.of("integrate --inputs x1,x2", train, "--distribution", train).succeeded().err())
        .contains("100% of the distribution's rows are runs");
  }

  @Test
  void aSampleIsNoDesignAndTakesEachRowOfATableOnce() {
    List<List<Double>> sample = Case.numbers(Run.of("sample --dimension 2").succeeded().out());
    Run rows = Run.of("sample --inputs x1,x2 --distribution", train).succeeded();

    assertThat(sample)
        .hasSize(4096)
        .doesNotContainAnyElementsOf(
            Case.numbers(Run.of("design --method sobol --dimension 2 --size 20").out()));
    assertThat(Case.numbers(rows.out())).hasSize(20).doesNotHaveDuplicates();
    assertThat(rows.err()).contains("all the rows");
    Run.of("sample").refused("give --train FILE, --dimension D or --distribution FILE");
    Run.of("sample --dimension 2 --size 0").refused("--size must be from 1");
  }

  @Test
  void gatesOnTheRmseAloneOrWithQ2() throws Exception {
    List<Object> assess =
        List.of(
            "assess --length-scale 0.3 --format json --train",
            Launch.ROOT.resolve("conf/examples/train.csv"),
            "--test",
            Launch.ROOT.resolve("conf/examples/test.csv"));
    JsonNode json = Run.of(assess).json();
    double low = Math.sqrt(json.at("/interval/iseLow").asDouble());
    double high = Math.sqrt(json.at("/interval/iseHigh").asDouble());
    JsonNode recommended = json.get("estimates").get(json.get("recommended").asText());
    assertThat(List.of("ise", "rmse", "q2"))
        .allSatisfy(key -> assertThat(json.get(key)).isNotNull().isEqualTo(recommended.get(key)));

    JsonNode passed = Run.of(assess, "--require-rmse", high).json();
    assertThat(passed.get("decision").asText()).isEqualTo("pass");
    assertThat(passed.get("requiredRmse").asDouble()).isEqualTo(high);
    assertThat(Run.of(assess, "--require-rmse", Math.nextDown(high)).code()).isEqualTo(4);
    assertThat(Run.of(assess, "--require-rmse", low).code()).isEqualTo(4);
    assertThat(Run.of(assess, "--require-rmse", Math.nextDown(low)).code()).isEqualTo(3);
    assertThat(Run.of(assess, "--require-q2 -9 --require-rmse", high).code()).isZero();
    assertThat(Run.of(assess, "--require-q2 -9 --require-rmse", low).code()).isEqualTo(4);
    assertThat(Run.of(assess, "--require-q2 1 --require-rmse", high).code()).isEqualTo(3);
    assertThat(Run.of(assess, "--require-q2 1 --require-rmse", low).code()).isEqualTo(3);
    Run.of(assess, "--require-rmse 0").refused("must be above 0");
  }
}
