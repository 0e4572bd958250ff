package dev.drover.cli;

import dev.drover.cli.internal.Choices;
import dev.drover.cli.internal.FormatOption;
import dev.drover.cli.internal.InputColumns;
import dev.drover.cli.internal.SparkOptions;
import dev.drover.report.internal.result.SplitOutput;
import dev.drover.split.TestSize;
import dev.drover.study.internal.JobContext;
import dev.drover.study.internal.Names;
import dev.drover.study.internal.SplitColumns;
import dev.drover.study.internal.SplitJob;
import dev.drover.study.internal.input.ColumnRoles;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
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
      "Every column is an input, the response too, unless --ignore names it."
    },
    footer = {"%nExample:", "  drover split conf/examples/train.csv --ignore y --out parts"})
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
      description = "${COMPLETION-CANDIDATES}. Default: support-points.",
      completionCandidates = Choices.SplitMethods.class)
  String method = "support-points";

  @Option(
      names = "--sweeps",
      paramLabel = "N",
      description =
          "The most passes of swaps that improve the picks. Default: 8, and 0 for random.")
  @Nullable Integer sweeps;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Another seed gives another split. Default: 1.")
  long seed = JobContext.DEFAULT_SEED;

  @Option(
      names = "--stratify",
      paramLabel = "COL",
      description = "Give each value of this column its share of the test rows.")
  @Nullable String stratify;

  @Mixin InputColumns inputs;
  @Mixin SparkOptions spark;
  @Mixin FormatOption format;

  @Override
  public void run() {
    boolean json = format.isJson();
    Enum<?> chosen = Names.parse("--method", method, SplitJob.METHODS);
    if (sweeps != null && sweeps < 0) {
      throw new InputException("--sweeps must be at least 0, not " + sweeps);
    }
    ColumnRoles roles = new ColumnRoles(inputs.named, inputs.ignored, null, List.of());
    SplitJob job =
        new SplitJob(
            Location.of(file),
            new SplitColumns(roles, stratify),
            SplitJob.splitter(chosen, sweeps, seed),
            size(),
            Location.of(out));
    JobContext context = drover.context(spark.settings());
    SplitJob.Outcome found = job.run(this::requireRows, context);
    drover.print(
        json,
        new SplitOutput(
            Names.of(chosen), found.content(), found.parts(), found.split(), found.distance()),
        context);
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
