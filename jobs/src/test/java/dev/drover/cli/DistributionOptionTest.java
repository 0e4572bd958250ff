package dev.drover.cli;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.Marginal;
import dev.drover.kernel.Kernel;
import dev.drover.points.Points;
import dev.drover.select.Herding;
import dev.drover.select.Rule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --distribution}, {@code --scale}, and the methods that use no kernel. */
class DistributionOptionTest {
  private static final Path FLOOD = Path.of("../conf/examples/flood.conf");
  private static final Distribution RIVER =
      Distribution.of(
          List.of(
              Marginal.gumbel(1000, 550).truncated(500, 3000),
              Marginal.normal(30, 8).truncated(15, POSITIVE_INFINITY),
              Marginal.triangular(49, 50, 51),
              Marginal.uniform(295, 305)));
  private static final Points ROWS = RIVER.randomSequence(4).first(400);
  private static final String HEADER = "flow,friction,bed,width";

  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Path table(String name, String header, Points points, Function<double[], double[]> cells)
      throws IOException {
    return write(
        name,
        Stream.of(points.toArray())
            .map(cells)
            .map(row -> Arrays.toString(row).replaceAll("[\\[\\] ]", ""))
            .collect(Collectors.joining("\n", header + "\n", "\n")));
  }

  private Path sample() throws IOException {
    return table("sample.csv", HEADER, ROWS, row -> row);
  }

  private static Points points(Run run) {
    return Points.of(
        Case.numbers(run.succeeded().out()).stream()
            .map(row -> row.stream().mapToDouble(Double::doubleValue).toArray())
            .toArray(double[][]::new));
  }

  @ParameterizedTest
  @CsvSource({
    "herding, HERDING",
    "support-points, SUPPORT_POINTS",
    "fssf, FSSF",
    "coffee-house, COFFEE_HOUSE"
  })
  void picksWhatTheJavaApiDoesInTheDeclaredOrder(String method, Rule rule) throws IOException {
    Points earlier = ROWS.range(0, 16);
    Path train =
        table(
            "train.csv",
            "Width,y,bed,friction,flow",
            earlier,
            x -> new double[] {x[3], 0, x[2], x[1], x[0]});
    Kernel kernel = Kernel.matern32(0.5);

    Run run =
        Run.of(
            "design --size 9 --candidates sobol:700 --method",
            method,
            "--distribution",
            FLOOD,
            "--train",
            train);

    assertThat(run.out()).startsWith(HEADER + "\n");
    assertThat(points(run))
        .isEqualTo(
            Herding.of(kernel, RIVER)
                .after(earlier)
                .by(rule)
                .select(RIVER.sequence(1).first(700), 9));
    assertThat(
            points(
                Run.of(
                    "design --size 9 --length-scale 0.5 --method",
                    method,
                    "--distribution",
                    sample())))
        .isEqualTo(Herding.of(kernel, Distribution.ofSample(ROWS)).by(rule).select(ROWS, 9));
  }

  @ParameterizedTest
  @CsvSource({"herding, true", "coffee-house, true", "support-points, false", "fssf, false"})
  void sparkWritesTheSameBytes(String method, boolean marginals) throws IOException {
    List<Object> design =
        List.of(
            "design --size 30 --format json --method",
            method,
            "--distribution",
            marginals ? List.of(FLOOD, "--candidates sobol:3000") : sample());

    assertThat(Run.of(design, "--master local[2] --partitions 3").succeeded().out())
        .isEqualTo(Run.of(design).succeeded().out());
  }

  @Test
  void readsEveryTypeOfMarginal() throws IOException {
    Path conf =
        write(
            "all.conf",
            """
            inputs = [
              { name = z, type = log-normal, log-mean = 1, log-sd = 0.5, location = 2 }
              { name = "a b", type = beta, alpha = 2, beta = 3 }
              { name = y, type = beta, alpha = 0.5, beta = 3, lower = -4, upper = 1e1 }
              { name = w, type = Weibull, shape = 2, scale = 7, location = 1, truncated.upper = 9 }
            ]
            """);
    Distribution expected =
        Distribution.of(
            List.of(
                Marginal.logNormal(1, 0.5).shifted(2),
                Marginal.beta(2, 3, 0, 1),
                Marginal.beta(0.5, 3, -4, 10),
                Marginal.weibull(2, 7).shifted(1).truncated(0, 9)));

    assertThat(points(Run.of("design --size 5 --method sobol --seed 3 --distribution", conf)))
        .isEqualTo(expected.sequence(3).first(5));
    assertThat(points(Run.of("design --size 5 --method random --seed 3 --distribution", conf)))
        .isEqualTo(expected.randomSequence(3).first(5));
  }

  @Test
  void aLogNormalCanBeGivenByItsOwnMeanAndDeviation() throws IOException {
    Path conf =
        write(
            "e.conf", "inputs = [{name = e, type = log-normal, mean = 70, sd = 9, location = 20}]");

    JsonNode design =
        Run.of("design --size 1024 --method sobol --format json --distribution", conf).json();

    double sum = 0;
    for (JsonNode point : design.get("points")) {
      sum += point.get(0).asDouble();
    }
    assertThat(sum / 1024).isCloseTo(70, within(0.03));
    assertThat(design.at("/scales/0").asDouble()).isCloseTo(9 * Math.sqrt(12), within(1e-10));
  }

  @ParameterizedTest
  @ValueSource(strings = {"sobol", "random"})
  void aPlainDesignContinuesItselfAndNamesTheRowsOfATable(String method) throws IOException {
    Path first = folder.resolve("first.csv");
    for (Path distribution : List.of(FLOOD, sample())) {
      List<Object> design = List.of("design --method", method, "--distribution", distribution);
      Run.of(design, "--size 4 --out", first).succeeded();
      assertThat(points(Run.of(design, "--size 6 --train", first)))
          .isEqualTo(points(Run.of(design, "--size 10")).range(4, 6));
    }

    JsonNode picks =
        Run.of(
                "design --size 7 --format json --method",
                method,
                "--distribution",
                FLOOD,
                "--candidates",
                sample())
            .json();
    for (int i = 0; i < 7; i++) {
      assertThat(picks.get("points").get(i).get(0).asDouble())
          .isEqualTo(ROWS.get(picks.get("rows").get(i).asInt(), 0));
    }
  }

  @Test
  void withoutScalingALengthIsInTheInputsOwnUnits() {
    List<Object> design =
        List.of("design --size 8 --candidates sobol:500 --inputs width --distribution", FLOOD);

    assertThat(points(Run.of(design, "--scale none --length-scale 2")))
        .isEqualTo(points(Run.of(design, "--length-scale 0.2")))
        .isNotEqualTo(points(Run.of(design, "--length-scale 2")));
  }

  @Test
  void theUnitsOfAnInputDoNotMoveAnAssessment() throws IOException {
    double[] q2 = new double[2];
    for (int i = 0; i < 2; i++) {
      double unit = i == 0 ? 1 : 1e-4;
      Function<double[], double[]> run =
          x -> {
            double level = Math.pow(x[0] / x[1] / 20, 0.6);
            return new double[] {unit * x[0], x[1], level, level + 0.1 * Math.sin(x[0] / 300)};
          };
      String header = "flow,friction,y,yhat";
      q2[i] =
          Run.of(
                  "assess --format json --length-scale 0.4 --distribution",
                  table("all.csv", header, ROWS, run),
                  "--train",
                  table("train.csv", header, ROWS.range(0, 25), run),
                  "--test",
                  table("test.csv", header, ROWS.range(25, 15), run))
              .json()
              .at("/estimates/weighted/q2")
              .asDouble();
    }
    assertThat(q2[1]).isBetween(0.5, 1.0).isCloseTo(q2[0], within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "name = a, type = normal, mena = 1, sd = 2 | line 2: input a: unknown key \"mena\". Did you mean \"mean\"?",
        "name = a, type = lognormal | Did you mean \"log-normal\"?",
        "name = a, type = normal, mean = 1 | line 2: input a: the key \"sd\" is missing",
        "nane = a, type = normal | Is \"nane\" meant for it?",
        "name = a, type = normal, mean = NaN, sd = 1 | mean must be a finite number, not NaN",
        "name = a, type = normal, mean = 1, sd = -2 | line 2: input a: the standard deviation must be positive",
        "name = a, type = log-normal, mean = 1, log-sd = 2 | either log-mean and log-sd, or mean and sd",
        "name = a, type = log-normal, mean = 0, sd = 2 | mean must be above 0",
        "name = a, type = weibull, shape = 1, scale = 1, truncated.uper = 2 | Did you mean \"upper\"?",
        "name = a, type = weibull, shape = 1, scale = 1, truncated = [1, 2] | Write truncated {",
        "name = a, type = weibull, shape = 1, scale = 1, truncated.upper = -1 | keeps nothing",
        "name = a, type = uniform, lower = 0, upper = 1}, {name = A | the same name",
        "name = a, type = normal, mean = 1,5, sd = 1 | line 2"
      })
  void aBadMarginalIsNamedWithItsLine(String input, String message) throws IOException {
    Run.of("design --size 1 --distribution", write("bad.conf", "inputs = [\n{" + input + "}\n]\n"))
        .refused("bad.conf, line", message);
  }

  @Test
  void filesThatDoNotFitTogetherAreRefused() throws IOException {
    List<Object> flood =
        List.of("design --size 1 --candidates sobol:9 --distribution", FLOOD, "--train");
    Path dry = write("dry.csv", HEADER + "\n600,20,50,300\n400,20,50,300\n");
    Path more = write("more.csv", HEADER + ",depth\n600,20,50,300,4\n");
    Path fewer = write("fewer.csv", "flow,friction,bed\n600,20,50\n");

    Run.of(flood, dry)
        .refused("dry.csv, line 3, column flow", "from 500.0 to 3000.0", "flood.conf");
    Run.of(flood, more).refused("no marginal for \"depth\"", "--ignore");
    Run.of(flood, more, "--ignore depth").succeeded();
    Run.of(flood, fewer).refused("fewer.csv: has no column", "width");
    Run.of(flood, fewer, "--ignore width").succeeded();
    Run.of(flood, fewer, "--inputs flwo").refused("Did you mean \"flow\"?");
    Run.of(flood, dry, "--observed bed").refused("the name of a response");
    Run.of("design --size 1 --train", dry).refused("outside the unit cube", "--distribution");
    Run.of("design --size 1 --train", dry, "--distribution", fewer).refused("fewer.csv", "width");
    Run.of("design --size 1 --distribution", dry, "--out", dry).refused("would overwrite");
    Run.of("design --size 1 --distribution", write("none.csv", "a,b\n")).refused("no rows");
    Run.of("design --size 1 --distribution", write("top.conf", "a { type = normal }"))
        .refused("unknown key \"a\"", "inputs = [");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--distribution normal | there is no file normal",
        "--scale nome | Did you mean \"none\"?",
        "--method fssf --conditional | --method fssf picks without one",
        "--method random --conditional | --method random picks without one",
        "--method sobol --step equal | --step goes with",
        "--method sobol --candidates sobol:2 | more than the 2 candidates"
      })
  void badUsageIsExplained(String options, String message) {
    Run.of("design --size 3 --dimension 2", options).refused(message);
  }
}
