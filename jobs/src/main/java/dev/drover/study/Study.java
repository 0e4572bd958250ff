package dev.drover.study;

import dev.drover.NumericalException;
import dev.drover.TooLargeException;
import dev.drover.assess.Assessment;
import dev.drover.assess.LeaveOneOut;
import dev.drover.criteria.Criterion;
import dev.drover.criteria.Score;
import dev.drover.kernel.Kernel;
import dev.drover.linalg.internal.Memory;
import dev.drover.optimize.Optimizer;
import dev.drover.optimize.Optimum;
import dev.drover.points.Points;
import dev.drover.quadrature.Integral;
import dev.drover.split.Split;
import dev.drover.split.Splitter;
import dev.drover.split.TestSize;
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
import dev.drover.study.internal.input.RunTables;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.Table;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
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

  private Study(@Nullable Location train, InputSource inputs, KernelChoice kernel, long seed) {
    this.train = train;
    this.inputs = inputs;
    this.kernel = kernel;
    this.seed = seed;
  }

  private Study(@Nullable Location train, @Nullable Integer dimension) {
    this(
        train,
        new InputSource(ColumnRoles.USUAL, null, dimension),
        KernelChoice.USUAL,
        JobContext.DEFAULT_SEED);
  }

  /** Returns the study of a table of runs, by default in the unit cube. */
  public static Study after(String runs) {
    return new Study(checked(() -> Location.of(runs)), null);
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
    Location file = checked(() -> InputSource.fileOf(distribution));
    return new Study(
        train, new InputSource(inputs.roles(), file, inputs.dimension()), kernel, seed);
  }

  /** Names the input columns. By default they are all that have no other role. */
  public Study withInputs(String... columns) {
    ColumnRoles now = inputs.roles();
    return with(
        new ColumnRoles(List.of(columns), now.ignored(), now.observedName(), now.predictedNames()));
  }

  /** Names columns that are no inputs, beside any that were named before. */
  public Study ignoring(String... columns) {
    ColumnRoles now = inputs.roles();
    List<String> all = Stream.concat(now.ignored().stream(), Stream.of(columns)).toList();
    return with(new ColumnRoles(now.inputs(), all, now.observedName(), now.predictedNames()));
  }

  /** Names the column of true responses, by default {@code y}. */
  public Study withObserved(String column) {
    ColumnRoles now = inputs.roles();
    return with(new ColumnRoles(now.inputs(), now.ignored(), column, now.predictedNames()));
  }

  /** Names the column of the model's predictions, by default {@code yhat}. */
  public Study withPredicted(String column) {
    ColumnRoles now = inputs.roles();
    return with(new ColumnRoles(now.inputs(), now.ignored(), now.observedName(), List.of(column)));
  }

  private Study with(ColumnRoles roles) {
    return new Study(train, inputs.with(roles), kernel, seed);
  }

  /** Sets the kernel, with length scales in scaled units. Nothing is then fitted. */
  public Study with(Kernel given) {
    return new Study(train, inputs, KernelChoice.given(given), seed);
  }

  /** Sets the seed, by default 1. */
  public Study withSeed(long other) {
    return new Study(train, inputs, kernel, other);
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
        context ->
            new DesignJob(
                    DesignMethod.named(method),
                    size,
                    train,
                    null,
                    false,
                    inputs,
                    any -> kernel,
                    seed)
                .run(names -> {}, context)
                .design()
                .selection()
                .points());
  }

  /**
   * Searches for the best so many new points. They keep the search's order, as with {@code --order
   * none}.
   *
   * @param settings changes the search last of all, as {@code search -> search.withSteps(99)}
   */
  public Result<Optimum> optimize(
      Criterion criterion, int size, UnaryOperator<Optimizer> settings) {
    return run(
        context ->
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
                    seed)
                .run(false, context)
                .optimum());
  }

  /** Draws points at which to evaluate the model for {@link #assess(String, String)}. */
  public Result<Points> sample(int size) {
    return run(
        context -> {
          SampleJob.Outcome found = new SampleJob(size, train, inputs, seed).run(context);
          Memory.require(
              (double) Double.BYTES * found.count() * found.space().dimension(),
              "a sample of " + found.count() + " points",
              "draw fewer");
          return found.sequence().first(found.count());
        });
  }

  /** Estimates the model's error from a table of test runs. */
  public Result<Assessment> assess(String test) {
    return run(context -> assess(test, null, context));
  }

  /** Does the same with a table of the model's predictions on a {@link #sample}. */
  public Result<Assessment> assess(String test, String predictions) {
    return run(context -> assess(test, Location.of(predictions), context));
  }

  private Assessment assess(String test, @Nullable Location predictions, JobContext context) {
    AssessJob job = new AssessJob(runs(), inputs, any -> kernel, null);
    return job.run(RunTables.withRows(Location.of(test)), predictions, context)
        .models()
        .get(0)
        .result();
  }

  /** Estimates the error of Drover's own kriging of the runs, without a test set. */
  public Result<LeaveOneOut> leaveOneOut() {
    return run(
        context ->
            new AssessJob(runs(), inputs, any -> kernel, null).leaveOneOut(null, context).result());
  }

  /** Estimates the mean of the observed response over the distribution. */
  public Result<Integral> integrate() {
    return run(context -> new IntegrateJob(runs(), inputs, any -> kernel).run(context).integral());
  }

  /** Scores the runs as a design: without any criteria, by the usual ones. */
  public Result<Map<Criterion, Score>> score(Criterion... criteria) {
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
    SplitColumns columns = new SplitColumns(inputs.roles(), strata, group);
    SplitChoice choice = new SplitChoice(null, null, seed);
    return run(
        context ->
            new SplitJob(runsFile(), columns, choice, size, null).run(rows -> {}, context).split());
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
    return new Result<>(checked(() -> job.apply(context)), context);
  }

  /** Turns the internal exception for bad input into one that users can name. */
  static <T extends @Nullable Object> T checked(Supplier<T> reading) {
    try {
      return reading.get();
    } catch (InputException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }
}
