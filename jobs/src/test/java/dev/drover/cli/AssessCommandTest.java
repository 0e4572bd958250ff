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
