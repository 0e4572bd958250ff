package dev.drover.cli;

import dev.drover.cli.internal.CommandFiles;
import dev.drover.cli.internal.FormatOption;
import dev.drover.cli.internal.InputOptions;
import dev.drover.cli.internal.KernelOptions;
import dev.drover.cli.internal.NuggetOption;
import dev.drover.report.internal.result.IntegrateOutput;
import dev.drover.report.internal.result.WeightColumn;
import dev.drover.study.internal.IntegrateJob;
import dev.drover.study.internal.JobContext;
import dev.drover.study.internal.runs.Request;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** The {@code integrate} command. */
@Command(
    name = "integrate",
    description = "Estimates the mean of a response over the distribution, by Bayesian quadrature.",
    footer = {"%nExample:", "  drover integrate conf/examples/train.csv --observed y"})
final class IntegrateCommand implements Runnable {
  @ParentCommand Drover drover;

  @Parameters(paramLabel = "FILE", description = "The runs: their inputs and a response.")
  Location file;

  @Option(
      names = "--level",
      paramLabel = "P",
      description = "The probability of the interval. Default: 0.95.")
  double level = 0.95;

  @Option(
      names = "--weights-out",
      paramLabel = "FILE",
      description = "The rows again, with a column of weights.")
  @Nullable Location weightsOut;

  @Mixin InputOptions inputs;
  @Mixin KernelOptions kernels;
  @Mixin NuggetOption nugget;
  @Mixin FormatOption format;

  @Override
  public void run() {
    boolean json = format.isJson();
    Request.requireLevel(level);
    new CommandFiles()
        .reading("the runs", file)
        .reading("--distribution", inputs.distributionFile())
        .writing("--weights-out", weightsOut);
    Table table = inputs.runs(file, drover.console());
    if (weightsOut != null) {
      WeightColumn.requireFreeName(table);
    }
    JobContext context = drover.context(null);
    IntegrateJob.Outcome found =
        new IntegrateJob(
                table, inputs.source(null), dimension -> nugget.applyTo(kernels.choice(dimension)))
            .run(context);
    if (weightsOut != null) {
      weightsOut.write(out -> WeightColumn.write(table, found.integral().weights(), out));
    }
    drover.print(json, new IntegrateOutput(found, level), context);
  }
}
