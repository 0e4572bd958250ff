package dev.drover.cli;

import dev.drover.cli.internal.Choices;
import dev.drover.cli.internal.CommandFiles;
import dev.drover.cli.internal.FormatOption;
import dev.drover.cli.internal.InputOptions;
import dev.drover.cli.internal.KernelOptions;
import dev.drover.cli.internal.TuningOptions;
import dev.drover.report.internal.result.ScoreOutput;
import dev.drover.report.internal.result.ScoreReport;
import dev.drover.study.internal.Criteria;
import dev.drover.study.internal.JobContext;
import dev.drover.study.internal.ScoreJob;
import dev.drover.table.internal.Location;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** The {@code score} command. */
@Command(
    name = "score",
    description = "Tells how well a design fills its space, beside a Sobol' and a random one.",
    footer = {
      "%nExamples:",
      "  drover score conf/examples/train.csv --report design.html",
      "  drover score conf/examples/train.csv --criteria covering-radius,phi-q --power 20",
      "  drover score conf/examples/train.csv --criteria kriging --form isotropic"
    })
final class ScoreCommand implements Runnable {

  @ParentCommand Drover drover;

  @Parameters(paramLabel = "FILE", description = "The design: a table with one point in each row.")
  Location file;

  @Option(
      names = "--criteria",
      paramLabel = "NAME",
      split = ",",
      description =
          "all, space-filling, kriging, or any of ${COMPLETION-CANDIDATES}."
              + " Default: those of space-filling that are quick for the size.",
      completionCandidates = Choices.AllCriteria.class)
  List<String> criteria = new ArrayList<>();

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Draws the Sobol' and the random design. Default: 1.")
  long seed = JobContext.DEFAULT_SEED;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "A page that draws the design and its projections.")
  @Nullable Location report;

  @Mixin InputOptions inputs;
  @Mixin KernelOptions kernels;
  @Mixin TuningOptions tuning;
  @Mixin FormatOption format;

  @Override
  public void run() {
    boolean json = format.isJson();
    new CommandFiles()
        .reading("the design", file)
        .reading("--distribution", inputs.distributionFile())
        .writing("--report", report);
    JobContext context = drover.context(null);
    ScoreJob job =
        new ScoreJob(
            inputs.runs(file, drover.console()),
            Criteria.parseAll(criteria),
            inputs.source(null),
            kernels::choice,
            tuning.choice(),
            seed);
    ScoreOutput output = ScoreOutput.of(job.run(context));
    if (report != null) {
      report.writeText(new ScoreReport(output).html(drover.console()::warn));
    }
    drover.print(json, output, context);
  }
}
