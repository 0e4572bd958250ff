package dev.drover.cli;

import dev.drover.assess.Assessment;
import dev.drover.assess.ErrorModel;
import dev.drover.assess.LeaveOneOut;
import dev.drover.assess.Predictions;
import dev.drover.assess.Residuals;
import dev.drover.assess.internal.weights.ErrorFit;
import dev.drover.distribution.Distribution;
import dev.drover.kernel.Kernel;
import dev.drover.points.Points;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
  private static final int MIN_TO_FIT = 3;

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

  @Mixin AssessDecisions decisions;
  @Mixin InputOptions inputs;
  @Mixin KernelOptions kernels;
  @Mixin ErrorModelOptions errors;
  @Mixin FormatOption format;

  @Override
  public Integer call() {
    boolean json = format.isJson();
    decisions.check();
    new Outputs()
        .reading("--train", train)
        .reading("--test", test)
        .reading("--distribution", inputs.distributionFile())
        .reading("--predictions", predictions)
        .writing("--weights-out", weightsOut)
        .writing("--report", report);
    if (test == null) {
      AssessLeftOut output = withoutTests();
      if (report != null) {
        report.writeText(output.html());
      }
      output.warnings().forEach(drover.console()::warn);
      drover.out().print(json ? output.toJson().toString() : output.toText());
      return 0;
    }
    if (leftOut != null) {
      throw new InputException("give --test or --leave-one-out, not both");
    }
    AssessOutput output = withTests(RunTables.withRows(train), RunTables.withRows(test));
    if (report != null) {
      report.writeText(new AssessReport(output).html(drover.console()::warn));
    }
    if (weightsOut != null) {
      weightsOut.write(output::writeWeights);
    }
    output.warnings().forEach(drover.console()::warn);
    drover.out().print(json ? output.toJson().toString() : output.toText());
    // A decision that could not be written is a failure of another kind, which the caller reports.
    return drover.out().checkError() ? 0 : decisions.exitCode(output.interval());
  }

  private AssessOutput withTests(Table trainTable, Table testTable) {
    List<String> columns = inputs.allPredicted();
    RunTables.requireResponses(testTable, inputs.observed(), "--predicted", columns);
    if (weightsOut != null) {
      WeightColumn.requireFreeName(testTable);
    }
    InputSpace space = inputs.resolve(trainTable.columns(), List.of(testTable.columns()));
    RunTables.requireInputs(testTable, space, train);
    inputs.requireSameInputs(testTable.columns(), space, drover.console());
    RunTables.requireNoInput(testTable, inputs.observed(), space);
    Optional<Kernel> given = kernels.given(space.dimension());
    ErrorModel model = errors.model(kernels.shape(space.dimension()), given);
    Points trainPoints = trainingPoints(trainTable, space, given);
    Points testPoints = space.read(testTable);
    double[] observed = RunTables.observed(testTable, inputs.observed());
    List<Residuals> fitted = new ArrayList<>();
    List<Residuals> tested = new ArrayList<>();
    for (String column : columns) {
      fitted.add(training(trainTable, trainPoints, column, given));
      tested.add(Residuals.of(testPoints, observed, RunTables.numbers(testTable, column)));
    }
    List<Predictions> sampled =
        predictions == null ? List.of() : RunTables.predictions(predictions, space, columns);

    drover.warnIfSlow();
    Distribution where = space.distribution();
    List<Assessment> results = new ArrayList<>();
    for (int k = 0; k < columns.size(); k++) {
      results.add(
          sampled.isEmpty()
              ? Assessment.of(fitted.get(k), tested.get(k), where, model)
              : Assessment.of(fitted.get(k), tested.get(k), where, model, sampled.get(k)));
    }
    return new AssessOutput(
        AssessRanking.of(columns, results, decisions.level()),
        decisions,
        space.names(),
        trainTable,
        testTable,
        new AssessOutput.Basis(given.isEmpty(), errors.fitsNugget(given), hasObserved(trainTable)));
  }

  private AssessLeftOut withoutTests() {
    refuseWithoutTests("--predictions", predictions);
    refuseWithoutTests("--weights-out", weightsOut);
    refuseWithoutTests("--level", decisions.level);
    refuseWithoutTests("--require-q2", decisions.requiredQ2);
    if (inputs.allPredicted().size() > 1) {
      throw new InputException("ranking several models needs test runs: give --test FILE");
    }
    Table table = RunTables.withRows(train);
    if (leftOut != null) {
      RunTables.requireResponses(table, inputs.observed(), "--leave-one-out", List.of(leftOut));
    }
    double[] observed = RunTables.observed(table, inputs.observed());
    // The column of left-out predictions is no input.
    if (leftOut != null && inputs.chosen.named.isEmpty()) {
      inputs.chosen.ignored.add(leftOut);
    }
    InputSpace space = inputs.resolve(table.columns(), List.of());
    RunTables.requireNoInput(table, inputs.observed(), space);
    Optional<Kernel> given = kernels.given(space.dimension());
    ErrorModel model = errors.model(kernels.shape(space.dimension()), given);
    Points points = trainingPoints(table, space, given);
    Distribution where = space.distribution();
    drover.warnIfSlow();
    if (leftOut != null) {
      Residuals residuals = Residuals.of(points, observed, RunTables.numbers(table, leftOut));
      return new AssessLeftOut(
          LeaveOneOut.of(residuals, where, model),
          "the one whose left-out predictions are in " + leftOut,
          space.names(),
          points.size());
    }
    if (table.find(inputs.predicted()).isPresent()) {
      drover
          .console()
          .warn(
              "without --test or --leave-one-out, the model is Drover's own kriging of %s, and not"
                      .formatted(inputs.observed())
                  + " the one in the column %s".formatted(inputs.predicted()));
    }
    return AssessLeftOut.ofKriging(
        ErrorFit.of(model).kriging(points, observed, where), inputs.observed(), space);
  }

  private static void refuseWithoutTests(String option, @Nullable Object value) {
    if (value != null) {
      throw new InputException(option + " needs test runs: give --test FILE");
    }
  }

  private Points trainingPoints(Table table, InputSpace space, Optional<Kernel> given) {
    Points points = space.read(table);
    if (given.isEmpty() && points.distinctRows().length < MIN_TO_FIT) {
      throw new InputException(
          "%s has fewer than %s distinct points, too few to fit a length scale: give --length-scale"
              .formatted(train, MIN_TO_FIT));
    }
    return points;
  }

  /**
   * Reads the training runs. Without predictions the model is taken to interpolate, and with
   * nothing to fit the points alone will do.
   */
  private Residuals training(Table table, Points points, String column, Optional<Kernel> given) {
    boolean hasPredicted = table.find(column).isPresent();
    boolean needsObserved =
        given.isEmpty() || errors.fitsNugget(given) || hasPredicted || hasObserved(table);
    double[] observed =
        needsObserved ? RunTables.observed(table, inputs.observed()) : new double[points.size()];
    if (!hasPredicted) {
      drover
          .console()
          .warn(
              "%s has no column \"%s\", so the model is taken to interpolate"
                  .formatted(train, column));
    }
    return Residuals.of(
        points, observed, hasPredicted ? RunTables.numbers(table, column) : observed);
  }

  private boolean hasObserved(Table table) {
    return table.find(inputs.observed()).isPresent();
  }
}
