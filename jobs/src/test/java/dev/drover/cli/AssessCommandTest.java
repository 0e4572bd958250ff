package dev.drover.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class AssessCommandTest {
  private static final Path TRAIN = Case.ORDINARY.file("train.csv");
  private static final Path TEST = Case.ORDINARY.file("test.csv");

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void givesTheKnownEstimatesAndWeights(Case problem) throws IOException {
    JsonNode expected = problem.expected();
    Path weights = folder.resolve("weights.csv");

    JsonNode result =
        Run.of(
                "assess --format json --train",
                problem.file("train.csv"),
                "--test",
                problem.file("test.csv"),
                "--length-scale",
                expected.get("weightLengthScale"),
                "--weights-out",
                weights)
            .json();

    for (String figure : List.of("plain/ise", "plain/q2", "weighted/ise", "weighted/q2")) {
      assertThat(result.at("/estimates/" + figure).asDouble())
          .isCloseTo(expected.at("/estimates/" + figure).asDouble(), withinPercentage(0.1));
    }
    assertThat(result.get("recommended").asText()).isEqualTo("weighted");
    List<String> given = Files.readAllLines(problem.file("test.csv"));
    List<String> written = Files.readAllLines(weights);
    assertThat(written).hasSameSizeAs(given).first().isEqualTo(given.get(0) + ",weight");
    for (int i = 1; i < given.size(); i++) {
      assertThat(written.get(i)).startsWith(given.get(i) + ",");
      assertThat(Double.parseDouble(written.get(i).substring(given.get(i).length() + 1)))
          .isCloseTo(expected.get("weights").get(i - 1).asDouble(), within(1e-4));
    }
  }

  @Test
  void theTextShowsBothEstimates() {
    Run run =
        Run.of("assess --length-scale 0.3 --train", TRAIN, "--test", Case.ORDINARY.file("test.csv"))
            .succeeded();

    assertThat(run.out())
        .containsPattern("plain +0.1352 +0.8581")
        .containsPattern("weighted +0.070\\d+ +0.926");
    assertThat(run.err()).isEmpty();
  }

  @Test
  void theNuggetIsFittedUnlessItOrTheLengthScaleIsGiven() throws IOException {
    assertThat(assess("").json().get("nuggetFitted").asBoolean()).isTrue();
    assertThat(assess("--length-scale 0.3").json().get("nuggetFitted").asBoolean()).isFalse();
    assertThat(assess("--length-scale 0.3 --nugget fit").json().get("nuggetFitted").asBoolean())
        .isTrue();

    JsonNode noise = assess("--length-scale 0.3 --nugget 1e9").json();

    // Pure noise gives each of m test points the weight 1 / (m + 2).
    assertThat(noise.get("weightSum").asDouble()).isCloseTo(20.0 / 22, within(1e-6));
    assertThat(noise.get("effectiveNumber").asDouble()).isCloseTo(20, within(1e-6));
    assertThat(noise.get("noiseShare").asDouble()).isCloseTo(1, within(1e-6));
  }

  @Test
  void fitsALengthScaleForEachInput() throws IOException {
    JsonNode result = assess("--per-input --fit-by leave-one-out --trend linear").json();

    assertThat(result.at("/kernel/lengthScales")).hasSize(3).doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--nugget -1 | --nugget: the nugget must be from 0",
        "--nugget NaN | not NaN",
        "--nugget auto | a number or fit",
        "--trend cubic | constant, linear",
        "--length-scale 0.3 --per-input | leaves nothing"
      })
  void aBadFitOptionIsNamed(String options, String message) {
    assess(options).refused(message);
  }

  @Test
  void givesTheOtherFiguresOfASmallCase() throws IOException {
    Path train = Files.writeString(folder.resolve("train.csv"), "x,y,yhat\n0.1,1,1\n0.9,3,3\n");
    Path test = Files.writeString(folder.resolve("test.csv"), "x,y,yhat\n0.3,0,1\n0.6,8,1\n");

    JsonNode result =
        Run.of("assess --format json --length-scale 0.3 --train", train, "--test", test).json();

    assertThat(result.get("mae").asDouble()).isEqualTo(4);
    assertThat(result.at("/estimates/plain/rmse").asDouble()).isEqualTo(5);
    assertThat(result.at("/estimates/plain/q2AboutTrainingMean").asDouble()).isEqualTo(-0.25);
    assertThat(result.at("/growth/0/plain").asDouble()).isEqualTo(1);
    assertThat(result.at("/growth/1/weighted")).isEqualTo(result.at("/estimates/weighted/ise"));
  }

  @Test
  void withoutTrainingResponsesThereIsNoQ2AboutTheirMean() throws IOException {
    Path train = Files.writeString(folder.resolve("train.csv"), "x1,x2,x3\n0.5,0.5,0.5\n");

    Run run = Run.of("assess --format json --length-scale 0.3 --train", train, "--test", TEST);

    assertThat(run.json().at("/estimates/plain/q2AboutTrainingMean").isNull()).isTrue();
  }

  @Test
  void theReportHasTheRecommendationAndFiveChartsBesideOneForEachInput() throws IOException {
    Path report = folder.resolve("report.html");

    JsonNode result = assess("--report", report).json();

    String html = Files.readString(report);
    assertThat(html)
        .contains(result.get("reason").asText(), "Predicted against observed", "test set grows");
    assertThat(html.split("<svg", -1)).hasSize(1 + 5 + 3);
  }

  private static Run assess(Object... options) {
    return Run.of("assess --format json --train", TRAIN, "--test", TEST, List.of(options));
  }

  @Test
  void anUndefinedQ2IsNullAndExplained() throws IOException {
    Path test = Files.writeString(folder.resolve("test.csv"), "x1,x2,x3,y,yhat\n0.5,0.5,0.5,1,2\n");

    Run run = Run.of("assess --format json --train", TRAIN, "--test", test);

    assertThat(run.json().at("/estimates/plain/q2").isNull()).isTrue();
    assertThat(run.err()).contains("Q² is undefined");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x1,x2,x3,y,yhat/0.5,0.5,0.5,1,NaN | line 2, column yhat",
        "x1,x2,x3,y,yhat/0.5,0.5,1.5,1,1 | line 2, column x3",
        "x1,x2,x3,y,y_hat/0.5,0.5,0.5,1,1 | Did you mean \"y_hat\"?",
        "x1,x2,y,yhat/0.5,0.5,1,1 | \"x3\"",
        "x1,x2,x3,y,yhat | has no rows"
      })
  void aBadTestTableIsNamedAndNothingIsWritten(String table, String message) throws IOException {
    Path test = Files.writeString(folder.resolve("test.csv"), table.replace('/', '\n'));
    Path weights = folder.resolve("weights.csv");

    Run.of("assess --train", TRAIN, "--test", test, "--weights-out", weights)
        .refused("test.csv", message);

    assertThat(weights).doesNotExist();
  }
}
