package dev.drover.study.internal;

import dev.drover.criteria.Criterion;
import dev.drover.criteria.Tuning;
import dev.drover.criteria.internal.Tunings;
import dev.drover.distribution.Distribution;
import dev.drover.kernel.Kernel;
import dev.drover.linalg.internal.Memory;
import dev.drover.optimize.Optimizer;
import dev.drover.optimize.Optimum;
import dev.drover.points.Points;
import dev.drover.points.internal.PointKey;
import dev.drover.study.internal.input.InputSource;
import dev.drover.study.internal.input.InputSpace;
import dev.drover.study.internal.input.PointReader;
import dev.drover.study.internal.input.PointTable;
import dev.drover.table.internal.Columns;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.Table;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Searches for the best design of a fixed size, from a user's files.
 *
 * @param criteria the criterion, and then any that the combined procedure fills space by
 * @param size absent for that of the start
 * @param candidates a table or {@code sobol:N}: absent for the default
 * @param kernels gives the kernel for a number of inputs
 * @param settings sets whatever else the search takes, such as its budget, and has the last word
 */
public record OptimizeJob(
    List<Criterion> criteria,
    @Nullable Integer size,
    @Nullable Location start,
    @Nullable Location train,
    @Nullable String candidates,
    InputSource inputs,
    IntFunction<KernelChoice> kernels,
    TuningChoice tuning,
    UnaryOperator<Optimizer> settings,
    long seed) {
  /** The design, with its new points in the order that was asked for. */
  public record Outcome(
      InputSpace space,
      CriterionSettings used,
      Points train,
      Optimum optimum,
      Points points,
      List<List<String>> cells) {}

  /**
   * Runs the job, and orders the points so that every prefix is a good design if that is wanted.
   *
   * @param check may refuse the inputs, before the search
   */
  public Outcome run(boolean ordered, Consumer<PointReader> check, JobContext context) {
    Tunings tunings = tuning.settingsFor(criteria);
    Table trained = inputs.readIfGiven(train);
    Table started = inputs.readIfGiven(start);
    Optional<PointTable> pool =
        Optional.ofNullable(CandidateSource.file(candidates)).map(inputs::open);
    Stream<Columns> runs = Stream.of(trained, started).filter(Objects::nonNull).map(Table::columns);
    InputSpace declared =
        inputs.resolve(
            Stream.concat(runs, pool.stream().map(PointTable::columns)).toList(), context);
    check.accept(declared.reader());
    InputSpace space = declared.standIn();
    Points earlier = space.readOrNone(trained, context);
    Points first = space.readOrNone(started, context);
    int count = count(first.size());
    Kernel kernel = space.kernel(kernels).forDesign(earlier, count);
    CriterionSettings used =
        new CriterionSettings(criteria, kernel, tunings, earlier.size() + count, space.dimension());
    used.warnIfKernelIsUnused(earlier, count, context);

    Optimizer optimizer = optimizer(space.distribution(), tunings).with(kernel).after(earlier);
    optimizer = start == null ? optimizer : optimizer.from(first);
    Optional<Points> offered = offered(pool, declared);
    Optimizer ready =
        settings.apply(
            offered
                .map(all -> space.allowed(all, context).points())
                .map(optimizer::among)
                .orElse(optimizer));
    String tasks = Criteria.isImse(criteria.get(0)) ? "restarts or scans" : "restarts";
    context.stage("searching");
    Optimum optimum =
        context.onWorkers("optimize", tasks, workers -> ready.run(count, seed, workers));
    optimum.codedWarnings().forEach(context::warn);
    context.stage("ordering the points");
    Points points = ordered ? ready.inCoffeeHouseOrder(optimum.points()) : optimum.points();
    return new Outcome(space, used, earlier, optimum, points, cells(points, space, offered, pool));
  }

  /**
   * A point between the candidates may have no category, no whole number or no place in the region.
   */
  private static List<List<String>> cells(
      Points points, InputSpace space, Optional<Points> offered, Optional<PointTable> pool) {
    boolean anywhere =
        space.constraints().isEmpty()
            && (space.reader().isPlain() || space.distribution().marginals().isPresent());
    if (anywhere) {
      return space.cells(points);
    }
    Points among = offered.or(space.distribution()::sample).orElseThrow();
    if (among.concat(points).distinctRows().length > among.distinctRows().length) {
      throw new InputException(
          "with categories, whole numbers, dates, gaps or constraints, a search must keep to its candidates: leave out --refine and --start");
    }
    return pool.map(table -> space.cells(table.rows(PointKey.rowsOf(points, among))))
        .orElseGet(() -> space.cells(points));
  }

  private Optimizer optimizer(Distribution distribution, Tunings tunings) {
    Optimizer optimizer =
        Optimizer.of(criteria.get(0), distribution)
            .with(tunings.trend())
            .withNugget(tunings.nugget());
    for (Map.Entry<Tuning, Double> given : tunings.tunings().entrySet()) {
      optimizer = optimizer.with(given.getKey(), given.getValue());
    }
    return criteria.size() > 1 ? optimizer.combining(criteria.get(1)) : optimizer;
  }

  private int count(int rows) {
    if (start == null) {
      if (size == null) {
        throw new InputException("give --size N, or a design to refine as --start FILE");
      }
      DesignJob.requireSize(size);
      return size;
    }
    if (rows == 0) {
      throw new InputException("--start " + start + " has no rows");
    }
    if (size != null && size != rows) {
      throw new InputException(
          "--size is %s, but --start %s has %s rows".formatted(size, start, rows));
    }
    return rows;
  }

  private Optional<Points> offered(Optional<PointTable> pool, InputSpace space) {
    if (pool.isPresent() || candidates == null) {
      return pool.map(space.reader()::read);
    }
    CandidateSource source = CandidateSource.sobol(candidates, space.distribution(), seed);
    if (source instanceof CandidateSource.Generated generated) {
      // A search keeps several copies of each candidate, and a tree over them.
      Memory.require(
          generated.count() * (128.0 + 6 * Double.BYTES * space.dimension()),
          "a search among " + generated.count() + " candidates",
          "use fewer, or leave out --candidates to place the points anywhere");
    }
    return Optional.of(source.points());
  }
}
