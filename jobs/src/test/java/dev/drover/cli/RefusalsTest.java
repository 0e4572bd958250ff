package dev.drover.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.drover.report.internal.Console;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What would run on for ever, or exhaust the stack or the heap, is stopped with a message. */
class RefusalsTest {
  @TempDir Path folder;

  private static String lines(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n", "\n", "\n"));
  }

  static Stream<Arguments> configurations() {
    String growth = "more than a million characters";
    return Stream.of(
        arguments(
            "# [\na = " + "[".repeat(5000) + "]".repeat(5000),
            "line 2: brackets are nested more than 64 deep"),
        arguments("a.".repeat(20_000) + "a = 1", "nested"),
        arguments(
            "a0 = x" + lines(5000, i -> "a%s = ${a%s}".formatted(i + 1, i)),
            "nested more than 128 deep"),
        arguments("a0 = x" + lines(60, i -> "a%s = ${a%s}${a%2$s}".formatted(i + 1, i)), growth),
        arguments(
            "o { a0 = [1]"
                + lines(60, i -> "a%s = [${o.a%s}, ${?o.a%2$s}]".formatted(i + 1, i))
                + "}",
            growth),
        arguments("a = [1]" + lines(60, i -> "a = ${a} ${a}"), growth));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("configurations")
  void aConfigurationThatWouldBlowUp(String text, String message) throws IOException {
    Path file = Files.writeString(folder.resolve("a.conf"), text);
    Run.of("campaign --dry-run", file).refused("a.conf", message);
    Run.of("sample --distribution", file).refused("a.conf", message);
  }

  @Test
  void includesThatMultiply() throws IOException {
    for (int i = 0; i < 9; i++) {
      Files.writeString(
          folder.resolve(i + ".conf"),
          i == 8 ? "" : "include \"%s.conf\"\n".formatted(i + 1).repeat(10));
    }
    Run.of("campaign --dry-run", folder.resolve("0.conf")).refused("after 1000 other files");
  }

  @Test
  void ordinarySubstitutionsStillWork() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a.conf"),
            "experiment = draws\nseed = 3\nreplications = ${seed}\nscales = [1]"
                + lines(8, i -> "scales += " + (i + 2)));
    assertThat(Run.of("campaign --dry-run", file).succeeded().out())
        .contains("9 cells of 3 replications");
  }

  @Test
  void aClosedPipeEndsTheOutput() {
    AtomicLong offered = new AtomicLong();
    OutputStream closed =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            assertThat(offered.incrementAndGet()).as("attempts to write").isLessThan(100_000);
            throw new IOException("Broken pipe");
          }
        };
    StringWriter err = new StringWriter();
    int code =
        Drover.run(
            Run.words("sample --dimension 3 --size 100000000"),
            new PrintWriter(closed, false, UTF_8),
            new PrintWriter(err),
            Console.Kind.LOG);
    assertThat(code).isOne();
    assertThat(err.toString())
        .contains("could not be written to standard output")
        .doesNotContain("Sampled");
  }

  @ParameterizedTest
  @ValueSource(strings = {"sobol", "latin", "random", "support-points", "coffee-house", "fssf"})
  void kernelOptionsThatPickNothingAreNamed(String method) {
    String design = "design --dimension 2 --size 2 --method " + method;
    assertThat(Run.of(design).succeeded().err()).doesNotContain("kernel");
    for (String option : List.of("--kernel gaussian", "--length-scale 0.2", "--form isotropic")) {
      assertThat(Run.of(design, option).succeeded().err()).contains("picks without a kernel");
    }
  }
}
