package dev.drover.cli;

import dev.drover.campaign.internal.folder.ValidationFolder;
import dev.drover.campaign.internal.validate.Ending;
import dev.drover.campaign.internal.validate.ValidateJob;
import dev.drover.cli.internal.CommandFiles;
import dev.drover.cli.internal.ErrorModelOptions;
import dev.drover.cli.internal.FormatOption;
import dev.drover.cli.internal.InputOptions;
import dev.drover.cli.internal.KernelOptions;
import dev.drover.cli.internal.NuggetOption;
import dev.drover.cli.internal.OneOf;
import dev.drover.cli.internal.RequestOptions;
import dev.drover.cli.internal.RoleOptions;
import dev.drover.cli.internal.SparkOptions;
import dev.drover.report.internal.assess.Provenance;
import dev.drover.spark.internal.Deployment;
import dev.drover.study.internal.AssessJob;
import dev.drover.study.internal.JobContext;
import dev.drover.study.internal.Names;
import dev.drover.study.internal.validate.Program;
import dev.drover.study.internal.validate.SimulatorCommand;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** The {@code validate} command. */
@Command(
    name = "validate",
    description = "Runs your simulator where the model's error is least known, until that decides.",
    footer = {
      "%nExample:",
      "  drover validate --train conf/examples/train.csv --model conf/examples/simulate --out runs/lab"
    })
final class ValidateCommand implements Callable<Integer> {

  private enum Method {
    ADAPTIVE,
    HERDING
  }

  @ParentCommand Drover drover;

  @Option(
      names = "--train",
      required = true,
      paramLabel = "FILE",
      description = "The runs that the model was built from.")
  Location train;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description =
          "The folder for the runs, the result and the report. The same command goes on from what it holds.")
  Location out;

  @Option(
      names = "--simulator",
      paramLabel = "CMD",
      description =
          "A program that reads a table of points from standard input, and prints their responses. Without it, the points are written to DIR for you to run, and the exit code is 5.")
  @Nullable String simulator;

  @Option(
      names = "--model",
      paramLabel = "CMD",
      description =
          "A program that does the same with the model's predictions, for many points at once.")
  @Nullable String model;

  @Option(
      names = "--predictions",
      paramLabel = "FILE",
      description =
          "In place of --model: a table of predictions, among whose rows the points are picked. It is also the default distribution.")
  @Nullable Location predictions;

  @Option(
      names = "--budget",
      paramLabel = "N",
      description = "The most runs, failed ones included. Default: 40.")
  @Nullable Integer budget;

  @Option(
      names = "--batch",
      paramLabel = "K",
      description = "The runs between two assessments. Default: 5.")
  @Nullable Integer batch;

  @Option(
      names = "--width",
      paramLabel = "W",
      description =
          "Also stop once the interval for the RMSE is shorter than the share W of its estimate.")
  double width;

  @Option(names = "--method", paramLabel = "NAME", description = "adaptive (default) or herding.")
  @OneOf(Method.class)
  String method = "adaptive";

  @Option(
      names = "--points-per-process",
      paramLabel = "N",
      description = "The points that one process of the simulator gets. Default: 1.")
  int pointsPerProcess = 1;

  @Option(
      names = "--jobs",
      paramLabel = "N",
      description =
          "The processes of a batch that run at once. Default: 1, or on Spark as many as it has room for.")
  @Nullable Integer jobs;

  @Option(
      names = "--timeout",
      paramLabel = "S",
      description = "A run that takes longer than S seconds is ended, and has failed.")
  double timeout = Double.POSITIVE_INFINITY;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Scrambles the points at which --model is evaluated. Default: 1.")
  long seed = JobContext.DEFAULT_SEED;

  @Option(
      names = "--recover",
      description =
          "Keep the runs in DIR although its manifest is lost, or a program or a file has changed.")
  boolean recover;

  @Option(
      names = "--retry-failed",
      description = "Make the failed runs in DIR again, as after mending the simulator.")
  boolean retryFailed;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "A further copy of the report.")
  @Nullable Location report;

  @Option(
      names = "--skip-failed",
      description =
          "Take training rows without a response for failed runs. Test runs that fail always count so.")
  boolean skipFailed;

  @Mixin RequestOptions asked;
  @Mixin InputOptions inputs;
  @Mixin RoleOptions roles;
  @Mixin KernelOptions kernels;
  @Mixin NuggetOption nugget;
  @Mixin ErrorModelOptions errors;
  @Mixin SparkOptions spark;
  @Mixin FormatOption format;

  @Override
  public Integer call() {
    boolean json = format.isJson();
    if (simulator == null && (jobs != null || pointsPerProcess != 1 || Double.isFinite(timeout))) {
      throw new InputException("--jobs, --points-per-process and --timeout go with --simulator");
    }
    if ((model == null) == (predictions == null)) {
      throw new InputException(
          "give the model in one way: as a program with --model CMD, or as a table with --predictions FILE");
    }
    CommandFiles files =
        new CommandFiles()
            .reading("--train", train)
            .reading("--distribution", inputs.distributionFile())
            .reading("--predictions", predictions);
    Provenance provenance = new Provenance(files.byOption(), drover.essentialArguments());
    files.writing("--report", report);
    Deployment.requireLasting("--out", out);
    JobContext context = drover.context(spark.settings());
    Ending ending =
        new ValidateJob(
                new AssessJob(
                    inputs.runs(train, drover.console()),
                    roles.applyTo(inputs.source(null, predictions)),
                    dimension -> nugget.applyTo(kernels.choice(dimension)),
                    errors.fitting(),
                    skipFailed),
                Optional.ofNullable(simulator)
                    .map(
                        command ->
                            new SimulatorCommand(
                                Program.of("--simulator", command),
                                pointsPerProcess,
                                jobs,
                                timeout)),
                Optional.ofNullable(model).map(command -> Program.of("--model", command)),
                predictions,
                asked.request(),
                new ValidateJob.Pace(
                    budget,
                    batch,
                    Names.parse("--method", method, Method.values()) == Method.ADAPTIVE,
                    width,
                    seed,
                    retryFailed),
                out,
                recover)
            .run(provenance, context);
    if (ending instanceof Ending.Done done) {
      Location page = out.child(ValidationFolder.REPORT);
      if (report != null) {
        report.writeText(page.readText());
      }
      drover.print(json, done.output(), context);
      drover.out().flush();
      drover.console().note("The report is " + page + ".");
      return drover.exitCode(done.output().decision());
    }
    drover.print(json, (Ending.Waiting) ending, context);
    return Drover.WAITING;
  }
}
