package dev.drover.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.drover.report.internal.Console;
import java.io.File;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The exit code and the output of one command. */
record Run(int code, String out, String err) {
  /** Runs a command in this JVM. */
  static Run of(Object... arguments) {
    return exactly(List.of(words(arguments)));
  }

  /** Runs a command whose words are not to be split. */
  static Run exactly(List<String> words) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    PrintWriter messages = new PrintWriter(err);
    int code =
        Drover.run(
            words.toArray(String[]::new), new PrintWriter(out), messages, timeless(messages));
    return new Run(code, out.toString(), err.toString());
  }

  /** Its clock stands still, so that a slow machine adds no lines of progress. */
  private static Console timeless(PrintWriter err) {
    return new Console(err, Console.Kind.LOG, () -> 0);
  }

  static CommandLine parser() {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    return new Drover(nowhere, nowhere, timeless(nowhere)).parser();
  }

  static List<OptionSpec> options(String command) {
    return parser().getSubcommands().get(command).getCommandSpec().options();
  }

  /** Returns every name of a command's options, negated ones too. */
  static Set<String> optionNames(String command) {
    CommandSpec spec = parser().getSubcommands().get(command).getCommandSpec();
    Set<String> names = new TreeSet<>(spec.optionsMap().keySet());
    names.addAll(spec.negatedOptionsMap().keySet());
    return names;
  }

  /** Splits strings at spaces, keeps paths whole, and flattens lists. */
  static String[] words(Object... arguments) {
    return Stream.of(arguments)
        .flatMap(
            argument -> {
              if (argument instanceof Collection<?> several) {
                return Stream.of(words(several.toArray()));
              }
              if (argument instanceof String text) {
                assertThat(text)
                    .as("the checkout's path may have a space, so pass it as a Path")
                    .doesNotContain(Launch.ROOT + File.separator);
                return Stream.of(text.split(" "));
              }
              return Stream.of(argument.toString());
            })
        .filter(word -> !word.isEmpty())
        .toArray(String[]::new);
  }

  Run succeeded() {
    assertThat(code).as(err).isZero();
    return this;
  }

  /** Asserts exit code 2, no result, and a message with the given parts and no stack trace. */
  void refused(String... parts) {
    assertThat(code).as(err).isEqualTo(2);
    assertThat(out).isEmpty();
    assertThat(err).contains(parts).doesNotContain("\tat ", "Exception");
  }

  JsonNode json() throws JsonProcessingException {
    return new ObjectMapper().readTree(succeeded().out);
  }
}
