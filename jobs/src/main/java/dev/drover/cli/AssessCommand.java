package dev.drover.cli;

import dev.drover.cli.internal.CommandFiles;
import dev.drover.cli.internal.ErrorModelOptions;
import dev.drover.cli.internal.FormatOption;
import dev.drover.cli.internal.InputOptions;
import dev.drover.cli.internal.KernelOptions;
import dev.drover.cli.internal.NuggetOption;
import dev.drover.cli.internal.RequestOptions;
import dev.drover.cli.internal.RoleOptions;
import dev.drover.report.internal.assess.AssessOutput;
import dev.drover.report.internal.assess.AssessReport;
import dev.drover.report.internal.assess.LeaveOneOutOutput;
import dev.drover.report.internal.assess.Provenance;
import dev.drover.report.internal.result.WeightColumn;
import dev.drover.study.internal.AssessJob;
import dev.drover.study.internal.JobContext;
import dev.drover.study.internal.input.ColumnRoles;
import dev.drover.study.internal.runs.Request;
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

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "A page for a reviewer to sign.")
  @Nullable Location report;

  @Mixin RequestOptions asked;

  @Option(
      names = "--adaptive",
      negatable = true,
      description =
          "Whether the test points are from design --method adaptive. By default, that is judged from where they lie.")
  @Nullable Boolean adaptive;

  @Option(
      names = "--skip-failed",
      description =
          "Take rows without a response for failed runs: estimate the share that fails, and the error over the rest.")
  boolean skipFailed;

  @Mixin InputOptions inputs;
  @Mixin RoleOptions roles;
  @Mixin KernelOptions kernels;
  @Mixin NuggetOption nugget;
  @Mixin ErrorModelOptions errors;
  @Mixin FormatOption format;

  @Override
  public Integer call() {
    boolean json = format.isJson();
    Request request = asked.request();
    CommandFiles files =
        new CommandFiles()
            .reading("--train", train)
            .reading("--test", test)
            .reading("--distribution", inputs.distributionFile())
            .reading("--predictions", predictions);
    Provenance provenance = new Provenance(files.byOption(), drover.arguments());
    files.writing("--weights-out", weightsOut).writing("--report", report);
    JobContext context = drover.context(null);
    if (test == null) {
      requireNoNeedOfTests();
      LeaveOneOutOutput output = new LeaveOneOutOutput(job().leaveOneOut(leftOut, context));
      if (report != null) {
        report.writeText(output.html(provenance));
      }
      drover.print(json, output, context);
      return 0;
    }
    if (leftOut != null) {
      throw new InputException("give --test or --leave-one-out, not both");
    }
    AssessJob job = job();
    Table tests = inputs.runs(test, drover.console());
    int responses = job.inputs().roles().observed(tests.columns()).size();
    request.requireSuits(responses);
    if (weightsOut != null) {
      WeightColumn.requireFreeName(tests);
      if (responses > 1) {
        throw new InputException(
            "--weights-out takes one response, since each has weights of its own: --format json gives them all");
      }
    }
    AssessOutput output = new AssessOutput(job.run(tests, predictions, adaptive, context), request);
    if (report != null) {
      drover.console().stage("writing the report");
      report.writeText(
          new AssessReport(output, provenance, context.messages()).html(drover.console()::warn));
    }
    if (weightsOut != null) {
      weightsOut.write(out -> WeightColumn.write(tests, output.weightsOfRows(), out));
    }
    drover.print(json, output, context);
    return drover.exitCode(output.decision());
  }

  private AssessJob job() {
    return new AssessJob(
        inputs.runs(train, drover.console()),
        roles.applyTo(inputs.source(null)),
        dimension -> nugget.applyTo(kernels.choice(dimension)),
        errors.fitting(),
        skipFailed);
  }

  private void requireNoNeedOfTests() {
    refuseWithoutTests("--predictions", predictions);
    refuseWithoutTests("--weights-out", weightsOut);
    refuseWithoutTests("--adaptive", adaptive);
    asked.anyGiven().ifPresent(option -> refuseWithoutTests(option, option));
    ColumnRoles columns = roles.applyTo(inputs.source(null)).roles();
    columns.deviations().forEach(column -> refuseWithoutTests("--predicted-sd", column));
    if (columns.predicted().size() > 1 && !columns.observed().contains(",")) {
      throw new InputException("ranking several models needs test runs: give --test FILE");
    }
  }

  private static void refuseWithoutTests(String option, @Nullable Object value) {
    if (value != null) {
      throw new InputException(option + " needs test runs: give --test FILE");
    }
  }
}
