package dev.drover.cli;

import dev.drover.assess.Assessment;
import dev.drover.assess.ErrorModel;
import dev.drover.assess.Predictions;
import dev.drover.assess.Residuals;
import dev.drover.distribution.Distribution;
import dev.drover.kernel.Kernel;
import dev.drover.points.Points;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.Table;
import java.util.List;
import java.util.Optional;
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
final class AssessCommand implements Runnable {
  private static final int FEWEST_TO_FIT = 3;

  @ParentCommand Drover drover;

  @Option(
      names = "--train",
      required = true,
      paramLabel = "FILE",
      description = "The runs that the model was built from.")
  Location train;

  @Option(
      names = "--test",
      required = true,
      paramLabel = "FILE",
      description = "The test runs, with observed and predicted responses.")
  Location test;

  @Option(
      names = "--weights-out",
      paramLabel = "FILE",
      description = "The test rows again, with a column of weights.")
  @Nullable Location weightsOut;

  @Option(
      names = "--predictions",
      paramLabel = "FILE",
      description = "The model's predictions on a large sample of the distribution.")
  @Nullable Location predictions;

  @Option(names = "--report", paramLabel = "FILE.html", description = "A page with charts.")
  @Nullable Location report;

  @Mixin InputOptions inputs;
  @Mixin KernelOptions kernels;
  @Mixin ErrorModelOptions errors;
  @Mixin FormatOption format;

  @Override
  public void run() {
    boolean json = format.isJson();
    new Outputs()
        .reading("--train", train)
        .reading("--test", test)
        .reading("--distribution", inputs.distributionFile())
        .reading("--predictions", predictions)
        .writing("--weights-out", weightsOut)
        .writing("--report", report);
    Table trainTable = withRows(Table.read(train));
    Table testTable = withRows(Table.read(test));
    int observed = testTable.column(inputs.observed());
    int predicted = testTable.column(inputs.predicted());
    if (observed == predicted) {
      throw new InputException(
          "--observed and --predicted name the same column, " + inputs.observed());
    }
    if (weightsOut != null) {
      WeightColumn.requireFreeName(testTable);
    }
    InputSpace space = inputs.resolve(trainTable.columns(), List.of(testTable.columns()));
    inputs.requireSameInputs(testTable.columns(), space, drover.console());
    Optional<Kernel> given = kernels.given(space.dimension());
    ErrorModel model = errors.model(kernels.shape(space.dimension()), given);
    Residuals trainResiduals = training(trainTable, space, given);
    Residuals testResiduals =
        Residuals.of(
            space.read(testTable), testTable.numbers(observed), testTable.numbers(predicted));

    drover.warnIfSlow();
    Distribution distribution = space.distribution();
    Assessment result =
        predictions == null
            ? Assessment.of(trainResiduals, testResiduals, distribution, model)
            : Assessment.of(
                trainResiduals,
                testResiduals,
                distribution,
                model,
                predictions(withRows(Table.read(predictions)), space));

    AssessOutput.Basis basis =
        new AssessOutput.Basis(given.isEmpty(), errors.fitsNugget(given), hasObserved(trainTable));
    AssessOutput output = new AssessOutput(result, space.names(), trainTable, testTable, basis);
    if (report != null) {
      report.writeText(new AssessReport(output, testResiduals).html(drover.console()::warn));
    }
    if (weightsOut != null) {
      weightsOut.write(output::writeWeights);
    }
    output.warnings().forEach(drover.console()::warn);
    drover.out().print(json ? output.toJson().toString() : output.toText());
  }

  /**
   * Reads the training runs. Without predictions the model is taken to interpolate, and with
   * nothing to fit the points alone will do.
   */
  private Residuals training(Table table, InputSpace space, Optional<Kernel> given) {
    Points points = space.read(table);
    if (given.isEmpty() && points.distinctRows().length < FEWEST_TO_FIT) {
      throw new InputException(
          "%s has fewer than %s distinct points, too few to fit a length scale: give --length-scale"
              .formatted(train, FEWEST_TO_FIT));
    }
    boolean hasPredicted = table.find(inputs.predicted()).isPresent();
    boolean needsObserved =
        given.isEmpty() || errors.fitsNugget(given) || hasPredicted || hasObserved(table);
    double[] observed =
        needsObserved ? table.numbers(table.column(inputs.observed())) : new double[points.size()];
    if (!hasPredicted) {
      drover
          .console()
          .warn(
              "%s has no column \"%s\", so the model is taken to interpolate"
                  .formatted(train, inputs.predicted()));
    }
    return Residuals.of(
        points,
        observed,
        hasPredicted ? table.numbers(table.column(inputs.predicted())) : observed);
  }

  private boolean hasObserved(Table table) {
    return table.find(inputs.observed()).isPresent();
  }

  private Predictions predictions(Table table, InputSpace space) {
    return Predictions.of(space.read(table), table.numbers(table.column(inputs.predicted())));
  }

  private static Table withRows(Table table) {
    if (table.rowCount() == 0) {
      throw new InputException(table.location() + " has no rows");
    }
    return table;
  }
}
