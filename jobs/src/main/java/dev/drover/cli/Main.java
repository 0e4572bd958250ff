package dev.drover.cli;

import dev.drover.cli.internal.Receipt;
import dev.drover.report.internal.Console;
import dev.drover.spark.internal.Deployment;
import dev.drover.spark.internal.Spark;
import dev.drover.table.internal.file.Account;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import org.apache.commons.io.output.TeeWriter;

/** The entry point of the command line, for the launcher and for {@code spark-submit}. */
public final class Main {
  private Main() {}

  /**
   * Runs one command. The exit code is 0 for success, 2 for bad usage or input or too little
   * memory, and else 1.
   */
  public static void main(String[] args) {
    Account.houseIfHomeless();
    if (Boolean.getBoolean("drover.bridge")) {
      Bridge.serve();
      return;
    }
    Receipt receipt = Receipt.ifAsked();
    StringWriter messages = new StringWriter();
    PrintWriter stderr =
        Deployment.isOnYarn()
            ? new PrintWriter(new TeeWriter(writer(FileDescriptor.err), messages))
            : writer(FileDescriptor.err);
    IntSupplier command =
        () ->
            receipt.issue(
                writer(FileDescriptor.out),
                stderr,
                (out, err) -> Drover.run(args, out, err, kind()));
    if (Deployment.isOnYarn()) {
      onYarn(args.length > 0 ? "drover " + args[0] : "drover", command, messages);
      return;
    }
    int code = command.getAsInt();
    if (code != 0) {
      System.exit(code);
    }
  }

  /** Java 17 cannot tell whether standard error is a terminal, so the launcher does. */
  private static Console.Kind kind() {
    return Boolean.getBoolean("drover.terminal") ? Console.Kind.TERMINAL : Console.Kind.LOG;
  }

  /**
   * YARN fails an application that has no Spark context within 100 seconds, or that calls exit,
   * even with 0. What is thrown becomes its diagnostics, which is where the launcher looks for the
   * code.
   */
  private static void onYarn(String name, IntSupplier command, StringWriter messages) {
    int code = Spark.throughout(name, command);
    if (code != 0) {
      String error =
          messages
              .toString()
              .lines()
              .dropWhile(line -> !line.startsWith("Error: "))
              .collect(Collectors.joining(" "));
      throw new IllegalStateException((error + " Drover ended with exit code " + code).strip());
    }
  }

  static PrintWriter writer(FileDescriptor stream) {
    return new PrintWriter(
        new BufferedWriter(
            new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8)));
  }
}
