package dev.drover.cli;

import dev.drover.cli.internal.CommandFiles;
import dev.drover.cli.internal.DimensionOption;
import dev.drover.cli.internal.FormatOption;
import dev.drover.cli.internal.InputOptions;
import dev.drover.cli.internal.KernelOptions;
import dev.drover.cli.internal.RequestOptions;
import dev.drover.cli.internal.RoleOptions;
import dev.drover.cli.internal.RuleOptions;
import dev.drover.cli.internal.SparkOptions;
import dev.drover.report.internal.Build;
import dev.drover.report.internal.result.DesignOutput;
import dev.drover.study.internal.AdaptiveJob;
import dev.drover.study.internal.AssessJob;
import dev.drover.study.internal.CandidateSource;
import dev.drover.study.internal.DesignJob;
import dev.drover.study.internal.DesignMethod;
import dev.drover.study.internal.JobContext;
import dev.drover.study.internal.PickJournal;
import dev.drover.study.internal.input.InputSource;
import dev.drover.table.internal.Checksum;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** The {@code design} command. */
@Command(
    name = "design",
    description = "Picks the next points to run, in the holes of a training design.",
    footer = {
      "%nExamples:",
      "  drover design --train conf/examples/train.csv --size 20 --out next.csv",
      "  drover design --distribution conf/examples/flood.conf --size 20",
      "  drover design --train conf/examples/train.csv --size 5 --method imse"
    })
final class DesignCommand implements Runnable {

  @ParentCommand Drover drover;

  @Option(names = "--size", required = true, paramLabel = "M", description = "How many points.")
  int size;

  @Option(names = "--train", paramLabel = "FILE", description = "The points that were already run.")
  @Nullable Location train;

  @Mixin DimensionOption dimension;

  @Option(
      names = "--predictions",
      paramLabel = "FILE",
      description =
          "For --method adaptive: the model's predictions on a large sample. Its rows are the default candidates.")
  @Nullable Location predictions;

  @Option(
      names = "--test",
      paramLabel = "FILE",
      description =
          "For --method adaptive: the test runs so far, with observed and predicted responses.")
  @Nullable Location test;

  @Option(
      names = "--candidates",
      paramLabel = "FILE|sobol:N",
      description =
          "What to pick from: a table, a folder of tables, or Sobol' points."
              + " Default: sobol:65536, or the rows of a table given as --distribution.")
  @Nullable String candidates;

  @Option(
      names = "--keep-columns",
      description = "Write the picked rows of a table with all its columns, ids included.")
  boolean keepColumns;

  @Option(
      names = "--skip-failed",
      description =
          "Take training rows without a response for failed runs, and keep away from where runs fail.")
  boolean skipFailed;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Where the points go. Default: standard output.")
  @Nullable Location out;

  @Option(
      names = "--weights-out",
      paramLabel = "FILE",
      description =
          "The points again, with their candidate rows, weights and the MMD after each pick.")
  @Nullable Location weightsOut;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Scrambles the Sobol' points, and draws the random ones. Default: 1.")
  long seed = JobContext.DEFAULT_SEED;

  @Mixin RuleOptions rules;
  @Mixin RequestOptions asked;
  @Mixin InputOptions inputs;
  @Mixin RoleOptions roles;
  @Mixin KernelOptions kernels;
  @Mixin SparkOptions spark;
  @Mixin FormatOption format;

  @Override
  public void run() {
    boolean json = format.isJson();
    DesignMethod method = rules.method();
    if (!method.isAdaptive()) {
      asked
          .anyGiven()
          .or(() -> Optional.ofNullable(test).map(any -> "--test"))
          .or(() -> Optional.ofNullable(predictions).map(any -> "--predictions"))
          .ifPresent(
              option -> {
                throw new InputException(option + " goes with --method adaptive");
              });
    }
    InputSource source = roles.applyTo(inputs.source(dimension.dimension));
    CommandFiles files =
        new CommandFiles()
            .reading("--train", train)
            .reading("--test", test)
            .reading("--predictions", predictions)
            .reading("--candidates", CandidateSource.file(candidates))
            .reading("--distribution", inputs.distributionFile());
    Collection<Location> read = files.byOption().values();
    files.writing("--out", out).writing("--weights-out", weightsOut);
    JobContext context = drover.context(spark.settings());
    Optional<PickJournal> journal = journal(read);
    journal.ifPresent(context::resumeBy);
    Consumer<List<String>> check =
        weightsOut != null ? DesignOutput::requireFreeNames : names -> {};
    DesignOutput output =
        new DesignOutput(
            method.isAdaptive()
                ? adaptive(source).run(check, context)
                : new DesignJob(
                        method,
                        size,
                        train,
                        candidates,
                        keepColumns,
                        skipFailed,
                        source,
                        kernels::choice,
                        seed)
                    .run(check, context));
    if (weightsOut != null) {
      weightsOut.write(output::writeWeights);
    }
    drover.printPoints(json, out, output, context);
    journal.ifPresent(PickJournal::finish);
  }

  /** What comes from a pipe or goes to one cannot be resumed. */
  private Optional<PickJournal> journal(Collection<Location> read) {
    return Optional.ofNullable(out)
        .filter(file -> !file.isStream() && read.stream().noneMatch(Location::isStream))
        .map(
            file ->
                new PickJournal(
                    file,
                    () ->
                        Build.version()
                            + drover.essentialArguments()
                            + read.stream().map(Checksum::quick).toList(),
                    drover.console()));
  }

  private AdaptiveJob adaptive(InputSource source) {
    if (train == null || predictions == null) {
      throw new InputException(
          "--method adaptive compares the model with an emulator of the training runs: give --train FILE and --predictions FILE");
    }
    return new AdaptiveJob(
        new AssessJob(
            inputs.runs(train, drover.console()), source, kernels::choice, null, skipFailed),
        test,
        predictions,
        candidates,
        asked.request(),
        size,
        keepColumns,
        seed);
  }
}
