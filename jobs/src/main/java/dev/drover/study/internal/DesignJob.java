package dev.drover.study.internal;

import dev.drover.Warning.Code;
import dev.drover.criteria.Criterion;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Overlap;
import dev.drover.points.Points;
import dev.drover.study.internal.input.ColumnRoles;
import dev.drover.study.internal.input.InputSource;
import dev.drover.study.internal.input.InputSpace;
import dev.drover.study.internal.input.PointTable;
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
 * @param kernels gives the kernel for a number of inputs
 */
public record DesignJob(
    DesignMethod method,
    int size,
    @Nullable Location train,
    @Nullable String candidates,
    boolean keepsColumns,
    InputSource inputs,
    IntFunction<KernelChoice> kernels,
    long seed) {
  /**
   * The picks, and the inputs that they are in.
   *
   * @param kept their rows with all columns, if those were asked for
   */
  public record Outcome(
      InputSpace space, DesignMethod method, Designer.Design design, Optional<Table> kept) {}

  /** Refuses a size below 1. */
  public DesignJob {
    requireSize(size);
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
    Points earlier = space.readOrNone(table, context);
    Overlap.warning(where, earlier, "the training points").ifPresent(context::warn);
    check.accept(space.names());
    Optional<PointTable> keeping = pool.or(space::sample).filter(any -> keepsColumns);
    if (keepsColumns && keeping.isEmpty()) {
      throw new InputException(
          "--keep-columns needs a table to pick from: give one as --candidates or --distribution");
    }

    KernelChoice choice = kernels.apply(space.dimension());
    if (!method.usesKernel() && choice.differsFromUsual(earlier, size)) {
      context.warn(
          Code.KERNEL_UNUSED,
          "--method %s picks without a kernel, so --kernel, --form and --length-scale change only the discrepancy that is reported"
              .formatted(Names.of(method.kind())));
    }
    context.stage("picking points");
    Designer designer =
        new Designer(
            method, where, earlier, responses(table, choice), choice, size, seed, candidates);
    Designer.Design design = designer.pick(source, context);
    context.warnOfJitter(design.selection().jitter());
    return new Outcome(
        space, method, design, keeping.map(from -> from.rows(rowsInTable(design, where))));
  }

  /**
   * Some representative rows of a sample are numbered in their own order, and not as in its table.
   */
  private long[] rowsInTable(Designer.Design design, Distribution where) {
    return candidates != null && CandidateSource.file(candidates) == null
        ? where
            .sample()
            .map(rows -> new PlainDesign.Offer(rows, rows).rows(design.selection().points()))
            .orElseThrow()
        : design.rows();
  }

  /** Returns the responses, if the method fits its kernel and the table has or should have them. */
  private double @Nullable [] responses(@Nullable Table table, KernelChoice choice) {
    ColumnRoles roles = inputs.roles();
    if (table == null || choice.isGiven() || !(method.kind() instanceof Criterion)) {
      return null;
    }
    boolean expected = roles.observedName() != null || table.find(roles.observed()).isPresent();
    return expected ? table.numbers(table.column(roles.observed())) : null;
  }
}
