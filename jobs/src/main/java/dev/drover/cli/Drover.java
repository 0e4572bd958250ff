package dev.drover.cli;

import dev.drover.assess.Decision;
import dev.drover.cli.internal.CommandFiles;
import dev.drover.report.internal.Console;
import dev.drover.report.internal.result.Descriptions;
import dev.drover.report.internal.result.Output;
import dev.drover.study.internal.JobContext;
import dev.drover.study.internal.SparkSettings;
import dev.drover.table.internal.Location;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The top-level command, and what all commands share. */
@Command(
    name = "drover",
    description = "Tells how good a surrogate model is from as few test runs as possible.",
    versionProvider = Version.class,
    synopsisSubcommandLabel = "COMMAND",
    footer = "%nRun 'drover COMMAND --help' for a command's options and an example.")
final class Drover {
  private static final int HELP_WIDTH = 100;
  static final int FAILED = 3;
  static final int UNDECIDED = 4;
  static final int WAITING = 5;

  /** Options with a value that changes no result. */
  private static final Pattern INCIDENTAL =
      Pattern.compile("--(out|jobs|master|partitions|format)");

  private static final List<Class<?>> COMMANDS =
      List.of(
          DesignCommand.class,
          OptimizeCommand.class,
          AssessCommand.class,
          ValidateCommand.class,
          SampleCommand.class,
          IntegrateCommand.class,
          SplitCommand.class,
          ScoreCommand.class,
          CampaignCommand.class,
          StatusCommand.class,
          CompareCommand.class,
          BenchmarkCommand.class,
          CompletionCommand.class);

  private final PrintWriter out;
  private final PrintWriter err;
  private final Console console;
  private List<String> arguments = List.of();
  private Consumer<Output> observer = output -> {};

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = "--version",
      versionHelp = true,
      description = "Show the version and the back ends in use.")
  boolean version;

  @Option(
      names = "--stack-trace",
      scope = ScopeType.INHERIT,
      description = "On an error, show where in the code it arose.")
  boolean stackTrace;

  Drover(PrintWriter out, PrintWriter err, Console console) {
    this.err = err;
    this.out = out;
    this.console = console;
  }

  /** Runs a command line and returns its exit code. */
  static int run(String[] args, PrintWriter out, PrintWriter err, Console.Kind kind) {
    return run(args, out, err, new Console(err, kind, System::nanoTime));
  }

  /** Does the same with a console that writes to {@code err}. */
  static int run(String[] args, PrintWriter out, PrintWriter err, Console console) {
    return new Drover(out, err, console).run(args);
  }

  int run(String... args) {
    String[] words = withHelpLast(args);
    arguments = List.of(args);
    CommandLine line = parser(words);
    int code;
    try {
      code = console.watching(() -> line.execute(words));
    } catch (OutOfMemoryError | NoClassDefFoundError e) {
      code = fail(e);
    }
    if (out.checkError() && code == 0) {
      console.error(CommandFiles.UNWRITTEN);
      code = Failures.OTHER;
    }
    err.flush();
    return code;
  }

  /** Has each result shown to an observer as it is printed. */
  void observe(Consumer<Output> observer) {
    this.observer = observer;
  }

  /** Takes {@code help design} for {@code design --help}. */
  private static String[] withHelpLast(String[] args) {
    if (args.length == 0 || !args[0].equals("help")) {
      return args;
    }
    return args.length > 1 ? new String[] {args[1], "--help"} : new String[] {"--help"};
  }

  /**
   * Returns the parser of a command line. If that starts with a command, the others are left out,
   * because reading their annotations takes as long as a small job.
   */
  CommandLine parser(String... args) {
    CommandLine line = new CommandLine(this);
    List<Class<?>> named =
        COMMANDS.stream()
            .filter(
                type -> args.length > 0 && type.getAnnotation(Command.class).name().equals(args[0]))
            .toList();
    (named.isEmpty() ? COMMANDS : named).forEach(line::addSubcommand);
    for (CommandLine command : line.getSubcommands().values()) {
      command.getCommandSpec().usageMessage().sortOptions(false).abbreviateSynopsis(true);
    }
    return line.setUsageHelpWidth(HELP_WIDTH)
        .setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .registerConverter(Location.class, Location::of)
        .setParameterExceptionHandler((problem, ignored) -> Usage.report(problem, console))
        .setExecutionExceptionHandler((problem, command, parsed) -> fail(problem));
  }

  private int fail(Throwable problem) {
    if (stackTrace) {
      problem.printStackTrace(err);
    }
    console.rest();
    return Failures.execution(problem, console);
  }

  /** Returns standard output, which takes results alone. Progress gives way to them. */
  PrintWriter out() {
    console.rest();
    return out;
  }

  Console console() {
    return console;
  }

  /** Returns the words of the command line. */
  List<String> arguments() {
    return arguments;
  }

  /** Returns those that bear on the result. */
  List<String> essentialArguments() {
    return IntStream.range(0, arguments.size())
        .filter(k -> !INCIDENTAL.matcher(arguments.get(k).split("=", 2)[0]).matches())
        .filter(k -> k == 0 || !INCIDENTAL.matcher(arguments.get(k - 1)).matches())
        .mapToObj(arguments::get)
        .filter(word -> !word.equals("--retry-failed"))
        .toList();
  }

  /** Returns the context of a job that reports here, and may start Spark if it has settings. */
  JobContext context(@Nullable SparkSettings spark) {
    return new JobContext(console, spark);
  }

  /** Prints a result. Its JSON ends with every warning of the job. */
  void print(boolean json, Output output, JobContext context) {
    observer.accept(output);
    out().print(json ? Descriptions.withWarnings(output, context).toString() : output.toText());
  }

  /** Writes points to a file, or else prints them unless JSON is wanted, and says what was done. */
  void printPoints(
      boolean json, @Nullable Location file, Output.OfPoints output, JobContext context) {
    if (file != null || !json) {
      CommandFiles.write(file, file == null ? out() : out, output::writePoints);
    }
    if (json) {
      print(true, output, context);
    }
    console.note(output.toText() + (file == null ? "." : ", into " + file + "."));
  }

  /**
   * Returns the exit code of a result that has been printed. A decision that could not be written
   * is a failure of another kind, which is reported later.
   */
  int exitCode(Optional<Decision> decision) {
    return out().checkError()
        ? 0
        : switch (decision.orElse(Decision.PASS)) {
          case PASS -> 0;
          case FAIL -> FAILED;
          case UNDECIDED -> UNDECIDED;
        };
  }
}
