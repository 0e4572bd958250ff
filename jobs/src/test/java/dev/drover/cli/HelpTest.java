package dev.drover.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine.Model.OptionSpec;

class HelpTest {
  static Set<String> commands() {
    return Run.parser().getSubcommands().keySet();
  }

  @ParameterizedTest
  @MethodSource("commands")
  void theHelpHasExamplesThatParse(String command) {
    String help = Run.of(command, "--help").succeeded().out();
    List<String> examples =
        help.lines().map(String::strip).filter(line -> line.startsWith("drover ")).toList();

    assertThat(help.substring(help.indexOf("Example"))).contains("drover " + command);
    for (String example : examples) {
      String[] words = Run.words(example.substring("drover ".length()).split(" [>|#] ")[0]);
      assertThat(Run.parser().parseArgs(words).subcommand().unmatched()).isEmpty();
    }
  }

  @ParameterizedTest
  @MethodSource("commands")
  void aMistypedCommandSuggestsTheNearest(String command) {
    Run.of(command.substring(1)).refused("Did you mean \"" + command + "\"?");
  }

  /** No required option is given, and their absence must not hide the slip. */
  @ParameterizedTest
  @MethodSource("commands")
  void aMistypedOptionSuggestsTheNearest(String command) {
    for (OptionSpec option : Run.options(command)) {
      String name = option.longestName();
      Run.of(command, name + "x").refused("unknown option", "Did you mean \"" + name + "\"?");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "design --dim 2 | unknown option \"--dim\". Did you mean \"--dimension\"?",
        "-V | Did you mean \"--version\"?",
        "--format json assess | options follow its name.",
        "assess train.csv | unexpected argument \"train.csv\".",
        "campaign a.conf --replications 3 | takes --set KEY=VALUE.",
        "campaign a.conf seed=3 | takes --set KEY=VALUE.",
        "design | missing required option: '--size=M'.",
        "design --size 2.5 | --size must be a whole number of 32 bits, not \"2.5\".",
        "design --size 2 --length-scale 1,x | --length-scale must be a number, not \"x\".",
        "design --size 2 --out= | --out: A file name is empty.",
        "design --size 2 --dimension 2 --method herd | Did you mean \"herding\"?",
        "split ../conf/examples/train.csv --out o --ignore yhta | Did you mean \"yhat\"?"
      })
  void aSlipIsNamed(String line, String message) {
    Run.of(line).refused(message);
  }

  @Test
  void aColumnOfWordsIsMetWithTheWayOut(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("a.csv"), "x,site\n0.5,north\n");

    Run.of("score", file).refused("column site: \"north\" is not a number", "--ignore");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "score --criteria packing-radius",
        "split --test-size 1 --out FOLDER",
        "sample --distribution",
        "design --size 1 --candidates",
        "design --size 1 --master local[2] --partitions 3 --candidates"
      })
  void aRowOfTotalsIsNoPoint(String command, @TempDir Path folder) throws IOException {
    String rows = "id,x\na,0.1\nmean,0.2\nc,0.6\n";
    Path file = folder.resolve("a.csv");
    Function<Path, Run> run =
        table -> Run.of(command.replace("FOLDER", folder.toString()), table, "--ignore id");

    run.apply(Files.writeString(file, rows + "Total,0.9\n"))
        .refused("line 5", "sums up the others");
    run.apply(Files.writeString(file, rows + "mean,0.3\n")).refused("line 5", "sums up the others");
    run.apply(Files.writeString(file, rows + "mean,0.4\n")).succeeded();
    run.apply(Files.writeString(file, rows + "d,0.9\n")).succeeded();
  }

  @Test
  void helpIsAlsoAWord() {
    assertThat(Run.of("help design")).isEqualTo(Run.of("design --help"));
    assertThat(Run.of("help").succeeded()).isEqualTo(Run.of("--help"));
  }

  @Test
  void bashCompletesCommandsOptionsAndNamesAndLeavesFilesToItself(@TempDir Path folder)
      throws Exception {
    String tries =
"""
compopt() { files=$1; }
try() { COMP_LINE="$*" COMP_WORDS=("$@") COMP_CWORD=$(($# - 1)) COMPREPLY=(); _complete_drover; echo "${COMPREPLY[*]}"; }
try drover de; try drover split --test-f; try drover design --kernel ga; try drover assess --train ''; echo "$files"
""";
    Path script =
        Files.writeString(folder.resolve("try.sh"), Run.of("completion").succeeded().out() + tries);

    assertThat(new Launch(folder, Map.of(), "bash", script).finish().succeeded().out().lines())
        .containsExactly("design", "--test-fraction", "gaussian", "", "-o");
  }

  @Test
  void theVersionNamesTheBackEnds() {
    assertThat(Run.of("--version").succeeded().out())
        .containsPattern("^Drover \\d")
        .contains("Spark: 4.", "Kernel loops: vector", "BLAS and LAPACK: ");
  }
}
