package dev.drover.cli;

import dev.drover.cli.internal.Choices;
import dev.drover.cli.internal.ColumnOptions;
import dev.drover.cli.internal.FormatOption;
import dev.drover.cli.internal.SparkOptions;
import dev.drover.report.internal.result.SplitOutput;
import dev.drover.spark.internal.Deployment;
import dev.drover.split.TestSize;
import dev.drover.study.internal.JobContext;
import dev.drover.study.internal.Names;
import dev.drover.study.internal.SplitChoice;
import dev.drover.study.internal.SplitColumns;
import dev.drover.study.internal.SplitJob;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** The {@code split} command. */
@Command(
    name = "split",
    description = {
      "Splits a data set into training rows and test rows that resemble the whole.",
      "The responses, y and yhat unless they are named, play no part in it."
    },
    footer = {"%nExample:", "  drover split conf/examples/train.csv --observed y --out parts"})
final class SplitCommand implements Runnable {
  private static final double DEFAULT_FRACTION = 0.2;

  @ParentCommand Drover drover;

  @Parameters(paramLabel = "FILE", description = "The table, or a folder of tables.")
  String file = "";

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder for train.csv and test.csv, or train.parquet and test.parquet.")
  String out = "";

  @Option(
      names = "--test-fraction",
      paramLabel = "F",
      description = "The share of the rows that are for testing. Default: 0.2.")
  @Nullable Double testFraction;

  @Option(names = "--test-size", paramLabel = "M", description = "Or their number.")
  @Nullable Integer testSize;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description =
          "${COMPLETION-CANDIDATES}. Default: balanced if the table has a response, and otherwise support-points.",
      completionCandidates = Choices.SplitMethods.class)
  @Nullable String method;

  @Option(
      names = "--sweeps",
      paramLabel = "N",
      description =
          "The most passes of swaps that improve the picks. Default: 8, and 0 for balanced and random.")
  @Nullable Integer sweeps;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Another seed gives another split. Default: 1.")
  long seed = JobContext.DEFAULT_SEED;

  @Option(
      names = "--stratify",
      paramLabel = "COL[,COL...]",
      description =
          "Give each value of this column, or each combination in several, its share of the test rows.")
  List<String> stratify = new ArrayList<>();

  @Option(
      names = "--group",
      paramLabel = "COL",
      description = "Keep the rows that share a value of this column in one part.")
  @Nullable String group;

  @Mixin ColumnOptions inputs;
  @Mixin SparkOptions spark;
  @Mixin FormatOption format;

  @Override
  public void run() {
    boolean json = format.isJson();
    Enum<?> chosen = method == null ? null : Names.parse("--method", method, SplitChoice.METHODS);
    if (sweeps != null && sweeps < 0) {
      throw new InputException("--sweeps must be at least 0, not " + sweeps);
    }

    Deployment.requireLasting("--out", Location.of(out));
    SplitJob job =
        new SplitJob(
            Location.of(file).with(inputs.options()),
            new SplitColumns(inputs.roles(), stratify, group),
            new SplitChoice(chosen, sweeps, seed),
            size());
    JobContext context = drover.context(spark.settings());
    SplitJob.Outcome found = job.write(Location.of(out), this::requireRows, context);
    drover.print(json, new SplitOutput(found), context);
  }

  private TestSize size() {
    if (testSize == null) {
      double fraction = testFraction == null ? DEFAULT_FRACTION : testFraction;
      if (!(fraction > 0 && fraction < 1)) {
        throw new InputException(
            "--test-fraction must be above 0 and below 1, such as 0.2, not " + fraction);
      }
      return TestSize.fraction(fraction);
    }
    if (testFraction != null) {
      throw new InputException("give --test-fraction or --test-size, not both");
    }
    if (testSize < 1) {
      throw new InputException("--test-size must be at least 1, not " + testSize);
    }
    return TestSize.rows(testSize);
  }

  private void requireRows(int rows) {

    if (testSize != null && testSize >= rows) {
      throw new InputException(
          "--test-size %s leaves none of the %s rows of %s for training"
              .formatted(testSize, rows, file));
    }
  }
}
