package dev.drover.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * A JVM that runs one command after another for a stand-in of the launcher, so that the manual's
 * examples go through a real shell and yet pay only once for starting Java. They talk through two
 * named pipes, and so a pipeline may call Drover only once.
 */
final class ResidentDrover {
  /** In place of a command, this word and a folder of classes run the {@link JavaExamples}. */
  static final String JAVA = "java-examples";

  private ResidentDrover() {}

  /** Returns the script that stands in for the launcher. */
  static String launcher(Path pipes) {
    return """
        #!/usr/bin/env bash
        cd '%s'
        printf '%%s\\0' "$@" >request
        read -r code <reply
        cat out && cat err >&2 && exit "$code"
        """
        .formatted(pipes);
  }

  /** Takes the folder with the pipes {@code request} and {@code reply}, and never returns. */
  public static void main(String[] args) throws IOException {
    ProcessHandle.current().parent().orElseThrow().onExit().thenRun(() -> System.exit(1));
    Path pipes = Path.of(args[0]);
    while (true) {
      Run run = run(List.of(Files.readString(pipes.resolve("request")).split("\0")));
      Files.writeString(pipes.resolve("out"), run.out());
      Files.writeString(pipes.resolve("err"), run.err());
      Files.writeString(pipes.resolve("reply"), run.code() + "\n");
    }
  }

  private static Run run(List<String> words) {
    try {
      return words.get(0).equals(JAVA) ? program(Path.of(words.get(1))) : Run.exactly(words);
    } catch (Exception | Error e) {
      // The script waits for a reply.
      StringWriter trace = new StringWriter();
      e.printStackTrace(new PrintWriter(trace));
      return new Run(1, "", trace.toString());
    }
  }

  private static Run program(Path classes) throws IOException, ReflectiveOperationException {
    PrintStream out = System.out;
    try (URLClassLoader loader = new URLClassLoader(new URL[] {classes.toUri().toURL()})) {
      loader.loadClass(JavaExamples.PROGRAM).getMethod("run").invoke(null);
      return new Run(0, "", "");
    } finally {
      System.setOut(out);
    }
  }
}
