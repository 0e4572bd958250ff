package dev.drover.cli;

import dev.drover.NumericalException;
import dev.drover.TooLargeException;
import dev.drover.campaign.internal.Session.Failure;
import dev.drover.campaign.internal.folder.CampaignException;
import dev.drover.report.internal.Console;
import dev.drover.table.internal.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** Turns whatever went wrong into one message and an exit code. */
final class Failures {
  static final int BAD_INPUT = 2;
  static final int OTHER = 1;

  private static final int LONGEST_CHAIN = 20;

  private Failures() {}

  /** Reports a command that failed. */
  static int execution(Throwable problem, Console console) {
    Failure failure = explain(problem);
    if (isStopping()) {
      console.note(failure.message());
    } else {
      console.error(failure.message());
    }
    return failure.exitCode();
  }

  /** Spark wraps what a task throws, so the causes count too. */
  static Failure explain(Throwable problem) {
    if (isStopping()) {
      return new Failure("Stopped.", OTHER);
    }
    List<Throwable> chain = new ArrayList<>();
    for (Throwable t = problem; t != null && chain.size() < LONGEST_CHAIN; t = t.getCause()) {
      chain.add(t);
    }
    for (Throwable cause : chain) {
      if (isBadInput(cause)) {
        return new Failure(String.valueOf(cause.getMessage()), BAD_INPUT);
      }
    }
    Throwable root = chain.get(chain.size() - 1);
    String detail = String.valueOf(root).lines().findFirst().orElse("");
    if (chain.stream().anyMatch(OutOfMemoryError.class::isInstance)) {
      return new Failure(
          "out of memory. Give the JVM more, as in DROVER_OPTS=-Xmx16g, or make the problem smaller.",
          BAD_INPUT);
    }
    if (Boolean.getBoolean("drover.withoutSpark")
        && chain.stream().anyMatch(NoClassDefFoundError.class::isInstance)) {
      return new Failure(
          "this needs Spark's libraries, as campaigns, --master, Parquet and very large tables do: install pyspark.",
          BAD_INPUT);
    }
    if (problem instanceof CampaignException || problem instanceof UncheckedIOException) {
      String message = String.valueOf(problem.getMessage());
      String reason = root instanceof IOException ? String.valueOf(root.getMessage()) : detail;
      return new Failure(
          chain.size() == 1 || message.contains(reason) ? message : message + " (" + reason + ")",
          OTHER);
    }
    return new Failure(detail + "\nAdd --stack-trace to see where it arose.", OTHER);
  }

  /** Returns whether the JVM is ending, as after Ctrl-C. What fails then is no news to the user. */
  private static boolean isStopping() {
    try {
      Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
      return false;
    } catch (IllegalStateException stopping) {
      return true;
    }
  }

  /**
   * Drover's own checks of arguments describe the input; a library's would mean a fault of ours.
   */
  private static boolean isBadInput(Throwable cause) {
    StackTraceElement[] trace = cause.getStackTrace();
    boolean ours = trace.length > 0 && trace[0].getClassName().startsWith("dev.drover.");
    return cause instanceof InputException
        || cause instanceof NumericalException
        || cause instanceof TooLargeException
        || (cause instanceof IllegalArgumentException && ours);
  }
}
