package dev.drover.study.internal;

import dev.drover.Warning;
import dev.drover.Warning.Code;
import dev.drover.assess.ErrorModel;
import dev.drover.assess.FailedRuns;
import dev.drover.assess.LeaveOneOut;
import dev.drover.assess.internal.DominantRows;
import dev.drover.assess.internal.runs.Evidence;
import dev.drover.assess.internal.runs.Pairing;
import dev.drover.assess.internal.runs.RunSet;
import dev.drover.assess.internal.weights.ErrorFit;
import dev.drover.distribution.Distribution;
import dev.drover.kernel.Kernel;
import dev.drover.kriging.Kriging;
import dev.drover.kriging.KrigingFit;
import dev.drover.points.Points;
import dev.drover.study.internal.input.ColumnRoles;
import dev.drover.study.internal.input.InputSource;
import dev.drover.study.internal.input.InputSpace;
import dev.drover.study.internal.input.PointTable;
import dev.drover.study.internal.input.RunTables;
import dev.drover.study.internal.runs.Assessor;
import dev.drover.study.internal.runs.RunReader;
import dev.drover.study.internal.runs.RunReader.Named;
import dev.drover.study.internal.runs.RunRows;
import dev.drover.table.internal.Columns;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the error of one or more models or responses: from test runs, or without them by
 * leave-one-out.
 *
 * @param kernels gives the model of the errors for a number of inputs
 * @param fitting how the length scales are fitted, unless in the usual way
 * @param skipsFailed whether a row without a response is a failed run, rather than a mistake
 */
public record AssessJob(
    Table train,
    InputSource inputs,
    IntFunction<KernelChoice> kernels,
    @Nullable UnaryOperator<KrigingFit> fitting,
    boolean skipsFailed) {
  private static final int MIN_TO_FIT = 3;

  /** How the tables of a job are read and assessed. */
  public record Setup(RunReader reader, KernelChoice choice, ErrorModel errors) {
    public InputSpace space() {
      return reader.space();
    }

    public List<String> observed() {
      return reader.pairings().stream().map(Pairing::observed).distinct().toList();
    }

    public Evidence evidence(RunReader.Read runs) {
      return new Evidence(runs.train(), runs.test(), runs.sample(), space().distribution(), errors);
    }
  }

  /**
   * The result with test runs.
   *
   * @param warnings the messages about the estimates
   */
  public record Tested(
      InputSpace space,
      KernelChoice choice,
      RunReader.Read runs,
      Assessor.Outcome outcome,
      List<String> warnings) {}

  /**
   * The result without them.
   *
   * @param model says which model was assessed
   */
  public record LeftOut(
      InputSpace space,
      LeaveOneOut result,
      String response,
      String model,
      int trainSize,
      Optional<FailedRuns> failures,
      List<String> warnings) {}

  /**
   * Assesses each column of predictions, with their values on a sample if a table has those.
   *
   * @param adaptive whether the test points were picked adaptively, if the user has said
   */
  public Tested run(
      Table test, @Nullable Location predictions, @Nullable Boolean adaptive, JobContext context) {
    Setup setup = setUp(test, List.of(), context);
    setup.reader.pairings().forEach(pair -> checkTraining(pair, setup.choice, context));
    RunReader.Read runs =
        read(setup, test, Optional.ofNullable(predictions).map(inputs::open), context);
    return assess(
        setup,
        new RunReader.Read(
            runs.train(), runs.test().adaptive(adaptive), runs.sample(), runs.steps()),
        context);
  }

  /**
   * Checks the tables, and settles the roles of their columns.
   *
   * @param test absent before any test run, when the training table must have the responses
   * @param others further tables, in which a column that is named may be
   */
  public Setup setUp(@Nullable Table test, List<Columns> others, JobContext context) {
    ColumnRoles roles = inputs.roles();
    Table observing = test != null ? test : train;
    List<String> observed = roles.observed(observing.columns());
    observed.forEach(name -> observing.columns().column(name, "--observed"));
    List<Pairing> pairings = Pairing.of(observed, roles.predicted(), roles.deviations());
    List<String> predicted =
        roles.predicted().stream()
            .filter(
                name ->
                    test != null
                        || Stream.concat(Stream.of(train.columns()), others.stream())
                            .anyMatch(table -> table.find(name).isPresent()))
            .toList();
    RunTables.requireResponses(
        observing,
        observed,
        "--predicted",
        predicted.stream().filter(name -> test != null || train.find(name).isPresent()).toList());
    InputSpace space =
        inputs
            .with(predicted.size() < pairings.size() ? roles.withPredicted(predicted) : roles)
            .resolveFirst(
                Stream.concat(Stream.of(train.columns(), observing.columns()), others.stream())
                    .toList(),
                context);
    RunTables.requireInputs(observing, space, train.location());
    inputs.requireSameInputs(observing.columns(), space, context);
    observed.forEach(name -> RunTables.requireNoInput(observing, name, space));
    KernelChoice choice = space.kernel(kernels);
    ErrorModel errors = choice.errorModel(fitting);
    space.check(train, context);
    if (test != null) {
      space.check(test, context);
    }
    return new Setup(new RunReader(space, pairings, roles.along(), skipsFailed), choice, errors);
  }

  /** Reads the runs, and any predictions. */
  public RunReader.Read read(
      Setup setup, @Nullable Table test, Optional<PointTable> sample, JobContext context) {
    requireResponses(test != null ? test : train, setup.observed());
    if (test != null) {
      inputs.roles().deviations().forEach(name -> RunTables.requireDeviations(test, name));
    }
    RunReader.Read runs =
        setup.reader.read(
            Named.of(train, train.columns()),
            test == null ? Named.NO_TESTS : Named.of(test, test.columns()),
            sample.map(table -> Named.of(table, table.columns())).orElse(null),
            context);
    requireEnough(runs.train(), setup.choice);
    context.warnIfSlow();
    return runs;
  }

  /** Assesses runs that have been read. Any failed ones count, whatever the job was told. */
  public Tested assess(Setup setup, RunReader.Read runs, JobContext context) {
    int earlier = context.warnings().size();
    Evidence evidence = setup.evidence(runs);
    Assessor.Outcome outcome =
        new Assessor(evidence, skipsFailed || evidence.hasFailures())
            .run(setup.reader.pairings(), context);
    return new Tested(
        setup.space(),
        setup.choice,
        runs,
        outcome,
        context.messages().stream().skip(earlier).toList());
  }

  /**
   * Without predictions the model is taken to interpolate, and with nothing to fit the points alone
   * will do.
   */
  public void checkTraining(Pairing pair, KernelChoice choice, JobContext context) {
    boolean predicts = train.find(pair.predicted()).isPresent();
    boolean fits = !choice.isGiven() || choice.nugget().isEmpty() || inputs.roles().along() != null;
    if (fits || predicts || train.find(pair.observed()).isPresent()) {
      requireResponses(train, List.of(pair.observed()));
    }
    if (!predicts) {
      context.warn(
          Code.INTERPOLATION_ASSUMED,
          "%s has no column \"%s\", so the model is taken to interpolate"
              .formatted(train.location(), pair.predicted()));
    }
  }

  private void requireResponses(Table table, List<String> observed) {
    for (String name : observed) {
      table.columns().column(name, "--observed");
      if (!skipsFailed) {
        RunTables.observed(table, name, RunTables.IF_FAILED);
      }
    }
  }

  private void requireEnough(RunSet runs, KernelChoice choice) {
    Assessor.requireSuccess(runs);
    if (!choice.isGiven() && runs.points().distinctRows().length < MIN_TO_FIT) {
      throw new InputException(
          "%s has fewer than %s distinct points, too few to fit a length scale: give --length-scale"
              .formatted(train.location(), MIN_TO_FIT));
    }
  }

  /** Assesses a column of left-out predictions, or without one Drover's own kriging. */
  public LeftOut leaveOneOut(@Nullable String column, JobContext context) {
    ColumnRoles roles = inputs.roles();
    if (roles.along() != null || roles.observed(train.columns()).size() > 1) {
      throw new InputException("curves and several responses need test runs: give --test FILE");
    }
    List<String> observed = List.of(roles.observed());
    List<String> predicted = Stream.ofNullable(column).toList();
    RunTables.requireResponses(train, observed, "--leave-one-out", predicted);
    requireResponses(train, observed);
    InputSpace space =
        inputs
            .with(column == null ? roles : roles.ignoring(column))
            .resolve(List.of(train.columns()), context);
    RunTables.requireNoInput(train, roles.observed(), space);
    KernelChoice choice = space.kernel(kernels);
    ErrorModel errors = choice.errorModel(fitting);
    space.check(train, context);
    RunSet runs =
        new RunRows.Layout(space.reader(), null, observed, predicted, skipsFailed)
            .read(train, train.location().toString())
            .asRuns();
    requireEnough(runs, choice);
    context.warnIfSlow();
    context.stage("fitting kriging to " + Words.count(runs.size(), "run"));
    Optional<FailedRuns> failures =
        skipsFailed
            ? Optional.of(FailedRuns.of(runs.points(), runs.failed(), space.distribution()))
            : Optional.empty();
    Distribution where = failures.map(FailedRuns::succeeding).orElse(space.distribution());
    if (column != null) {
      String model = "the one whose left-out predictions are in " + column;
      LeaveOneOut result = LeaveOneOut.of(runs.residuals(roles.observed(), column), where, errors);
      return new LeftOut(
          space,
          result,
          roles.observed(),
          model,
          runs.size(),
          failures,
          context.messagesOf(() -> result.codedWarnings().forEach(context::warn)));
    }
    warnIfModelIsUnused(roles, context);
    Kriging kriging =
        ErrorFit.of(errors).kriging(runs.points(), runs.column(roles.observed()).values(), where);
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
                        ? dominantRows(kriging, runs).orElse(warning)
                        : warning);
    return new LeftOut(
        space,
        result,
        roles.observed(),
        model,
        kriging.points().size(),
        failures,
        context.messagesOf(() -> warnings.forEach(context::warn)));
  }

  private void warnIfModelIsUnused(ColumnRoles roles, JobContext context) {
    if (train.find(roles.predicted().get(0)).isPresent()) {
      context.warn(
          Code.OWN_MODEL_ASSESSED,
          "without --test or --leave-one-out, the model is Drover's own kriging of %s, and not"
                  .formatted(roles.observed())
              + " the one in the column "
              + roles.predicted().get(0));
    }
  }

  /** The model has dropped the copies among the rows, so its own numbers are not the table's. */
  private static Optional<Warning> dominantRows(Kriging kriging, RunSet runs) {
    Points table = runs.points();
    IntUnaryOperator inTable =
        row ->
            IntStream.range(0, table.size())
                .filter(i -> Arrays.equals(table.row(i), kriging.points().row(row)))
                .findFirst()
                .orElse(row);
    return DominantRows.amongRuns(
        kriging.responses(),
        kriging.leaveOneOutResiduals(),
        row ->
            DominantRows.rowsOf("the training runs")
                .apply(runs.firstRows()[inTable.applyAsInt(row)]));
  }

  /** Length scales that differ by rounding alone were one before they took the inputs' units. */
  private static Kernel inScaledUnits(Kernel kernel, Distribution where) {
    Kernel scaled = ErrorFit.inScaledUnits(kernel, where.scales());
    double[] lengths = scaled.lengthScales();
    return Arrays.stream(lengths).allMatch(length -> Math.abs(length / lengths[0] - 1) < 1e-12)
        ? scaled.withLengthScales(lengths[0])
        : scaled;
  }
}
