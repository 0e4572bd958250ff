package dev.drover.cli;

import dev.drover.criteria.Criterion;
import dev.drover.criteria.internal.Definition;
import dev.drover.criteria.internal.Definition.Proxy;
import dev.drover.criteria.internal.Tunings;
import dev.drover.kernel.Kernel;
import dev.drover.linalg.internal.Memory;
import dev.drover.optimize.Optimizer;
import dev.drover.optimize.Optimum;
import dev.drover.points.Points;
import dev.drover.spark.SparkWorkers;
import dev.drover.spark.internal.BackEnds;
import dev.drover.spark.internal.Spark;
import dev.drover.table.internal.Columns;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.Table;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** The {@code optimize} command. */
@Command(
    name = "optimize",
    description = "Searches for the best design of a fixed size.",
    footer = {
      "%nExamples:",
      "  drover optimize --criterion minimax --size 30 --dimension 2 --out design.csv",
      "  drover optimize --criterion maxpro --latin --size 50 --dimension 8",
      "  drover optimize --criterion imse --size 24 --dimension 2 --report design.html"
    })
final class OptimizeCommand implements Runnable {
  private enum Order {
    COFFEE_HOUSE,
    NONE
  }

  @ParentCommand Drover drover;

  @Option(
      names = "--size",
      paramLabel = "N",
      description = "How many new points. Default: the rows of --start.")
  @Nullable Integer size;

  @Mixin SearchOptions search;

  @Option(names = "--start", paramLabel = "FILE", description = "A design to refine.")
  @Nullable Location start;

  @Option(
      names = "--train",
      paramLabel = "FILE",
      description = "Points that were already run. They count in the criterion, and stay put.")
  @Nullable Location train;

  @Option(
      names = "--candidates",
      paramLabel = "FILE|sobol:N",
      description =
          "Take the points from a table, a folder of tables, or Sobol' points."
              + " Default: anywhere, or the rows of a table given as --distribution.")
  @Nullable String candidates;

  @Option(
      names = "--order",
      paramLabel = "NAME",
      description =
          "coffee-house, so that every prefix is a good design, or none."
              + " Default: coffee-house, but none with --start.")
  @OneOf(Order.class)
  @Nullable String order;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Where the points go. Default: standard output.")
  @Nullable Location out;

  @Option(names = "--seed", paramLabel = "N", description = "Decides the search. Default: 1.")
  long seed = 1;

  @Mixin DimensionOption dimension;
  @Mixin InputOptions inputs;
  @Mixin KernelOptions kernels;
  @Mixin TuningOptions tuning;
  @Mixin ImseOptions imse;
  @Mixin SparkOptions spark;
  @Mixin FormatOption format;

  @Override
  public void run() {
    boolean json = format.isJson();
    List<Criterion> criteria = search.criteria();
    Tunings settings = tuning.settingsFor(criteria);
    if (Definition.of(search.criterion()).proxy() != Proxy.IMSE) {
      imse.requireAbsent(search.criterion);
    }
    Order rows = order();
    Optional<Location> poolFile = Optional.ofNullable(candidates).flatMap(CandidateSource::file);
    new Outputs()
        .reading("--start", start)
        .reading("--train", train)
        .reading("--candidates", poolFile.orElse(null))
        .reading("--distribution", inputs.distributionFile())
        .writing("--out", out)
        .writing("--report", imse.report);
    Optional<Table> trained = Optional.ofNullable(train).map(Table::read);
    Optional<Table> started = Optional.ofNullable(start).map(Table::read);
    Optional<PointTable> pool = poolFile.map(PointTable::open);
    List<Columns> tables =
        Stream.of(
                trained.map(Table::columns),
                started.map(Table::columns),
                pool.map(PointTable::columns))
            .flatMap(Optional::stream)
            .toList();
    InputSpace space = dimension.space(inputs, tables, drover.console());
    Points earlier = trained.map(space::read).orElseGet(() -> Points.empty(space.dimension()));
    Optional<Points> first = started.map(space::read);
    int count = count(first);
    Kernel kernel = kernels.toDesign(earlier, count);
    CriterionSettings used =
        new CriterionSettings(
            criteria, kernel, settings, earlier.size() + count, space.dimension());
    used.unusedKernel(new KernelOptions().toDesign(earlier, count))
        .ifPresent(drover.console()::warn);
    Optimizer optimizer =
        imse.configure(search.optimizer(space.distribution(), settings))
            .with(kernel)
            .after(earlier);
    optimizer = first.map(optimizer::from).orElse(optimizer);
    optimizer = offered(pool, space).map(optimizer::among).orElse(optimizer);
    Optimum optimum = search(optimizer, count);
    Points points =
        rows == Order.NONE ? optimum.points() : optimizer.inCoffeeHouseOrder(optimum.points());
    OptimizeOutput output = new OptimizeOutput(space, used, optimum, points);
    write(output, json);
    if (imse.report != null) {
      imse.report.writeText(new ImseReport(output, earlier).html(drover.console()::warn));
    }
  }

  private Order order() {
    if (order == null) {
      return start == null ? Order.COFFEE_HOUSE : Order.NONE;
    }
    return Names.parse("--order", order, Order.values());
  }

  private int count(Optional<Points> first) {
    if (first.isEmpty()) {
      if (size == null) {
        throw new InputException("give --size N, or a design to refine as --start FILE");
      }
      if (size < 1) {
        throw new InputException("--size must be at least 1, not " + size);
      }
      return size;
    }
    int rows = first.get().size();
    if (rows == 0) {
      throw new InputException("--start " + start + " has no rows");
    }
    if (size != null && size != rows) {
      throw new InputException(
          "--size is %s, but --start %s has %s rows".formatted(size, start, rows));
    }
    if (search.levels != null) {
      throw new InputException("--start brings its own levels, so --levels cannot change them");
    }
    return rows;
  }

  private Optional<Points> offered(Optional<PointTable> pool, InputSpace space) {
    if (pool.isPresent() || candidates == null) {
      return pool.map(table -> table.read(space.reader()));
    }
    CandidateSource source = CandidateSource.sobol(candidates, space, seed);
    if (source instanceof CandidateSource.Generated generated) {
      // A search keeps several copies of each candidate, and a tree over them.
      Memory.require(
          generated.count() * (128.0 + 6 * Double.BYTES * space.dimension()),
          "a search among " + generated.count() + " candidates",
          "use fewer, or leave out --candidates to place the points anywhere");
    }
    return Optional.of(source.points());
  }

  private Optimum search(Optimizer optimizer, int count) {
    if (!spark.requested()) {
      drover.warnIfSlow();
      String tasks =
          Definition.of(search.criterion()).proxy() == Proxy.IMSE
              ? "restarts or scans"
              : "restarts";
      return optimizer.run(count, seed, new ReportingWorkers(drover.console(), tasks));
    }
    try (Spark running = spark.start("optimize", drover.console())) {
      running.backEnds().forEach(new BackEnds(drover.console()::warn)::add);
      return optimizer.run(
          count, seed, SparkWorkers.of(running.context(), spark.partitions(running)));
    }
  }

  private void write(OptimizeOutput output, boolean json) {
    if (out != null || !json) {
      Outputs.write(out, drover.out(), output::writePoints);
    }
    if (json) {
      drover.out().print(output.toJson());
    }
    output.optimum().warnings().forEach(drover.console()::warn);
    drover.console().note(output.describe() + (out == null ? "." : ", into " + out + "."));
  }
}
