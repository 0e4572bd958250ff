package dev.drover.study.internal;

import dev.drover.Warning.Code;
import dev.drover.assess.FailedRuns;
import dev.drover.assess.internal.runs.RunSet;
import dev.drover.criteria.Criterion;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Overlap;
import dev.drover.points.Points;
import dev.drover.points.Sobol;
import dev.drover.study.internal.input.ColumnRoles;
import dev.drover.study.internal.input.InputSource;
import dev.drover.study.internal.input.InputSpace;
import dev.drover.study.internal.input.PointTable;
import dev.drover.study.internal.input.RunTables;
import dev.drover.study.internal.input.TableWarnings;
import dev.drover.study.internal.runs.Assessor;
import dev.drover.study.internal.runs.RunRows;
import dev.drover.study.internal.runs.Steps;
import dev.drover.table.internal.Columns;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.Table;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Picks the next points to run, from a user's files.
 *
 * @param candidates a table or {@code sobol:N}: absent for the default
 * @param keepsColumns whether the picks are wanted with all the columns of their table
 * @param skipsFailed whether to keep away from where training runs have no response
 * @param kernels gives the kernel for a number of inputs
 */
public record DesignJob(
    DesignMethod method,
    int size,
    @Nullable Location train,
    @Nullable String candidates,
    boolean keepsColumns,
    boolean skipsFailed,
    InputSource inputs,
    IntFunction<KernelChoice> kernels,
    long seed) {
  /**
   * Without a table, so many points are screened for their risk of failing, or else the next so
   * many for each pick.
   */
  private static final int SCREENED = 1 << 13;

  private static final int SCREENED_PER_PICK = 8;

  /**
   * The picks, and the inputs that they are in.
   *
   * @param cells those of the inputs at each pick
   * @param kept their rows with all columns, if those were asked for
   */
  public record Outcome(
      InputSpace space,
      DesignMethod method,
      Designer.Design design,
      List<List<String>> cells,
      Optional<Table> kept,
      Optional<FailedRuns> failures) {
    /** Looks up the cells of the picks, in the table that they are from if there is one. */
    static Outcome of(
        InputSpace space,
        DesignMethod method,
        Designer.Design design,
        Optional<PointTable> pool,
        boolean keepsColumns,
        Optional<FailedRuns> failures) {
      Points picks = design.selection().points();
      Optional<Table> rows =
          keepsColumns || !space.reader().isPlain()
              ? pool.map(from -> from.rows(design.rows()))
                  .or(() -> space.sample().map(any -> space.rowsOfSample(picks)))
              : Optional.empty();
      return new Outcome(
          space,
          method,
          design,
          rows.filter(any -> !space.reader().isPlain())
              .map(space::cells)
              .orElseGet(() -> space.cells(picks)),
          rows.filter(any -> keepsColumns),
          failures);
    }
  }

  /**
   * The training points that count, with the responses that a kernel is fitted to, and the points
   * of failed runs.
   */
  private record Training(Points points, double @Nullable [] responses, Points failed) {}

  /** Refuses a size below 1. */
  public DesignJob {
    requireSize(size);
    if (method.isAdaptive()) {
      throw new InputException(
          "the adaptive method needs the model's predictions: call designAdaptively");
    }
  }

  static void requireSize(int size) {
    if (size < 1) {
      throw new InputException("--size must be at least 1, not " + size);
    }
  }

  /** Runs the job. The check may refuse the names of the inputs before any long work. */
  public Outcome run(Consumer<List<String>> check, JobContext context) {
    Table table = inputs.readIfGiven(train);
    Optional<PointTable> pool =
        Optional.ofNullable(CandidateSource.file(candidates)).map(inputs::open);
    List<Columns> tables =
        Stream.concat(
                Stream.ofNullable(table).map(Table::columns),
                pool.stream().map(PointTable::columns))
            .toList();
    InputSpace space = inputs.resolve(tables, context);
    Distribution where = space.distribution();
    CandidateSource source =
        pool.map(file -> CandidateSource.of(file, space))
            .orElseGet(
                () ->
                    candidates == null
                        ? CandidateSource.byDefault(where, seed)
                        : CandidateSource.sobol(candidates, where, seed));
    KernelChoice choice = space.kernel(kernels);
    Training earlier = training(table, space, choice, context);
    Overlap.warning(where, earlier.points.concat(earlier.failed), "the training points")
        .ifPresent(context::warn);
    check.accept(space.names());
    if (keepsColumns && pool.or(space::sample).isEmpty()) {
      throw new InputException(
          "--keep-columns needs a table to pick from: give one as --candidates or --distribution");
    }

    if (!method.usesKernel() && choice.differsFromUsual(earlier.points, size)) {
      context.warn(
          Code.KERNEL_UNUSED,
          "--method %s picks without a kernel, so --kernel, --form and --length-scale change only the discrepancy that is reported"
              .formatted(Names.of(method.kind())));
    }
    context.stage("picking points");
    Optional<FailedRuns> failures =
        Optional.of(earlier)
            .filter(runs -> skipsFailed)
            .map(runs -> FailedRuns.of(runs.points, runs.failed, where));
    Designer designer =
        new Designer(
            method, where, earlier.points, earlier.responses, choice, size, seed, candidates);
    Designer.Design design =
        earlier.failed.size() == 0 && (pool.isEmpty() || space.constraints().isEmpty())
            ? designer.pick(source, context)
            : designer.pick(
                space.allowed(screened(source, space), context), failures, earlier.failed, context);
    context.warnOfJitter(design.selection().jitter());

    return Outcome.of(space, method, design, pool, keepsColumns, failures);
  }

  private Points screened(CandidateSource source, InputSpace space) {
    if (method.kind() instanceof PlainDesign plain && plain.isConstructed()) {
      throw new InputException(
          "--method %s makes its own points, and so can neither take candidates nor keep out of where runs fail: sobol, random and the rules can"
              .formatted(Names.of(plain)));
    }
    return (candidates == null && space.sample().isEmpty()
            ? CandidateSource.sobol(
                CandidateSource.SOBOL
                    + Math.min(Sobol.LENGTH, Math.max(SCREENED, (long) SCREENED_PER_PICK * size)),
                space.distribution(),
                seed)
            : source)
        .points();
  }

  /**
   * Reads the training runs. A curve counts once, and a failed run as a point like any other unless
   * those are skipped.
   */
  private Training training(
      @Nullable Table table, InputSpace space, KernelChoice choice, JobContext context) {
    Points none = Points.empty(space.dimension());
    if (table == null) {
      if (skipsFailed) {
        throw new InputException("--skip-failed learns from the training runs: give --train FILE");
      }
      return new Training(none, null, none);
    }
    ColumnRoles roles = inputs.roles();
    List<String> observed = roles.observed(table.columns());
    boolean fits =
        !choice.isGiven()
            && method.kind() instanceof Criterion
            && observed.size() == 1
            && roles.along() == null
            && (roles.observedName() != null || table.find(roles.observed()).isPresent());
    space.check(table, context);
    if (skipsFailed) {
      observed.forEach(name -> table.columns().column(name, "--observed"));
    } else if (fits) {
      RunTables.observed(table, roles.observed(), RunTables.IF_FAILED);
    } else {
      TableWarnings.ofFailures(table, observed, context);
    }
    RunRows rows =
        new RunRows.Layout(
                space.reader(),
                roles.along(),
                skipsFailed || fits ? observed : List.of(),
                List.of(),
                skipsFailed)
            .read(table, table.location().toString());
    if (roles.along() != null && !skipsFailed) {
      return new Training(rows.points(), null, none);
    }
    RunSet runs =
        roles.along() == null
            ? rows.asRuns()
            : Steps.of(roles.along(), List.of(rows)).gather(rows, true, context);
    Assessor.requireSuccess(runs);
    return new Training(
        runs.points(), fits ? runs.column(roles.observed()).values() : null, runs.failed());
  }
}
