package dev.drover.cli;

import dev.drover.assess.Decision;
import dev.drover.cli.internal.CommandFiles;
import dev.drover.cli.internal.ErrorModelOptions;
import dev.drover.cli.internal.FormatOption;
import dev.drover.cli.internal.InputOptions;
import dev.drover.cli.internal.KernelOptions;
import dev.drover.cli.internal.NuggetOption;
import dev.drover.report.internal.result.AssessOutput;
import dev.drover.report.internal.result.AssessReport;
import dev.drover.report.internal.result.Gate;
import dev.drover.report.internal.result.LeaveOneOutOutput;
import dev.drover.report.internal.result.WeightColumn;
import dev.drover.study.internal.AssessJob;
import dev.drover.study.internal.JobContext;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.Table;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** The {@code assess} command. */
@Command(
    name = "assess",
    description = "Estimates a model's integrated squared error (ISE) and Q² from test runs.",
    footer = {
      "%nExample:",
      "  drover assess --train conf/examples/train.csv --test conf/examples/test.csv"
    })
final class AssessCommand implements Callable<Integer> {
  private static final int FAILED = 3;
  private static final int UNDECIDED = 4;

  @ParentCommand Drover drover;

  @Option(
      names = "--train",
      required = true,
      paramLabel = "FILE",
      description = "The runs that the model was built from.")
  Location train;

  @Option(
      names = "--test",
      paramLabel = "FILE",
      description =
          "The test runs, with observed and predicted responses. Without them, a kriging model"
              + " of the training runs is assessed by leave-one-out.")
  @Nullable Location test;

  @Option(
      names = "--leave-one-out",
      paramLabel = "COL",
      description = "In place of --test: your model's prediction of each training run without it.")
  @Nullable String leftOut;

  @Option(
      names = "--weights-out",
      paramLabel = "FILE",
      description = "The test rows again, with a column of weights.")
  @Nullable Location weightsOut;

  @Option(
      names = "--predictions",
      paramLabel = "FILE",
      description = "The model's predictions on a large sample of the distribution; see sample.")
  @Nullable Location predictions;

  @Option(names = "--report", paramLabel = "FILE.html", description = "A page with charts.")
  @Nullable Location report;

  @Option(
      names = "--level",
      paramLabel = "P",
      description = "The probability that the interval holds the truth. Default: 0.9.")
  @Nullable Double level;

  @Option(
      names = "--require-q2",
      paramLabel = "V",
      description =
          "Exit with 0 if the interval shows that Q² reaches V, with 3 if it shows that Q² does"
              + " not, and with 4 if it leaves that open.")
  @Nullable Double requiredQ2;

  @Option(
      names = "--require-rmse",
      paramLabel = "V",
      description =
          "The same for a root mean squared error of at most V. With both, a pass needs both.")
  @Nullable Double requiredRmse;

  @Mixin InputOptions inputs;
  @Mixin KernelOptions kernels;
  @Mixin NuggetOption nugget;
  @Mixin ErrorModelOptions errors;
  @Mixin FormatOption format;

  @Override
  public Integer call() {
    boolean json = format.isJson();
    Gate gate = new Gate(level != null ? level : Gate.USUAL_LEVEL, requiredQ2, requiredRmse);
    new CommandFiles()
        .reading("--train", train)
        .reading("--test", test)
        .reading("--distribution", inputs.distributionFile())
        .reading("--predictions", predictions)
        .writing("--weights-out", weightsOut)
        .writing("--report", report);
    JobContext context = drover.context(null);
    if (test == null) {
      requireNoNeedOfTests();
      LeaveOneOutOutput output = new LeaveOneOutOutput(job().leaveOneOut(leftOut, context));
      if (report != null) {
        report.writeText(output.html());
      }
      drover.print(json, output, context);
      return 0;
    }
    if (leftOut != null) {
      throw new InputException("give --test or --leave-one-out, not both");
    }
    AssessJob job = job();
    Table tests = inputs.runs(test, drover.console());
    if (weightsOut != null) {
      WeightColumn.requireFreeName(tests);
    }
    AssessOutput output = new AssessOutput(job.run(tests, predictions, context), gate);
    if (report != null) {
      report.writeText(new AssessReport(output).html(drover.console()::warn));
    }
    if (weightsOut != null) {
      weightsOut.write(out -> WeightColumn.write(tests, output.result().weights().values(), out));
    }
    drover.print(json, output, context);
    // A decision that could not be written is a failure of another kind, which the caller reports.
    Decision decision = gate.decision(output.interval()).orElse(Decision.PASS);
    if (drover.out().checkError() || decision == Decision.PASS) {
      return 0;
    }
    return decision == Decision.FAIL ? FAILED : UNDECIDED;
  }

  private AssessJob job() {
    return new AssessJob(
        inputs.runs(train, drover.console()),
        inputs.source(null),
        dimension -> nugget.applyTo(kernels.choice(dimension)),
        errors.fitting());
  }

  private void requireNoNeedOfTests() {
    refuseWithoutTests("--predictions", predictions);
    refuseWithoutTests("--weights-out", weightsOut);
    refuseWithoutTests("--level", level);
    refuseWithoutTests("--require-q2", requiredQ2);
    refuseWithoutTests("--require-rmse", requiredRmse);
    if (inputs.source(null).roles().predicted().size() > 1) {
      throw new InputException("ranking several models needs test runs: give --test FILE");
    }
  }

  private static void refuseWithoutTests(String option, @Nullable Object value) {
    if (value != null) {
      throw new InputException(option + " needs test runs: give --test FILE");
    }
  }
}
