package dev.drover.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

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

  @Test
  void completionKnowsEveryCommandAndItsOptions() {
    assertThat(Run.of("completion").succeeded().out())
        .contains(commands())
        .contains("--length-scale", "--test-fraction");
  }

  @Test
  void theVersionNamesTheBackEnds() {
    assertThat(Run.of("--version").succeeded().out())
        .containsPattern("^Drover \\d")
        .contains("Spark: 4.", "Kernel loops: vector", "BLAS and LAPACK: ");
  }
}
