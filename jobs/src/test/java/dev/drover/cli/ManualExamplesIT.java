package dev.drover.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.drover.cli.ManualPage.Example;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the examples of each page as written, in their order and in a fresh clone. A {@code text}
 * block is the output of the example before it. An example that starts on line N leaves its output
 * in the files {@code N.out} and {@code N.err}. {@link ManualTest} parses those that are not run.
 */
class ManualExamplesIT {
  @TempDir static Path scratch;
  private static ManualClone clone;

  @BeforeAll
  static void start() throws Exception {
    clone = new ManualClone(scratch);
  }

  @AfterAll
  static void stop() {
    clone.close();
  }

  static Stream<ManualPage> pages() throws IOException {
    return ManualPage.all().stream().filter(page -> !page.examples().isEmpty());
  }

  @ParameterizedTest
  @MethodSource("pages")
  void theExamplesRunAndPrintWhatIsShown(ManualPage page, @TempDir Path classes) throws Exception {
    List<Example> examples = page.examples();
    assertThat(examples)
        .as("Java and configurations always run, and so have to keep to this machine")
        .filteredOn(example -> example.is("java") || example.is("hocon"))
        .allMatch(Example::runs);
    clone.reset();

    if (examples.stream().anyMatch(example -> example.is("java"))) {
      JavaExamples.compile(page, clone.folder(), classes);
    }
    if (examples.stream().anyMatch(JavaExamples::isStatements)) {
      clone.bash("submit/drover %s '%s'".formatted(ResidentDrover.JAVA, classes)).succeeded();
    }
    Run shell = clone.bash(examples.stream().map(ManualExamplesIT::script).collect(joining()));

    if (shell.code() != 0) {
      String line = shell.out().lines().reduce("", (earlier, later) -> later);
      assertThat(shell.code())
          .as("%s:%s: %s%s", page, line, shell.err(), read(line + ".err"))
          .isZero();
    }
    for (int i = 0; i < examples.size(); i++) {
      Example shown = examples.get(i);
      if (shown.is("text")) {
        String actual = i == 0 ? "" : output(examples.get(i - 1));
        assertThat(Transcript.matches(shown.code(), actual))
            .as("%s:%s shows%n%s%nand the output is%n%s", page, shown.line(), shown.code(), actual)
            .isTrue();
      }
    }
  }

  /** Returns the shell's part in an example. It prints the line first, to place a failure. */
  private static String script(Example example) {
    String commands =
        switch (example.language()) {
          case "sh" -> example.runs() ? example.code() : "";
          case "hocon" -> load(example.code());
          default -> "";
        };
    return commands.isEmpty()
        ? ""
        : "echo %1$s\n{\n%2$s} >%1$s.out 2>%1$s.err\n".formatted(example.line(), commands);
  }

  /** Gives a configuration, beside those in {@code conf}, to the command that reads its kind. */
  private static String load(String configuration) {
    String command =
        configuration.matches("(?ms).*^inputs\\b.*")
            ? "sample --size 2 --distribution"
            : "campaign --dry-run";
    return "cat >conf/shown.conf <<'END'\n%sEND\nsubmit/drover %s conf/shown.conf\n"
        .formatted(configuration, command);
  }

  /** Returns the results and then the warnings and errors. Progress depends on the load. */
  private static String output(Example example) throws IOException {
    List<String> complaints =
        ManualPage.find("(?m)^((?:Warning|Error): .*\n)", read(example.line() + ".err"));
    return read(example.line() + ".out") + String.join("", complaints);
  }

  private static String read(String name) throws IOException {
    Path file = clone.folder().resolve(name);
    return Files.exists(file) ? Files.readString(file) : "";
  }
}
