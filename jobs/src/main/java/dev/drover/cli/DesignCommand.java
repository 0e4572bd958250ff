package dev.drover.cli;

import dev.drover.kernel.Kernel;
import dev.drover.points.Points;
import dev.drover.report.internal.Progress;
import dev.drover.select.Candidates;
import dev.drover.select.Herding;
import dev.drover.select.Selection;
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

/** The {@code design} command. */
@Command(
    name = "design",
    description = "Picks the next points to run, in the holes of a training design.",
    footer = {
      "%nExample:",
      "  drover design --train conf/examples/train.csv --size 20 --out next.csv"
    })
final class DesignCommand implements Runnable {
  private static final int MOST_DIMENSIONS = 2000;

  @ParentCommand Drover drover;

  @Option(names = "--size", required = true, paramLabel = "M", description = "How many points.")
  int size;

  @Option(names = "--train", paramLabel = "FILE", description = "The points that were already run.")
  @Nullable Location train;

  @Option(
      names = "--dimension",
      paramLabel = "D",
      description = "The number of inputs, when no file gives it.")
  @Nullable Integer dimension;

  @Option(
      names = "--candidates",
      paramLabel = "FILE|sobol:N",
      description = "What to pick from: a table, a folder of tables, or sobol:65536 (default).")
  String candidates = "sobol:65536";

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Where the points go. Default: standard output.")
  @Nullable Location out;

  @Option(
      names = "--weights-out",
      paramLabel = "FILE",
      description =
          "The points again, with their candidate rows, weights and the MMD after each pick.")
  @Nullable Location weightsOut;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Scrambles the Sobol' points. Default: 1.")
  long seed = 1;

  @Mixin RuleOptions rules;
  @Mixin InputOptions inputs;
  @Mixin KernelOptions kernels;
  @Mixin SparkOptions spark;
  @Mixin FormatOption format;

  @Override
  public void run() {
    boolean json = format.isJson();
    if (size < 1) {
      throw new InputException("--size must be at least 1, not " + size);
    }
    new Outputs()
        .reading("--train", train)
        .reading("--candidates", CandidateSource.file(candidates).orElse(null))
        .writing("--out", out)
        .writing("--weights-out", weightsOut);
    Optional<Table> table = Optional.ofNullable(train).map(Table::read);
    CandidateSource source = CandidateSource.of(candidates, seed);
    InputSpace space = space(table, source);
    Points earlier = table.map(space::read).orElseGet(() -> Points.empty(space.dimension()));
    if (weightsOut != null) {
      DesignOutput.requireFreeNames(space.names());
    }
    Kernel kernel = kernels.given(space.dimension()).orElseGet(() -> defaultKernel(earlier));

    Selection selection = select(herding(kernel, space, earlier), source, space);

    DesignOutput output = new DesignOutput(space.names(), kernel, selection);
    if (weightsOut != null) {
      weightsOut.write(output::writeWeights);
    }
    if (out != null || !json) {
      Outputs.write(out, drover.out(), output::writePoints);
    }
    if (json) {
      drover.out().print(output.toJson());
    }
    if (selection.jitter() > 0) {
      drover.console().warn(Figures.jitter(selection.jitter()));
    }
    drover.console().note(output.describe() + (out == null ? "." : ", into " + out + "."));
  }

  private InputSpace space(Optional<Table> table, CandidateSource source) {
    if (dimension != null && (dimension < 1 || dimension > MOST_DIMENSIONS)) {
      throw new InputException(
          "--dimension must be from 1 to %s, not %s".formatted(MOST_DIMENSIONS, dimension));
    }
    List<Columns> tables =
        Stream.concat(table.map(Table::columns).stream(), source.columns().stream()).toList();
    if (tables.isEmpty()) {
      if (dimension == null) {
        throw new InputException(
            "nothing tells the inputs: give --train FILE, --candidates FILE or --dimension D");
      }
      return inputs.unitCube(dimension);
    }
    InputSpace space = inputs.resolve(tables.get(0), tables.subList(1, tables.size()));
    if (dimension != null && dimension != space.dimension()) {
      throw new InputException(
          "--dimension is %s, but the table has the %s inputs %s"
              .formatted(dimension, space.dimension(), String.join(", ", space.names())));
    }
    source
        .columns()
        .ifPresent(columns -> inputs.requireSameInputs(columns, space, drover.console()));
    return space;
  }

  private Kernel defaultKernel(Points earlier) {
    int points = earlier.size() > 0 ? earlier.size() : size;
    return Kernel.of(kernels.family(), kernels.form(), Kernel.spacing(points, earlier.dimension()));
  }

  private Herding herding(Kernel kernel, InputSpace space, Points earlier) {
    Herding herding = Herding.of(kernel, space.distribution()).after(earlier).by(rules.rule());
    if (rules.conditional && earlier.size() == 0) {
      throw new InputException("--conditional needs training points: give --train FILE");
    }
    return rules.conditional ? herding.conditional() : herding;
  }

  private Selection select(Herding herding, CandidateSource source, InputSpace space) {
    if (!spark.requested() && !source.isLarge()) {
      drover.warnIfSlow();
      return select(herding, source.inProcess(space));
    }
    try (Spark running = spark.start("design", drover.console())) {
      running.backEnds().forEach(new BackEnds(drover.console()::warn)::add);
      return select(herding, source.onSpark(running, spark.partitions(running), space));
    }
  }

  private Selection select(Herding herding, Candidates pool) {
    if (size > pool.size()) {
      throw new InputException(
          "--size %s is more than the %s candidates in %s"
              .formatted(size, pool.size(), candidates));
    }
    try (Progress progress = drover.console().progress("points", size)) {
      return herding.run(pool, size, progress::update);
    }
  }
}
