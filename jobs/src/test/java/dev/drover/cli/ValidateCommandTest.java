package dev.drover.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.drover.points.Sobol;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ValidateCommandTest {
  @TempDir Path folder;
  private Rig rig;

  @BeforeEach
  void setUp() throws IOException {
    rig = Rig.in(Files.createDirectories(folder.resolve("a rig")));
  }

  private Run validate(String out, Object... options) {
    return Run.of(rig.command(out), List.of(options));
  }

  @Test
  void endsInADecisionThatAssessRepeatsFromTheFolder() throws IOException {
    Run run = validate("out", "--require-rmse 0.2 --jobs 2 --format json");
    JsonNode result = run.json();
    assertThat(result.get("decision").asText()).isEqualTo("pass");
    assertThat(result.get("stopped").asText()).isEqualTo("decided");
    assertThat(Rig.ISE)
        .isBetween(
            result.at("/interval/iseLow").asDouble(), result.at("/interval/iseHigh").asDouble());
    int runs = result.get("runs").asInt();
    assertThat(rig.log()).hasSize(runs).hasSizeLessThan(40).doesNotHaveDuplicates();
    assertThat(result.get("history"))
        .hasSize(runs / 5)
        .last()
        .satisfies(last -> assertThat(last.get("interval")).isEqualTo(result.get("interval")));
    assertThat(run.err()).contains("5 runs, 0 failed: RMSE");
    assertThat(rig.file("out/result.json")).hasContent(run.out());
    assertThat(rig.file("out/report.html"))
        .content(UTF_8)
        .contains("How the interval closed", "Where the points went", "Decision:", "Signature");

    Files.writeString(
        rig.file("predicted.csv"),
        Files.readAllLines(rig.file("train.csv")).stream()
            .map(
                line -> {
                  String[] cells = line.split(",", -1);
                  return line
                      + ","
                      + (line.startsWith("a")
                          ? "yhat"
                          : Math.sin(4 * Double.parseDouble(cells[0]))
                              + 3 * Double.parseDouble(cells[1]));
                })
            .collect(Collectors.joining("\n")));
    JsonNode again =
        Run.of(
                "assess --format json --train",
                rig.file("predicted.csv"),
                "--test",
                rig.file("out/runs.csv"),
                "--predictions",
                rig.file("out/predictions.csv"),
                "--adaptive")
            .json();
    assertThat(again.get("ise").asDouble())
        .isCloseTo(result.get("ise").asDouble(), withinPercentage(1e-3));
    assertThat(validate("out", "--require-rmse 0.1").code()).isEqualTo(3);
    assertThat(rig.log()).hasSize(runs);
  }

  @Test
  void aLargerBudgetGoesOnAsIfItHadBeenGivenAtOnce() throws IOException {
    assertThat(validate("steps", "--budget 7 --require-rmse 0.1667").code()).isEqualTo(4);
    validate("steps", "--budget 12 --require-rmse 0.1667 --jobs 3");
    assertThat(rig.log()).hasSize(12).doesNotHaveDuplicates();
    validate("once", "--budget 12 --require-rmse 0.1667");
    rig.assertSameBytes("steps", "once");
    assertThat(validate("steps", "--budget 5 --format json").json().get("runs").asInt())
        .isEqualTo(12);
  }

  @Test
  void refusesWhatHasChangedAndSaysWhat() throws IOException {
    Files.writeString(rig.file("shift"), "0");
    rig.script(
        "model",
        Rig.table("yhat", Rig.MODEL + " + ($1 > 0.97 && $2 > 0.97) * '$(cat \"$here/shift\")'"));
    validate("out", "--budget 5").succeeded();
    Files.writeString(
        rig.file("wide.conf"),
        "inputs = [{name = a, type = uniform, lower = 0, upper = 2}, {name = b, type = uniform, lower = 0, upper = 1}]");
    validate("out", "--distribution", rig.file("wide.conf"))
        .refused("line 1 of the distribution", "upper");
    validate("out", "--seed 2").refused("--seed is 1 there and 2 here");
    Run.of(rig.waiting("out"), "--simulator cat").refused("--simulator is", "cat here");
    Files.writeString(rig.file("shift"), "1");
    validate("out").refused("--model now predicts other values");
    Files.writeString(rig.file("shift"), "0");
    rig.simulator("# A remark.");
    validate("out").refused("simulator has changed since", "--recover");
    validate("out", "--recover --seed 2").refused("other points");
    validate("out", "--budget 6 --recover").succeeded();
    Files.delete(rig.file("out/manifest.json"));
    validate("out").refused("no manifest.json", "--recover");
    validate("out", "--budget 7 --recover").succeeded();
    assertThat(rig.log()).hasSize(7).doesNotHaveDuplicates();
    Run.of("campaign ../conf/quickstart.conf --out", rig.file("out")).refused("holds a validation");
  }

  @Test
  void aLogAmongItsWordsIsNoPartOfTheSimulatorAndADamagedPartCostsNoRun() throws IOException {
    Files.writeString(rig.file("log"), "");
    List<Object> command =
        List.of(
            rig.waiting("out"),
            "--simulator",
            Path.of(rig.quoted("simulator") + " " + rig.quoted("log")));
    Run.of(command, "--budget 5").succeeded();
    try (Stream<Path> parts = Files.list(rig.file("out/parts"))) {
      for (Path part : parts.toList()) {
        Files.writeString(part, "{");
      }
    }
    assertThat(Run.of(command, "--budget 6").succeeded().err()).contains("is damaged");
    Run.of(command, "--budget 7").succeeded();
    assertThat(rig.log()).hasSize(7).doesNotHaveDuplicates();
  }

  @Test
  void eachKindOfFailureIsAFailedRunWithItsCause() throws Exception {
    rig.simulator(
        """
        case $run in
          0002) echo diverged >&2; exit 7;;
          0004) (trap '' TERM; sleep 600 & echo $! >"$here/child") ; sleep 600;;
          0006) printf 'y\\nNaN\\n'; exit;;
          0008) echo 'Licence expired'; exit;;
          0009) kill -9 $$;;
        esac""");
    JsonNode result = validate("out", "--budget 12 --timeout 3 --jobs 3 --format json").json();
    assertThat(result.get("failures").findValuesAsText("cause"))
        .satisfiesExactly(
            cause -> assertThat(cause).isEqualTo("crashed with exit code 7"),
            cause -> assertThat(cause).isEqualTo("timed out after 3 s"),
            cause -> assertThat(cause).isEqualTo("y is NaN"),
            cause -> assertThat(cause).startsWith("unreadable output: has no column"),
            cause -> assertThat(cause).endsWith("(signal 9)"));
    assertThat(
            List.of(
                result.get("runs").asInt(),
                result.get("failed").asInt(),
                result.get("testSize").asInt()))
        .containsExactly(12, 5, 7);
    assertThat(result.at("/failedShare/value").asDouble()).isPositive();
    assertThat(rig.isRunning("child")).isFalse();
    assertThat(rig.file("out/processes/0002/stderr.txt")).hasContent("diverged");
    assertThat(Files.readAllLines(rig.file("out/runs.csv")))
        .hasSize(13)
        .element(2)
        .asString()
        .contains(",,")
        .endsWith("crashed with exit code 7");
    validate("out", "--budget 12").succeeded();
    assertThat(rig.log()).hasSize(12);
  }

  @Test
  void stopsIfTheFirstRunsAllFailAndStartsAgainOnceThatIsMended() throws IOException {
    rig.simulator("[ -e \"$here/licence\" ] || { echo 'no licence' >&2; exit 1; }");
    Run run = validate("out");
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.err()).contains("the first 5 runs have all failed", "exit code 1", "no licence");
    assertThat(rig.log()).hasSize(5);
    Files.createFile(rig.file("licence"));
    assertThat(validate("out", "--budget 5 --format json").json().get("failed").asInt()).isZero();
  }

  @Test
  void runsThatFailedAfterABreakdownAreMadeAgainOnRequest() throws IOException {
    rig.simulator("[ $run -le 5 ] || [ -e \"$here/licence\" ] || exit 1");
    assertThat(validate("out", "--budget 10").succeeded().err())
        .contains("the last 5 runs have all failed", "--retry-failed");
    Files.createFile(rig.file("licence"));
    validate("out", "--budget 10 --retry-failed").succeeded();
    validate("out", "--budget 10").succeeded();
    assertThat(rig.log()).hasSize(15);
    validate("undisturbed", "--budget 10").succeeded();
    rig.assertSameBytes("out", "undisturbed");
  }

  @Test
  void theRowsOfAnInterruptedProcessAreKeptAndTheRestGoOnTogether() throws IOException {
    rig.simulator(
        "if [ $run = 0001-0005 ]; then echo \"$points\" | head -3 | "
            + Rig.table("y", Rig.TRUTH)
            + "; kill $PPID; exit; fi");
    assertThat(validate("out", "--budget 5 --points-per-process 5").err())
        .contains("stopped from outside");
    validate("out", "--budget 5 --points-per-process 5 --seed 2").refused("--seed");
    validate("out", "--budget 5 --points-per-process 5").succeeded();
    assertThat(rig.file("out/processes").toFile().list())
        .containsExactlyInAnyOrder("model", "0001-0005", "0003-0005");
  }

  @Test
  void aSimulatorThatIsEditedDuringItsFirstRunIsStillWatched() throws IOException {
    rig.simulator("[ $run != 0001 ] || echo '# A remark.' >>\"$0\"");
    validate("out", "--budget 5").succeeded();
    validate("out", "--budget 6").refused("simulator has changed since");
  }

  @Test
  void resultsGoByTheirIdsAndMayRepeatEarlierOnes() throws IOException {
    double[][] pool = Sobol.scrambled(2, 5).first(100).toArray();
    Files.write(
        rig.file("pool.csv"),
        Stream.concat(
                Stream.of("id,a,b,yhat"),
                IntStream.range(0, pool.length)
                    .mapToObj(k -> "%s,%s,%s,0".formatted(k, pool[k][0], pool[k][1])))
            .toList());
    List<Object> command =
        List.of(
            "validate --budget 5 --train",
            rig.file("train.csv"),
            "--predictions",
            rig.file("pool.csv"),
            "--out",
            rig.file("out"));
    assertThat(Run.of(command).code()).isEqualTo(5);
    List<String> sheet =
        Stream.concat(
                Stream.of("id,y"),
                Files.readAllLines(rig.file("out/next.csv")).stream()
                    .skip(1)
                    .map(line -> Integer.valueOf(line.replaceFirst(".*,", "")))
                    .sorted()
                    .map(k -> k + "," + Rig.truth(pool[k][0], pool[k][1])))
            .toList();
    Path results = rig.file("out/results.csv");
    Files.writeString(results, "a,y\n" + "0.5,1\n".repeat(5));
    Run.of(command).refused("results.csv", "has no column \"b\"");
    Files.write(results, sheet.subList(0, 3));
    assertThat(Run.of(command).code()).isEqualTo(5);
    Files.write(results, List.of("id,y", sheet.get(1).replaceFirst(",.*", ",7")));
    Run.of(command).refused("another result for run");
    Files.write(results, sheet);
    Run.of(command).succeeded();
    Table runs = Table.read(Location.of(rig.file("out/runs.csv").toString()));
    assertThat(IntStream.range(0, 5))
        .allSatisfy(
            row ->
                assertThat(runs.number(row, runs.column("y")))
                    .isEqualTo(Rig.truth(runs.number(row, 0), runs.number(row, 1))));
  }

  @Test
  void aProcessOfSeveralPointsKeepsWhatItHadAnsweredAndTheRestRunAlone() throws IOException {
    rig.simulator(
        "case $run in 0001-0005) echo \"$points\" | head -3 | "
            + Rig.table("y", Rig.TRUTH)
            + "; exit 1;; 0003) exit 1;; esac");
    JsonNode result = validate("out", "--budget 10 --points-per-process 5 --format json").json();
    assertThat(result.get("failures").findValuesAsText("run")).containsExactly("3");
    assertThat(rig.file("out/processes").toFile().list())
        .containsExactlyInAnyOrder("model", "0001-0005", "0003", "0004", "0005", "0006-0010");
  }

  @Test
  void withoutASimulatorItWaitsForResultsInTheFolder() throws IOException {
    Path results = rig.file("out/results.csv");
    Run first = Run.of(rig.waiting("out"), "--budget 10");
    assertThat(first.code()).isEqualTo(5);
    assertThat(first.out()).contains("next.csv", "results.csv");
    List<String> answered = answered();
    Files.write(
        results,
        List.of("a,b,y", answered.get(3), answered.get(0).replaceFirst("[^,]*$", "1.2.3")));
    Run.of(rig.waiting("out"), "--budget 10").refused("results.csv", "line 3");
    Files.write(
        results,
        List.of(
            "a,b,y", answered.get(3), answered.get(0), answered.get(1).replaceFirst("[^,]*$", "")));
    assertThat(Run.of(rig.waiting("out"), "--budget 10").code()).isEqualTo(5);
    assertThat(answered()).containsExactly(answered.get(1), answered.get(2), answered.get(4));
    for (int round = 0; round < 2; round++) {
      Files.write(
          results,
          Stream.concat(
                  Stream.of("y"), answered().stream().map(line -> line.replaceFirst(".*,", "")))
              .toList());
      assertThat(Run.of(rig.waiting("out"), "--budget 10").code()).isEqualTo(round == 0 ? 5 : 0);
    }
    assertThat(rig.file("out/next.csv")).doesNotExist();
    assertThat(rig.result("out").get("ise").asDouble())
        .isCloseTo(
            validate("direct", "--budget 10 --format json").json().get("ise").asDouble(),
            withinPercentage(1e-3));
  }

  private List<String> answered() throws IOException {
    return Files.readAllLines(rig.file("out/next.csv")).stream()
        .skip(1)
        .map(
            line ->
                line
                    + ","
                    + Rig.truth(
                        Double.parseDouble(line.split(",", -1)[0]),
                        Double.parseDouble(line.split(",", -1)[1])))
        .toList();
  }

  @Test
  void labelsAPoolWithItsIdsWhichNoShellSees() throws IOException {
    double[][] pool = Sobol.scrambled(2, 5).first(300).toArray();
    Files.write(
        rig.file("pool.csv"),
        Stream.concat(
                Stream.of("id,a,b,yhat"),
                IntStream.range(0, pool.length)
                    .mapToObj(
                        k ->
                            "$(touch hit)%s,%s,%s,%s"
                                .formatted(
                                    k,
                                    pool[k][0],
                                    pool[k][1],
                                    Math.sin(4 * pool[k][0]) + 3 * pool[k][1])))
            .toList());
    JsonNode result =
        Run.of(
                "validate --budget 20 --format json --train",
                rig.file("train.csv"),
                "--predictions",
                rig.file("pool.csv"),
                "--simulator",
                Path.of(rig.quoted("simulator")),
                "--out",
                rig.file("out"))
            .json();
    assertThat(result.get("ise").asDouble())
        .isCloseTo(
            Arrays.stream(pool)
                .mapToDouble(x -> Math.pow(Math.sin(7 * x[0] * x[1]) / 4, 2))
                .average()
                .orElseThrow(),
            withinPercentage(10));
    assertThat(rig.log())
        .hasSize(20)
        .allSatisfy(
            line -> {
              double[] point = pool[Integer.parseInt(line.replaceFirst(".*\\)", ""))];
              assertThat(line).startsWith(point[0] + "," + point[1] + ",$(touch hit)");
            });
    assertThat(rig.file("out/processes/0001/work")).isEmptyDirectory();
  }

  @Test
  void validatesSeveralResponsesAlongCurves() throws Exception {
    String curves =
        "LC_ALL=C awk -F, 'NR == 1 { print \"a,b,t,%s\"; next } { for (t = 1; t <= 3; t++) printf \"%%s,%%s,%%s,%%.12g,%%.12g\\n\", $1, $2, t, t * (%s), $1 + t * $2 * %s }'";
    rig.script("simulator", curves.formatted("y,z", Rig.TRUTH, "$2"));
    rig.script("model", curves.formatted("p,q", Rig.MODEL, "1"));
    assertThat(
            new ProcessBuilder(rig.file("simulator").toString())
                .redirectInput(rig.file("train.csv").toFile())
                .redirectOutput(rig.file("curves.csv").toFile())
                .start()
                .waitFor())
        .isZero();
    Files.move(rig.file("curves.csv"), rig.file("train.csv"), StandardCopyOption.REPLACE_EXISTING);
    JsonNode result =
        validate(
                "out",
                "--observed y,z --predicted p,q --along t --budget 15 --points-per-process 2 --format json")
            .json();
    assertThat(result.at("/outputs/0/ise").asDouble())
        .isCloseTo(Rig.ISE * 14 / 3, withinPercentage(5));
    assertThat(result.at("/outputs/1/ise").asDouble())
        .isCloseTo(14.0 / 3 / 30, withinPercentage(2));
    assertThat(Files.readAllLines(rig.file("out/runs.csv")))
        .hasSize(46)
        .first()
        .isEqualTo("a,b,t,y,z,p,q");
  }

  @Test
  void refusesBeforeAnyRun() throws IOException {
    Run.of(rig.waiting("out"), "--simulator no-such-program").refused("is no program on the PATH");
    validate("out", "--predictions", rig.file("train.csv")).refused("in one way");
    validate("out", "--budget 0").refused("budget");
    validate("out", "--require-beyond 0.1").refused("--tolerance");
    assertThat(rig.file("out")).doesNotExist();
    rig.script("model", "echo 'no weights' >&2; exit 3");
    validate("out").refused("--model has crashed with exit code 3", "no weights");
    rig.script(
        "model",
        "LC_ALL=C awk -F, 'NR == 1 { print $0 \",yhat\"; next } { print $0 \",\" $1 | \"sort\" }'");
    validate("out").refused("must keep their order");
    assertThat(rig.log()).isEmpty();
  }
}
