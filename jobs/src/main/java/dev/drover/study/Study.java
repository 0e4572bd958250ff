package dev.drover.study;

import dev.drover.NumericalException;
import dev.drover.TooLargeException;
import dev.drover.assess.Assessment;
import dev.drover.assess.LeaveOneOut;
import dev.drover.criteria.Criterion;
import dev.drover.criteria.Score;
import dev.drover.distribution.internal.Coding;
import dev.drover.kernel.Kernel;
import dev.drover.linalg.internal.Memory;
import dev.drover.optimize.Optimizer;
import dev.drover.optimize.Optimum;
import dev.drover.points.Points;
import dev.drover.quadrature.Integral;
import dev.drover.split.Split;
import dev.drover.split.Splitter;
import dev.drover.split.TestSize;
import dev.drover.study.internal.AdaptiveJob;
import dev.drover.study.internal.AssessJob;
import dev.drover.study.internal.DesignJob;
import dev.drover.study.internal.DesignMethod;
import dev.drover.study.internal.IntegrateJob;
import dev.drover.study.internal.JobContext;
import dev.drover.study.internal.KernelChoice;
import dev.drover.study.internal.OptimizeJob;
import dev.drover.study.internal.SampleJob;
import dev.drover.study.internal.ScoreJob;
import dev.drover.study.internal.SplitChoice;
import dev.drover.study.internal.SplitColumns;
import dev.drover.study.internal.SplitJob;
import dev.drover.study.internal.TuningChoice;
import dev.drover.study.internal.input.ColumnRoles;
import dev.drover.study.internal.input.InputSource;
import dev.drover.study.internal.input.InputSpace;
import dev.drover.study.internal.input.PointReader;
import dev.drover.study.internal.input.RunTables;
import dev.drover.study.internal.runs.Found;
import dev.drover.study.internal.runs.Request;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A user's problem: which columns are inputs and responses, and how the inputs are distributed.
 * Each job is one call, with the defaults and the result of the command of the same name.
 *
 * <pre>{@code
 * Study study = Study.after("runs.csv").over("flood.conf").withObserved("level");
 * Points next = study.design(20).value();
 * Result<Assessment> result = study.assess("test.csv");
 * }</pre>
 *
 * <p>Files are paths or URIs. Bad input causes an {@link IllegalArgumentException} with the
 * command's message, which calls each setting by its option. A problem beyond double precision
 * causes a {@link NumericalException}, and one beyond the memory a {@link TooLargeException}.
 * Instances are immutable.
 */
public final class Study {
  private final @Nullable Location train;
  private final InputSource inputs;
  private final KernelChoice kernel;
  private final long seed;
  private final boolean skipsFailed;

  private Study(
      @Nullable Location train,
      InputSource inputs,
      KernelChoice kernel,
      long seed,
      boolean skipsFailed) {
    this.train = train;
    this.skipsFailed = skipsFailed;
    this.inputs = inputs;
    this.kernel = kernel;
    this.seed = seed;
  }

  private Study(@Nullable Location train, @Nullable Integer dimension) {
    this(
        train,
        new InputSource(ColumnRoles.USUAL, null, dimension),
        KernelChoice.USUAL,
        JobContext.DEFAULT_SEED,
        false);
  }

  /** Returns the study of a table of runs, by default in the unit cube. */
  public static Study after(String runs) {
    return new Study(InputException.translated(() -> Location.of(runs)), null);
  }

  /** Returns the study of so many inputs without runs, by default in the unit cube. */
  public static Study ofDimension(int dimension) {
    return new Study(null, dimension);
  }

  /**
   * Says where accuracy matters.
   *
   * @param distribution a {@code .conf} of marginals, a table of samples, or {@code unit}
   */
  public Study over(String distribution) {
    Location file = InputException.translated(() -> InputSource.fileOf(distribution));
    return new Study(
        train,
        new InputSource(inputs.roles(), file, inputs.dimension()),
        kernel,
        seed,
        skipsFailed);
  }

  /** Names the input columns. By default they are all that have no other role. */
  public Study withInputs(String... columns) {
    return with(inputs.roles().withInputs(List.of(columns)));
  }

  /** Names columns that are no inputs, beside any that were named before. */
  public Study ignoring(String... columns) {
    return with(
        inputs
            .roles()
            .withIgnored(
                Stream.concat(inputs.roles().ignored().stream(), Stream.of(columns)).toList()));
  }

  /** Names the column of true responses, by default {@code y}. */
  public Study withObserved(String column) {
    return with(inputs.roles().withObserved(column));
  }

  /** Names the column of the model's predictions, by default {@code yhat}. */
  public Study withPredicted(String column) {
    return with(inputs.roles().withPredicted(List.of(column)));
  }

  /**
   * Names several responses, and in the same order the predictions of each, for {@link
   * #assessAll(String)}.
   */
  public Study withResponses(List<String> observed, List<String> predicted) {
    return with(
        inputs
            .roles()
            .withObserved(String.join(",", observed))
            .withPredicted(List.copyOf(predicted)));
  }

  /**
   * Names the column of the model's own standard deviations for each response, which is no input.
   * See {@link Findings#predictedSd}.
   */
  public Study withPredictedSd(String... columns) {
    return with(inputs.roles().withDeviations(List.of(columns)));
  }

  /** Takes the rows that share their inputs for one run's curve over a column, such as time. */
  public Study along(String column) {
    return with(inputs.roles().withAlong(column));
  }

  /**
   * Takes rows without a response for failed runs. A design then avoids where runs fail, and an
   * assessment is of the rest.
   */
  public Study skippingFailed() {
    return new Study(train, inputs, kernel, seed, true);
  }

  private Study with(ColumnRoles roles) {
    return new Study(train, inputs.with(roles), kernel, seed, skipsFailed);
  }

  /** Sets the kernel, with length scales in scaled units. Nothing is then fitted. */
  public Study with(Kernel given) {
    return new Study(train, inputs, KernelChoice.given(given), seed, skipsFailed);
  }

  /** Sets the seed, by default 1. */
  public Study withSeed(long other) {
    return new Study(train, inputs, kernel, other, skipsFailed);
  }

  /** Picks so many points to run next, by herding. */
  public Result<Points> design(int size) {
    return design(size, "herding");
  }

  /**
   * Picks by another method.
   *
   * @param method as {@code design --method} takes it, such as {@code imse} or {@code sobol}
   */
  public Result<Points> design(int size, String method) {
    return run(
        context -> {
          DesignJob.Outcome found = design(size, method, context);
          return values(found.space(), found.design().selection().points(), "designCells");
        });
  }

  /**
   * Does the same for inputs of any kind, and gives the cells that the command writes: a row for
   * each point.
   */
  public Result<List<List<String>>> designCells(int size, String method) {
    return run(context -> design(size, method, context).cells());
  }

  /**
   * Picks test points where they tell most about the model's error, as {@code design --method
   * adaptive} does.
   *
   * @param predictions a table of the model's predictions on a {@link #sample}, among whose rows it
   *     picks
   * @param test a table of the test runs so far, or null before any
   * @return the cells that the command writes: a row for each point
   */
  public Result<List<List<String>>> designAdaptively(
      int size, String predictions, @Nullable String test) {
    return run(
        context ->
            new AdaptiveJob(
                    assessment(),
                    test == null ? null : Location.of(test),
                    Location.of(predictions),
                    null,
                    Request.USUAL,
                    size,
                    false,
                    seed)
                .run(names -> {}, context)
                .cells());
  }

  private DesignJob.Outcome design(int size, String method, JobContext context) {
    return new DesignJob(
            DesignMethod.named(method),
            size,
            train,
            null,
            false,
            skipsFailed,
            inputs,
            any -> kernel,
            seed)
        .run(names -> {}, context);
  }

  /** Returns points in the user's units. */
  private static Points values(InputSpace space, Points points, String otherwise) {
    PointReader reader = space.reader();
    if (!reader.isNumeric()) {
      throw new IllegalArgumentException(
          "points hold no categories, dates or gaps: call " + otherwise);
    }
    return reader.isPlain()
        ? points
        : Points.of(
            Arrays.stream(points.toArray())
                .map(reader.encoding()::decode)
                .toArray(double[][]::new));
  }

  /**
   * Searches for the best so many new points. They keep the search's order, as with {@code --order
   * none}.
   *
   * @param settings changes the search last of all, as {@code search -> search.withSteps(99)}
   */
  public Result<Optimum> optimize(
      Criterion criterion, int size, UnaryOperator<Optimizer> settings) {
    requireNoCurves();
    OptimizeJob job =
        new OptimizeJob(
            List.of(criterion),
            size,
            null,
            train,
            null,
            inputs,
            any -> kernel,
            TuningChoice.NONE,
            settings,
            seed);
    return run(context -> job.run(false, Study::requireCoordinatesAreValues, context).optimum());
  }

  private static void requireCoordinatesAreValues(PointReader reader) {
    if (!reader.isNumeric()
        || reader.inputs().stream().anyMatch(input -> input.coding() instanceof Coding.Logarithm)) {
      throw new IllegalArgumentException(
          "an optimum holds no categories, dates, gaps or log-uniform inputs: call an Optimizer on the coordinates of a DistributionFile");
    }
  }

  /** Draws points at which to evaluate the model for {@link #assess(String, String)}. */
  public Result<Points> sample(int size) {
    return sample(size, (space, points) -> values(space, points, "sampleCells"));
  }

  /**
   * Does the same for inputs of any kind, and gives the cells that the command writes: a row for
   * each point.
   */
  public Result<List<List<String>>> sampleCells(int size) {
    return sample(size, InputSpace::cells);
  }

  private <T> Result<T> sample(int size, BiFunction<InputSpace, Points, T> form) {
    return run(
        context -> {
          SampleJob.Outcome found = new SampleJob(size, train, inputs, seed).run(context);
          Memory.require(
              (double) Double.BYTES * found.count() * found.space().dimension(),
              "a sample of " + found.count() + " points",
              "draw fewer");
          return form.apply(found.space(), found.sequence().first(found.count()));
        });
  }

  /** Estimates the model's error from a table of test runs. */
  public Result<Assessment> assess(String test) {
    return run(context -> assess(test, null, context).only());
  }

  /** Does the same with a table of the model's predictions on a {@link #sample}. */
  public Result<Assessment> assess(String test, String predictions) {
    return run(context -> assess(test, Location.of(predictions), context).only());
  }

  /**
   * Estimates the error of each response, with what is learnt of failed runs and the steps of
   * curves.
   */
  public Findings assessAll(String test) {
    return run(context -> assess(test, null, context)).value().published();
  }

  /** Does the same with a table of the model's predictions on a {@link #sample}. */
  public Findings assessAll(String test, String predictions) {
    return run(context -> assess(test, Location.of(predictions), context)).value().published();
  }

  private Found assess(String test, @Nullable Location predictions, JobContext context) {
    AssessJob.Tested found =
        assessment().run(RunTables.withRows(Location.of(test)), predictions, null, context);
    return new Found(found.space(), found.outcome(), found.runs(), context.warnings());
  }

  private AssessJob assessment() {
    return new AssessJob(runs(), inputs, any -> kernel, null, skipsFailed);
  }

  /** Estimates the error of Drover's own kriging of the runs, without a test set. */
  public Result<LeaveOneOut> leaveOneOut() {
    return run(context -> assessment().leaveOneOut(null, context).result());
  }

  /** Estimates the mean of the observed response over the distribution. */
  public Result<Integral> integrate() {
    requireNoCurves();
    return run(context -> new IntegrateJob(runs(), inputs, any -> kernel).run(context).integral());
  }

  /** Scores the runs as a design: without any criteria, by the usual ones. */
  public Result<Map<Criterion, Score>> score(Criterion... criteria) {
    requireNoCurves();
    return run(
        context ->
            new ScoreJob(runs(), List.of(criteria), inputs, any -> kernel, TuningChoice.NONE, seed)
                .run(context)
                .designs()
                .get(0)
                .scores());
  }

  /**
   * Splits the runs by their inputs: by a {@linkplain Splitter#balanced balanced} draw if they have
   * a response, and otherwise by support points. The table is its own distribution, and the study's
   * distribution and kernel play no part.
   */
  public Result<Split> split(TestSize size) {
    return split(size, List.of(), null);
  }

  /**
   * Does the same within strata, and with whole groups.
   *
   * @param strata the columns whose combinations of values each get their share of the test rows
   * @param group the column whose values keep rows in one part, or null for none
   */
  public Result<Split> split(TestSize size, List<String> strata, @Nullable String group) {
    requireNoCurves();
    SplitColumns columns = new SplitColumns(inputs.roles(), strata, group);
    SplitChoice choice = new SplitChoice(null, null, seed);
    return run(context -> new SplitJob(runsFile(), columns, choice, size).split(context));
  }

  private void requireNoCurves() {
    if (inputs.roles().along() != null) {
      throw new IllegalArgumentException(
          "this job would take each step of a curve for a run: leave out along, and to split curves, name a column as their group");
    }
  }

  private Table runs() {
    return RunTables.withRows(runsFile());
  }

  private Location runsFile() {
    if (train == null) {
      throw new IllegalArgumentException("this job needs runs: start from Study.after(file)");
    }
    return train;
  }

  private static <T> Result<T> run(Function<JobContext, T> job) {
    JobContext context = JobContext.silent();
    return new Result<>(InputException.translated(() -> job.apply(context)), context);
  }
}
