package dev.drover.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.drover.points.Sobol;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** A folder with a small problem, a model, and a simulator that logs each point it is given. */
record Rig(Path folder) {
  static final String TRUTH = "sin(4 * $1) + 3 * $2 + sin(7 * $1 * $2) / 4";
  static final String MODEL = "sin(4 * $1) + 3 * $2";

  /** The mean of sin²(7 a b) / 16 over the square is (1 − Si(14) / 14) / 32. */
  static final double ISE = (1 - 1.556211 / 14) / 32;

  static Rig in(Path folder) throws IOException {
    Rig rig = new Rig(folder);
    Files.writeString(
        rig.file("train.csv"),
        "a,b,y\n"
            + Arrays.stream(Sobol.scrambled(2, 3).first(12).toArray())
                .map(x -> "%s,%s,%s\n".formatted(x[0], x[1], truth(x[0], x[1])))
                .collect(Collectors.joining()));
    rig.script("model", table("yhat", MODEL));
    rig.simulator("");
    return rig;
  }

  static double truth(double a, double b) {
    return Math.sin(4 * a) + 3 * b + Math.sin(7 * a * b) / 4;
  }

  /** Returns the command that answers each point on its standard input with a formula. */
  static String table(String column, String formula) {
    return "LC_ALL=C awk -F, 'NR == 1 { print \"%s\"; next } { printf \"%%.12g\\n\", %s }'"
        .formatted(column, formula);
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  void script(String name, String text) throws IOException {
    assertThat(
            Files.writeString(file(name), "#!/bin/sh\nhere=$(dirname \"$0\")\n" + text + "\n")
                .toFile()
                .setExecutable(true))
        .isTrue();
  }

  /**
   * Writes a simulator that first does something else. It knows its {@code $points}, and its {@code
   * $run} as in 0007.
   */
  void simulator(String first) throws IOException {
    script(
        "simulator",
        "points=$(cat); run=${DROVER_RUN##*/}\necho \"$points\" | sed 1d >>\"$here/log\"\n%s\necho \"$points\" | %s"
            .formatted(first, table("y", TRUTH)));
  }

  /** Returns the points that the simulator has been given. */
  List<String> log() throws IOException {
    return Files.exists(file("log")) ? Files.readAllLines(file("log")) : List.of();
  }

  String quoted(String name) {
    return "'" + file(name) + "'";
  }

  /**
   * Returns the command without a simulator. Paths keep {@link Run#words} from splitting a word.
   */
  List<Object> waiting(String out) {
    return List.of(
        "validate --train",
        file("train.csv"),
        "--model",
        Path.of(quoted("model")),
        "--out",
        file(out));
  }

  List<Object> command(String out) {
    return List.of(waiting(out), "--simulator", Path.of(quoted("simulator")));
  }

  JsonNode result(String out) throws IOException {
    return new ObjectMapper().readTree(file(out).resolve("result.json").toFile());
  }

  void assertSameBytes(String out, String other) {
    for (String name : List.of("runs.csv", "result.json", "report.html")) {
      assertThat(file(out).resolve(name)).hasSameBinaryContentAs(file(other).resolve(name));
    }
  }

  /**
   * Returns whether a process whose id is in a file still runs. One that nobody has waited for has
   * no command.
   */
  boolean isRunning(String idFile) throws IOException {
    return ProcessHandle.of(Long.parseLong(Files.readString(file(idFile)).strip()))
        .flatMap(process -> process.info().command())
        .isPresent();
  }
}
