package dev.drover.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.drover.assess.Decision;
import dev.drover.distribution.Distribution;
import dev.drover.points.Points;
import dev.drover.report.internal.Build;
import dev.drover.study.Findings;
import dev.drover.study.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Failed runs, several responses, curves, and the report to sign. */
class RealRunsTest {
  private static final Distribution SQUARE = Distribution.unitCube(2);

  @TempDir Path folder;

  private Path table(
      String name, String header, Points points, Function<double[], Stream<String>> rows)
      throws IOException {
    return Files.write(
        folder.resolve(name),
        Stream.concat(
                Stream.of("a,b," + header),
                Arrays.stream(points.toArray())
                    .flatMap(x -> rows.apply(x).map(row -> x[0] + "," + x[1] + "," + row)))
            .toList());
  }

  private List<Object> assess(String header, Function<double[], Stream<String>> rows)
      throws IOException {
    return List.of(
        "assess --train",
        table("train.csv", header, SQUARE.sequence(1).first(40), rows),
        "--test",
        table("test.csv", header, SQUARE.sequence(2).first(20), rows));
  }

  /** Runs fail where a is above 0.75, and the model errs by a. */
  private static Stream<String> failing(double[] x) {
    return Stream.of(
        (x[0] > 0.75 ? x[1] < 0.5 ? "NaN" : "diverged" : 5 * x[1] + x[0]) + "," + 5 * x[1]);
  }

  private static void assertHolds(JsonNode estimate, double truth) {
    assertThat(truth).isBetween(estimate.get("low").asDouble(), estimate.get("high").asDouble());
  }

  @Test
  void failedRunsAreCountedOrLearntFrom() throws IOException {
    List<Object> assess = assess("y,yhat", RealRunsTest::failing);
    Path weights = folder.resolve("weights.csv");
    JsonNode result = Run.of(assess, "--skip-failed --format json --weights-out", weights).json();

    Run.of(assess)
        .refused("train.csv, line", "10 of its 40 rows have no number for y", "--skip-failed");
    assertHolds(result.get("failedShare"), 0.25);
    assertHolds(result.at("/errors/bias"), 0.375);
    assertThat(0.75 * 0.75 / 3)
        .isBetween(
            result.at("/interval/iseLow").asDouble(), result.at("/interval/iseHigh").asDouble());
    assertThat(Files.readAllLines(weights))
        .hasSize(21)
        .allMatch(line -> line.endsWith(",") == line.matches(".*(NaN|diverged).*"));
    String worst =
        Files.readAllLines(folder.resolve("test.csv")).get(result.at("/worstRuns/0/row").asInt());
    assertThat(result.at("/worstRuns/0/error").asDouble())
        .isCloseTo(Double.parseDouble(worst.split(",", -1)[0]), within(1e-12));
    assertHolds(
        Run.of(assess.subList(0, 2), "--skip-failed --format json").json().get("failedShare"),
        0.25);
  }

  /** The error b − 1/2 is beyond 0.2 on 60% of the square, and all but known from the runs. */
  @Test
  void aNarrowIntervalForAShareShowsEndsThatDiffer() throws IOException {
    List<Object> assess =
        List.of(
            assess("u,v,p,q,sp,sq", RealRunsTest::two),
            "--observed v --predicted q --inputs a,b --tolerance 0.2");
    JsonNode found = Run.of(assess, "--format json").json().at("/errors/beyondTolerance");
    double low = 100 * found.get("low").asDouble();
    double high = 100 * found.get("high").asDouble();
    Matcher shown =
        Pattern.compile("errors beyond 0.2 +\\S+% +(\\S+)% +(\\S+)%")
            .matcher(Run.of(assess).succeeded().out());

    assertThat(high - low).isLessThan(2);
    assertThat(shown.find()).isTrue();
    assertThat(Double.parseDouble(shown.group(1))).isCloseTo(low, within((high - low) / 4));
    assertThat(Double.parseDouble(shown.group(2))).isCloseTo(high, within((high - low) / 4));
    assertThat(shown.group(1)).contains(".");
  }

  @Test
  void aDesignKeepsOutOfWhereRunsFail() throws IOException {
    Path train = table("train.csv", "y,yhat", SQUARE.sequence(1).first(40), RealRunsTest::failing);
    Path pool = table("pool.csv", "id", SQUARE.sequence(3).first(500), x -> Stream.of("p" + x[0]));
    Run unaware = Run.of("design --size 20 --method sobol --train", train).succeeded();

    assertThat(
            Case.numbers(Run.of("design --size 20 --skip-failed --train", train).succeeded().out()))
        .hasSize(20)
        .filteredOn(x -> x.get(0) > 0.75)
        .hasSizeLessThan(3);
    assertThat(
            Run.of(
                    "design --size 20 --skip-failed --keep-columns --ignore id --train",
                    train,
                    "--candidates",
                    pool)
                .succeeded()
                .out()
                .lines())
        .isSubsetOf(Files.readAllLines(pool))
        .noneMatch(line -> line.matches("0\\.[89].*"));
    assertThat(unaware.err()).contains("10 of its 40 rows lack a response");
  }

  /** The model errs by 0.1 sin(6 a) on the first, and by b − 1/2 on the second, whose Q² is 3/4. */
  private static Stream<String> two(double[] x) {
    return Stream.of(
        "%s,%s,%s,%s,0.01,0.6"
            .formatted(3 * x[0], 2 * x[1], 3 * x[0] + 0.1 * Math.sin(6 * x[0]), x[1] + 0.5));
  }

  @Test
  void severalResponsesAreEachAssessedAsAloneAndDecidedTogether() throws IOException {
    List<Object> tables = assess("u,v,p,q,sp,sq", RealRunsTest::two);
    List<Object> both =
        List.of(tables, "--observed u,v --predicted p,q --predicted-sd sp,sq --format json");
    JsonNode result = Run.of(both, "--require-q2 0.99,0.7 --threshold 2.7,1").json();
    JsonNode alone = Run.of(tables, "--observed v --predicted q --inputs a,b --format json").json();

    assertThat(result.get("outputs"))
        .map(output -> output.get("name").asText() + " " + output.get("errorBars").asText())
        .containsExactly("u too-narrow", "v too-wide");
    assertThat(result.at("/outputs/1/interval")).isEqualTo(alone.get("interval"));
    assertThat(result.at("/outputs/1/q2").asDouble()).isCloseTo(0.75, within(0.005));
    assertHolds(result.at("/outputs/0/errors/exceedance"), 0.1);
    assertThat(result.get("decision").asText()).isEqualTo("pass");
    assertThat(Run.of(both, "--require-q2 0.9").code()).isEqualTo(3);
    // Alone, v would just pass.
    assertThat(Run.of(both, "--require-q2 " + alone.at("/interval/q2Low").asDouble()).code())
        .isEqualTo(4);
    Run.of(both, "--tolerance 1,2,3").refused("--tolerance has 3 values for 2 responses");
    Run.of(tables, "--observed u,v --predicted p")
        .refused("--predicted must name a column for each");

    Findings found =
        Study.after(folder.resolve("train.csv").toString())
            .withResponses(List.of("u", "v"), List.of("p", "q"))
            .withPredictedSd("sp", "sq")
            .assessAll(folder.resolve("test.csv").toString());
    assertThat(found.responses().get("v").estimate().ise()).isEqualTo(alone.get("ise").asDouble());
    assertThat(found.responses().get("u").errors(0.9).coverage(found.predictedSd("u"), 0.8).value())
        .isEqualTo(result.at("/outputs/0/coverage/1/value").asDouble());
    assertThat(found.decide(0.9, 0.9)).isEqualTo(Decision.FAIL);
  }

  /** The error at time t is t (a − 1/2), whose mean square is t² / 12. */
  private static Stream<String> curve(double[] x, double... times) {
    return Arrays.stream(times)
        .mapToObj(t -> "%s,%s,%s".formatted(t, t * x[0] + x[1], t / 2 + x[1]));
  }

  @Test
  void curvesHaveAnErrorAtEachStepAndCountAsRuns() throws IOException {
    JsonNode result =
        Run.of(assess("time,y,yhat", x -> curve(x, 3, 2, 1)), "--along time --format json").json();

    assertThat(result.get("testSize").asInt()).isEqualTo(20);
    assertThat(result.get("ise").asDouble()).isCloseTo(14.0 / 36, withinPercentage(1));
    assertThat(result.get("along"))
        .hasSize(3)
        .allSatisfy(
            step ->
                assertThat(step.get("ise").asDouble())
                    .isCloseTo(
                        Math.pow(step.get("value").asDouble(), 2) / 12, withinPercentage(1)));
    assertThat(
            Run.of("design --size 2 --along time --train", folder.resolve("train.csv"))
                .succeeded()
                .out())
        .startsWith("a,b\n");
  }

  @Test
  void curvesWithOtherStepsAreInterpolatedAndThoseThatStopEarlyHaveFailed() throws IOException {
    List<Object> assess =
        assess(
            "time,y,yhat",
            x ->
                x[1] > 0.8 ? curve(x, 1, 2) : x[0] < 0.2 ? curve(x, 1, 1.5, 3) : curve(x, 1, 2, 3));
    JsonNode result = Run.of(assess, "--along time --skip-failed --format json").json();

    Run.of(assess, "--along time")
        .refused("has time from 1 to 2, but others have it from 1 to 3", "--skip-failed");
    assertThat(result.get("ise").asDouble()).isCloseTo(14.0 / 36, withinPercentage(3));
    assertHolds(result.get("failedShare"), 0.2);
    assertThat(result.get("codedWarnings"))
        .map(warning -> warning.get("code").asText())
        .contains("curves-interpolated");
    Run.of(assess("time,y,yhat", x -> curve(x, 1)), "--along time").refused("finds no curves");
  }

  @Test
  void noCurveIsCutShortBecauseOthersAre() throws IOException {
    JsonNode mostlyShort =
        Run.of(
                assess(
                    "time,y,yhat",
                    x -> x[1] > 0.4 ? curve(x, 1, 1.1, 1.2, 1.3) : curve(x, 1, 2, 3)),
                "--along time --skip-failed --format json")
            .json();
    JsonNode ownSteps =
        Run.of(
                assess("time,y,yhat", x -> curve(x, 1, 1.5 + x[1], 3 + 0.05 * x[0])),
                "--along time --skip-failed --format json")
            .json();

    assertThat(mostlyShort.get("along"))
        .map(step -> step.get("value").asInt())
        .containsExactly(1, 2, 3);
    assertHolds(mostlyShort.get("failedShare"), 0.6);
    assertThat(ownSteps.get("failedRuns").asInt()).isZero();
    assertThat(ownSteps.at("/along/2/value").asDouble()).isBetween(3.0, 3.01);
  }

  @Test
  void aRepeatedStepIsNoFailedRun() throws IOException {
    Run.of(assess("time,y,yhat", x -> curve(x, 1, 2, 2, 3)), "--along time --skip-failed")
        .refused("row 3 repeats the time 2 of its curve");
    assertThat(
            Run.of(assess("time,y,yhat", x -> curve(x, 1, 2, 1, 2)), "--along time --format json")
                .json()
                .get("testSize")
                .asInt())
        .isEqualTo(40);
  }

  @Test
  void theReportOpensWithTheAnswerAndNamesWhatItWasMadeFrom() throws Exception {
    Path page = folder.resolve("it's <b>.html");
    List<Object> assess = assess("y<i>,yhat", x -> Stream.of(3 * x[0] + "," + (3 * x[0] + 0.25)));
    Run run = Run.of(assess, "--observed y<i> --require-rmse 0.3 --report", page).succeeded();
    String html = Files.readString(page);
    String sum =
        HexFormat.of()
            .formatHex(
                MessageDigest.getInstance("SHA-256")
                    .digest(Files.readAllBytes(folder.resolve("test.csv"))));

    assertThat(run.out())
        .startsWith("The model in yhat predicts y<i> with a root mean squared error of 0.25")
        .containsSubsequence("Decision: pass", "Recommended", "Kernel");
    assertThat(html)
        .containsSubsequence(
            "<h1>Model assessment: y&lt;i&gt;",
            "root mean squared error of 0.25",
            "Decision:</strong> pass",
            "Error by a",
            "recommended",
            "no predictions over the distribution were used",
            "uniform from 0 to 1",
            sum,
            "Drover " + Build.version(),
            "--observed 'y&lt;i&gt;'",
            "it'\\''s &lt;b&gt;.html'",
            "Signature")
        .doesNotContain("<i>", "<b>");
  }

  @ParameterizedTest
  @ValueSource(strings = {"(0.5)", "0.5-", "1.5e-3*", "12%", "3 kN"})
  void aNumberInAnotherFormIsNoFailedRun(String cell) throws IOException {
    Run.of(assess("y,yhat", x -> Stream.of((x[0] > 0.8 ? cell : x[0]) + ",0")), "--skip-failed")
        .refused("column y", cell);
  }
}
