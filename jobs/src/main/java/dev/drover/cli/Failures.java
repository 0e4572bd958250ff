package dev.drover.cli;

import dev.drover.NumericalException;
import dev.drover.TooLargeException;
import dev.drover.campaign.internal.folder.CampaignException;
import dev.drover.report.internal.Console;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Suggestion;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever went wrong into one message and an exit code. */
final class Failures {
  static final int BAD_INPUT = 2;
  static final int OTHER = 1;

  private static final int LONGEST_CHAIN = 20;

  private Failures() {}

  /** Reports a command line that could not be parsed. */
  static int usage(ParameterException problem, Console console) {
    CommandLine command = problem.getCommandLine();
    if (command.getParent() == null && !(problem instanceof UnmatchedArgumentException)) {
      command.usage(command.getErr());
      return BAD_INPUT;
    }
    String message = String.valueOf(problem.getMessage());
    if (problem instanceof UnmatchedArgumentException unmatched
        && !unmatched.getUnmatched().isEmpty()) {
      String typed = unmatched.getUnmatched().get(0).split("=", 2)[0];
      List<String> known = new ArrayList<>(command.getSubcommands().keySet());
      known.addAll(command.getCommandSpec().optionsMap().keySet());
      String kind =
          typed.startsWith("-") ? "option" : command.getParent() == null ? "command" : "argument";
      message = "unknown %s \"%s\".%s".formatted(kind, typed, Suggestion.hint(typed, known));
    }
    console.note("Error: " + message);
    console.note("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return BAD_INPUT;
  }

  /** Reports a command that failed. Spark wraps what a task throws, so the causes count too. */
  static int execution(Throwable problem, Console console) {
    List<Throwable> chain = new ArrayList<>();
    for (Throwable t = problem; t != null && chain.size() < LONGEST_CHAIN; t = t.getCause()) {
      chain.add(t);
    }
    for (Throwable cause : chain) {
      if (isBadInput(cause)) {
        console.note("Error: " + cause.getMessage());
        return BAD_INPUT;
      }
    }
    Throwable root = chain.get(chain.size() - 1);
    String detail = String.valueOf(root).lines().findFirst().orElse("");
    if (root instanceof OutOfMemoryError) {
      console.note(
          "Error: out of memory. Give the JVM more, as in DROVER_OPTS=-Xmx16g, or make the problem smaller.");
    } else if (problem instanceof CampaignException || problem instanceof UncheckedIOException) {
      console.note(
          "Error: " + problem.getMessage() + (chain.size() == 1 ? "" : " (" + detail + ")"));
    } else {
      console.note("Error: " + detail + "\nAdd --stack-trace to see where it arose.");
    }
    return OTHER;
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
