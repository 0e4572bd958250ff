package dev.drover.study.internal;

import dev.drover.Warning;
import dev.drover.Warning.Code;
import dev.drover.assess.Assessment;
import dev.drover.assess.ErrorModel;
import dev.drover.assess.Estimator;
import dev.drover.assess.LeaveOneOut;
import dev.drover.assess.Predictions;
import dev.drover.assess.Ranking;
import dev.drover.assess.Residuals;
import dev.drover.assess.TestWeights;
import dev.drover.assess.internal.DominantRows;
import dev.drover.assess.internal.weights.ErrorFit;
import dev.drover.distribution.Distribution;
import dev.drover.internal.CodedWarning;
import dev.drover.kernel.Kernel;
import dev.drover.kriging.Kriging;
import dev.drover.kriging.KrigingFit;
import dev.drover.points.Points;
import dev.drover.study.internal.input.ColumnRoles;
import dev.drover.study.internal.input.InputSource;
import dev.drover.study.internal.input.InputSpace;
import dev.drover.study.internal.input.RunTables;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the error of one or more models: from test runs, or without them by leave-one-out.
 *
 * @param kernels gives the model of the errors for a number of inputs
 * @param fitting how the length scales are fitted, unless in the usual way
 */
public record AssessJob(
    Table train,
    InputSource inputs,
    IntFunction<KernelChoice> kernels,
    @Nullable UnaryOperator<KrigingFit> fitting) {
  private static final int MIN_TO_FIT = 3;
  private static final double NOTABLE_INTEGRATION_ERROR = 0.005;

  /** A model, by the name of its column of predictions. */
  public record Model(String column, Assessment result, double probabilityBest) {}

  /**
   * The result with test runs.
   *
   * @param models from the best estimate to the worst
   * @param hasResponses whether the training table has responses
   * @param warnings the messages about the estimates
   */
  public record Tested(
      InputSpace space,
      KernelChoice choice,
      List<Model> models,
      int trainSize,
      boolean hasResponses,
      List<String> warnings) {}

  /**
   * The result without them.
   *
   * @param model says which model was assessed
   */
  public record LeftOut(
      InputSpace space, LeaveOneOut result, String model, int trainSize, List<String> warnings) {}

  /** Assesses runs that have been read already, with the model's predictions if there are any. */
  public static Assessment assess(
      Residuals train,
      Residuals test,
      Distribution where,
      ErrorModel errors,
      @Nullable Predictions predictions) {
    return predictions == null
        ? Assessment.of(train, test, where, errors)
        : Assessment.of(train, test, where, errors, predictions);
  }

  /** Assesses each column of predictions, with their values on a sample if a table has those. */
  public Tested run(Table test, @Nullable Location predictions, JobContext context) {
    String observed = inputs.roles().observed();
    List<String> columns = inputs.roles().predicted();
    RunTables.requireResponses(test, observed, "--predicted", columns);
    InputSpace space = inputs.resolveFirst(List.of(train.columns(), test.columns()), context);
    RunTables.requireInputs(test, space, train.location());
    inputs.requireSameInputs(test.columns(), space, context);
    RunTables.requireNoInput(test, observed, space);
    KernelChoice choice = kernels.apply(space.dimension());
    ErrorModel errors = choice.errorModel(fitting);
    Points trainPoints = trainingPoints(space, choice, context);
    Points testPoints = space.read(test, context);
    double[] responses = RunTables.observed(test, observed);
    List<Residuals> fitted = new ArrayList<>();
    List<Residuals> tested = new ArrayList<>();
    for (String column : columns) {
      fitted.add(training(trainPoints, column, choice, context));
      tested.add(Residuals.of(testPoints, responses, test.numbers(test.column(column))));
    }
    List<Predictions> sampled =
        predictions == null
            ? List.of()
            : RunTables.predictions(inputs.open(predictions), space, columns, context);

    context.warnIfSlow();
    List<Assessment> results = new ArrayList<>();
    for (int k = 0; k < columns.size(); k++) {
      context.stage(
          "fitting the errors of %s in %s"
              .formatted(columns.get(k), Words.count(space.dimension(), "input")));
      Predictions own = sampled.isEmpty() ? null : sampled.get(k);
      results.add(assess(fitted.get(k), tested.get(k), space.distribution(), errors, own));
    }
    List<Model> models =
        Ranking.of(results).places().stream()
            .map(
                place ->
                    new Model(
                        columns.get(place.model()),
                        results.get(place.model()),
                        place.probabilityBest()))
            .toList();
    List<String> warnings = context.messagesOf(() -> check(models, context));
    return new Tested(space, choice, models, train.rowCount(), hasObserved(), warnings);
  }

  /**
   * Raises the warnings about assessed models. One that holds for some of the models only starts
   * with their column.
   */
  public static void check(List<Model> models, JobContext context) {
    for (Model model : models) {
      for (Warning warning : model.result.codedWarnings()) {
        if (!models.stream().allMatch(each -> each.result.warnings().contains(warning.message()))) {
          context.warn(
              new CodedWarning(
                  warning.code(),
                  warning.inputs(),
                  names -> model.column + ": " + warning.message(names)));
        } else if (model.equals(models.get(0))) {
          context.warn(warning);
        }
      }
    }
    Assessment best = models.get(0).result;
    TestWeights weights = best.weights();
    context.warnOfJitter(weights.jitter());
    if (weights.pointsOnTraining() > 0) {
      context.warn(
          Code.TEST_POINTS_ON_TRAINING,
          weights.pointsOnTraining()
              + " of the test points lie on training points, and get weight 0");
    }
    if (weights.integrationError() > NOTABLE_INTEGRATION_ERROR) {
      context.warn(
          Code.INTEGRATION_ERROR,
          "numerical integration leaves the weighted ISE uncertain by about %s%%"
              .formatted(Words.figure(100 * weights.integrationError())));
    }
    if (best.estimate(Estimator.PLAIN).q2().isEmpty()) {
      context.warn(
          Code.CONSTANT_RESPONSE, "the observed test responses are all equal, so Q² is undefined");
    }
  }

  /** Assesses a column of left-out predictions, or without one Drover's own kriging. */
  public LeftOut leaveOneOut(@Nullable String column, JobContext context) {
    ColumnRoles roles = inputs.roles();
    if (column != null) {
      RunTables.requireResponses(train, roles.observed(), "--leave-one-out", List.of(column));
    }
    double[] observed = RunTables.observed(train, roles.observed());
    InputSpace space =
        inputs
            .with(column == null ? roles : roles.ignoring(column))
            .resolve(List.of(train.columns()), context);
    RunTables.requireNoInput(train, roles.observed(), space);
    KernelChoice choice = kernels.apply(space.dimension());
    ErrorModel errors = choice.errorModel(fitting);
    Points points = trainingPoints(space, choice, context);
    Distribution where = space.distribution();
    context.warnIfSlow();
    context.stage("fitting kriging to " + Words.count(points.size(), "run"));
    if (column != null) {
      Residuals residuals = Residuals.of(points, observed, train.numbers(train.column(column)));
      String model = "the one whose left-out predictions are in " + column;
      LeaveOneOut result = LeaveOneOut.of(residuals, where, errors);
      return new LeftOut(
          space,
          result,
          model,
          points.size(),
          context.messagesOf(() -> result.codedWarnings().forEach(context::warn)));
    }
    if (train.find(roles.predicted().get(0)).isPresent()) {
      context.warn(
          Code.OWN_MODEL_ASSESSED,
          "without --test or --leave-one-out, the model is Drover's own kriging of %s, and not"
                  .formatted(roles.observed())
              + " the one in the column "
              + roles.predicted().get(0));
    }
    Kriging kriging = ErrorFit.of(errors).kriging(points, observed, where);
    String model =
        "kriging of %s; %s; nugget %s"
            .formatted(
                roles.observed(),
                Words.kernel(inScaledUnits(kriging.kernel(), where)),
                Words.figure(kriging.nugget()));
    LeaveOneOut result = LeaveOneOut.of(kriging, where);
    Stream<Warning> warnings =
        result.codedWarnings().stream()
            .map(
                warning ->
                    warning.code() == Code.DOMINANT_ROWS
                        ? dominantRows(kriging, points).orElse(warning)
                        : warning);
    return new LeftOut(
        space,
        result,
        model,
        kriging.points().size(),
        context.messagesOf(() -> warnings.forEach(context::warn)));
  }

  /** The model has dropped the copies among the rows, so its own numbers are not the table's. */
  private static Optional<Warning> dominantRows(Kriging kriging, Points table) {
    IntUnaryOperator inTable =
        row ->
            IntStream.range(0, table.size())
                .filter(i -> Arrays.equals(table.row(i), kriging.points().row(row)))
                .findFirst()
                .orElse(row);
    return DominantRows.amongRuns(
        kriging.responses(),
        kriging.leaveOneOutResiduals(),
        row -> DominantRows.rowsOf("the training runs").apply(inTable.applyAsInt(row)));
  }

  /** Length scales that differ by rounding alone were one before they took the inputs' units. */
  private static Kernel inScaledUnits(Kernel kernel, Distribution where) {
    Kernel scaled = ErrorFit.inScaledUnits(kernel, where.scales());
    double[] lengths = scaled.lengthScales();
    return Arrays.stream(lengths).allMatch(length -> Math.abs(length / lengths[0] - 1) < 1e-12)
        ? scaled.withLengthScales(lengths[0])
        : scaled;
  }

  private Points trainingPoints(InputSpace space, KernelChoice choice, JobContext context) {
    Points points = space.read(train, context);
    if (!choice.isGiven() && points.distinctRows().length < MIN_TO_FIT) {
      throw new InputException(
          "%s has fewer than %s distinct points, too few to fit a length scale: give --length-scale"
              .formatted(train.location(), MIN_TO_FIT));
    }
    return points;
  }

  /**
   * Reads the training runs. Without predictions the model is taken to interpolate, and with
   * nothing to fit the points alone will do.
   */
  private Residuals training(
      Points points, String column, KernelChoice choice, JobContext context) {
    OptionalInt predicted = train.find(column);
    boolean fits = !choice.isGiven() || choice.nugget().isEmpty();
    double[] observed =
        fits || predicted.isPresent() || hasObserved()
            ? RunTables.observed(train, inputs.roles().observed())
            : new double[points.size()];
    if (predicted.isEmpty()) {
      context.warn(
          Code.INTERPOLATION_ASSUMED,
          "%s has no column \"%s\", so the model is taken to interpolate"
              .formatted(train.location(), column));
      return Residuals.of(points, observed, observed);
    }
    return Residuals.of(points, observed, train.numbers(predicted.getAsInt()));
  }

  private boolean hasObserved() {
    return train.find(inputs.roles().observed()).isPresent();
  }
}
