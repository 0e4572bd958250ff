package dev.drover.cli;

import dev.drover.report.internal.Console;
import java.io.FileDescriptor;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;

/**
 * Runs a small job of each kind, so that the launcher can archive the classes which they load. The
 * working directory is a scratch folder, with the example tables and {@code figure8.conf} in it.
 */
final class ClassArchiveWarmUp {
  private static final List<String> LOCAL_JOBS =
      List.of(
          "assess --train train.csv --test test.csv --length-scale 0.3",
          "assess --train train.csv --test test.csv --format json --report report.html",
          "assess --train train.csv --test test.csv --predictions test.csv",
          "design --train train.csv --size 9 --out design.csv",
          "score design.csv",
          "optimize --criterion maximin --dimension 2 --size 3",
          "integrate train.csv",
          "split train.csv --test-size 5 --out split");
  private static final List<String> SPARK_JOBS =
      List.of(
          "design --train train.csv --size 30 --master local[2] --out design.csv",
          "campaign figure8.conf --set replications=2 --set dimensions=[2] --out campaign");

  private ClassArchiveWarmUp() {}

  /** Takes {@code local} or {@code spark}, and exits with the code of the first job that fails. */
  public static void main(String[] args) {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    for (String job : args[0].equals("spark") ? SPARK_JOBS : LOCAL_JOBS) {
      int code =
          Drover.run(job.split(" "), nowhere, Main.writer(FileDescriptor.err), Console.Kind.LOG);
      if (code != 0) {
        System.exit(code);
      }
    }
  }
}
