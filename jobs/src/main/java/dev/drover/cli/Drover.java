package dev.drover.cli;

import dev.drover.campaign.internal.Build;
import dev.drover.linalg.internal.LoopsChoice;
import dev.drover.report.internal.Console;
import dev.drover.spark.internal.BackEnds;
import dev.drover.table.internal.Location;
import java.io.PrintWriter;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The top-level command, and what all commands share. */
@Command(
    name = "drover",
    description = "Tells how good a surrogate model is from as few test runs as possible.",
    synopsisSubcommandLabel = "COMMAND",
    footer = "%nRun 'drover COMMAND --help' for a command's options and an example.",
    subcommands = {
      DesignCommand.class,
      OptimizeCommand.class,
      AssessCommand.class,
      IntegrateCommand.class,
      SplitCommand.class,
      ScoreCommand.class,
      CampaignCommand.class,
      BenchmarkCommand.class
    })
final class Drover {
  private final PrintWriter out;
  private final Console console;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(names = "--version", versionHelp = true, description = "Show the version.")
  boolean version;

  @Option(
      names = "--stack-trace",
      scope = ScopeType.INHERIT,
      description = "On an error, show where in the code it arose.")
  boolean stackTrace;

  private Drover(PrintWriter out, Console console) {
    this.out = out;
    this.console = console;
  }

  /** Runs a command line and returns its exit code. */
  static int run(String[] args, PrintWriter out, PrintWriter err, Console.Kind kind) {
    Drover drover = new Drover(out, new Console(err, kind, System::nanoTime));
    CommandLine line =
        new CommandLine(drover)
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .registerConverter(Location.class, Location::of)
            .setParameterExceptionHandler(
                (problem, ignored) -> Failures.usage(problem, drover.console))
            .setExecutionExceptionHandler((problem, command, parsed) -> drover.fail(problem, err));
    line.getCommandSpec().version("Drover " + Build.version());
    line.getSubcommands()
        .values()
        .forEach(
            command ->
                command
                    .getCommandSpec()
                    .usageMessage()
                    .sortOptions(false)
                    .abbreviateSynopsis(true)
                    .width(100));
    int code;
    try {
      code = line.execute(args);
    } catch (OutOfMemoryError e) {
      code = drover.fail(e, err);
    }
    if (out.checkError() && code == 0) {
      drover.console.note("Error: the result could not be written to standard output.");
      code = 1;
    }
    err.flush();
    return code;
  }

  private int fail(Throwable problem, PrintWriter err) {
    if (stackTrace) {
      problem.printStackTrace(err);
    }
    return Failures.execution(problem, console);
  }

  /** Returns standard output, which takes results alone. */
  PrintWriter out() {
    return out;
  }

  Console console() {
    return console;
  }

  /** Tells the user if this JVM, which is about to do the arithmetic, lacks the vector loops. */
  void warnIfSlow() {
    if (!LoopsChoice.fallbackReason().isEmpty()) {
      console.warn(BackEnds.slowLoops("Drover", LoopsChoice.fallbackReason()));
    }
  }
}
