package dev.drover.cli;

import dev.drover.report.internal.Console;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;

/** The entry point of the command line, for the launcher and for {@code spark-submit}. */
public final class Main {
  private Main() {}

  /**
   * Runs one command. The exit code is 0 for success, 2 for bad usage or input or too little
   * memory, and else 1.
   */
  public static void main(String[] args) {
    // Java 17 cannot tell whether standard error is a terminal, so the launcher does.
    Console.Kind kind =
        Boolean.getBoolean("drover.terminal") ? Console.Kind.TERMINAL : Console.Kind.LOG;
    int code = Drover.run(args, writer(FileDescriptor.out), writer(FileDescriptor.err), kind);
    if (code != 0) {
      System.exit(code);
    }
    // YARN takes any call to exit, even with 0, for a failure of the application.
  }

  static PrintWriter writer(FileDescriptor stream) {
    return new PrintWriter(
        new BufferedWriter(
            new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8)));
  }
}
