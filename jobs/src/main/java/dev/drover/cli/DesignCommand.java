package dev.drover.cli;

import dev.drover.Warning;
import dev.drover.distribution.internal.Overlap;
import dev.drover.kernel.Kernel;
import dev.drover.kriging.internal.fit.ResponseFit;
import dev.drover.optimize.KrigingSequence;
import dev.drover.points.PointSequence;
import dev.drover.points.Points;
import dev.drover.points.Sobol;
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
      "%nExamples:",
      "  drover design --train conf/examples/train.csv --size 20 --out next.csv",
      "  drover design --distribution conf/examples/flood.conf --size 20",
      "  drover design --train conf/examples/train.csv --size 5 --method imse"
    })
final class DesignCommand implements Runnable {
  private static final int INTEGRATED = 1 << 12;

  @ParentCommand Drover drover;

  @Option(names = "--size", required = true, paramLabel = "M", description = "How many points.")
  int size;

  @Option(names = "--train", paramLabel = "FILE", description = "The points that were already run.")
  @Nullable Location train;

  @Mixin DimensionOption dimension;

  @Option(
      names = "--candidates",
      paramLabel = "FILE|sobol:N",
      description =
          "What to pick from: a table, a folder of tables, or Sobol' points."
              + " Default: sobol:65536, or the rows of a table given as --distribution.")
  @Nullable String candidates;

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
      description = "Scrambles the Sobol' points, and draws the random ones. Default: 1.")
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
    rules.check();
    Optional<Location> poolFile = Optional.ofNullable(candidates).flatMap(CandidateSource::file);
    new Outputs()
        .reading("--train", train)
        .reading("--candidates", poolFile.orElse(null))
        .reading("--distribution", inputs.distributionFile())
        .writing("--out", out)
        .writing("--weights-out", weightsOut);
    Optional<Table> table = Optional.ofNullable(train).map(Table::read);
    Optional<PointTable> pool = poolFile.map(PointTable::open);
    List<Columns> tables =
        Stream.concat(table.map(Table::columns).stream(), pool.map(PointTable::columns).stream())
            .toList();
    InputSpace space = dimension.space(inputs, tables, drover.console());
    CandidateSource source = source(pool, space);
    Points earlier = table.map(space::read).orElseGet(() -> Points.empty(space.dimension()));
    Overlap.warning(space.distribution(), earlier, "the training points")
        .map(Warning::message)
        .ifPresent(warning -> drover.console().warn(RunTables.named(warning, space.names())));
    if (weightsOut != null) {
      DesignOutput.requireFreeNames(space.names());
    }
    Optional<KrigingSequence> sequence =
        rules
            .sequence(space.distribution(), kernels.toDesign(earlier, size))
            .map(rule -> after(rule, table, earlier));
    Kernel kernel =
        sequence.map(KrigingSequence::kernel).orElseGet(() -> kernels.toDesign(earlier, size));

    Herding herding = Herding.of(kernel, space.distribution()).after(earlier);

    DesignOutput output;
    Optional<PlainDesign> plain = rules.plain();
    if (sequence.isPresent()) {
      output = bySequence(sequence.get(), source, space, herding);
    } else if (plain.isPresent()) {
      PlainDesign.Offer offer = offer(plain.get(), source, space, earlier.size());
      Selection selection = herding.takeFirst(offer.ordered(), size);
      output = new DesignOutput(space, kernel, selection, offer.rows(selection.points()), null);
    } else {
      Selection selection = select(withRule(herding, earlier), source);
      output = new DesignOutput(space, kernel, selection, selection.rows(), null);
    }
    write(output, json);
  }

  /** Fits the kernel, if the training table has responses and the user has not given it. */
  private KrigingSequence after(KrigingSequence rule, Optional<Table> table, Points earlier) {
    Optional<double[]> responses =
        table
            .filter(runs -> kernels.given(earlier.dimension()).isEmpty())
            .filter(
                runs ->
                    inputs.observed != null || runs.columns().find(inputs.observed()).isPresent())
            .map(runs -> runs.numbers(runs.column(inputs.observed())));
    if (responses.isEmpty()) {
      return rule.after(earlier);
    }
    Optional<String> obstacle = ResponseFit.obstacle(earlier, responses.get());
    obstacle.ifPresent(why -> drover.console().warn("the kernel is not fitted, as " + why));
    return obstacle.isPresent() ? rule.after(earlier) : rule.after(earlier, responses.get());
  }

  private DesignOutput bySequence(
      KrigingSequence sequence, CandidateSource source, InputSpace space, Herding herding) {
    if (spark.requested()) {
      drover
          .console()
          .warn("--method %s runs on the cores of this JVM, without Spark".formatted(rules.method));
    }
    drover.warnIfSlow();
    // The IMSE takes every candidate with every node, so by default it gets fewer of them.
    Points pool =
        candidates == null && rules.integrates()
            ? CandidateSource.sobol(
                    CandidateSource.SOBOL + Math.max(INTEGRATED, 8L * size), space, seed)
                .points()
            : source.points();
    requireEnough(pool.size());
    // Those of a sample keep the numbers that they have in its table.
    Points numbered = candidates == null ? space.distribution().sample().orElse(pool) : pool;
    try (Progress progress = drover.console().progress("points", size)) {
      KrigingSequence.Picks picks = sequence.run(pool, size, progress::update);
      return new DesignOutput(
          space,
          sequence.kernel(),
          herding.takeFirst(picks.points(), size),
          new PlainDesign.Offer(numbered, pool).rows(picks.points()),
          new DesignOutput.Model(sequence, picks.variances()));
    }
  }

  private void write(DesignOutput output, boolean json) {
    if (weightsOut != null) {
      weightsOut.write(output::writeWeights);
    }
    if (out != null || !json) {
      Outputs.write(out, drover.out(), output::writePoints);
    }
    if (json) {
      drover.out().print(output.toJson());
    }
    if (output.selection().jitter() > 0) {
      drover.console().warn(Figures.jitter(output.selection().jitter()));
    }
    String how = rules.usesKernel() ? output.describeKernel() : rules.method;
    drover.console().note(output.describe(how) + (out == null ? "." : ", into " + out + "."));
  }

  private CandidateSource source(Optional<PointTable> pool, InputSpace space) {
    if (pool.isPresent()) {
      return CandidateSource.of(pool.get(), space);
    }
    return candidates == null
        ? CandidateSource.byDefault(space, seed)
        : CandidateSource.sobol(candidates, space, seed);
  }

  private PlainDesign.Offer offer(
      PlainDesign design, CandidateSource source, InputSpace space, int trainSize) {
    if (design.isConstructed()) {
      if (candidates != null || space.distribution().sample().isPresent()) {
        throw new InputException(
            "--method %s makes its own points from independent inputs, so it takes neither --candidates nor a table as --distribution"
                .formatted(Names.of(design)));
      }
      Points points =
          space
              .distribution()
              .quantiles(design.construct(size, trainSize, space.dimension(), seed));
      return new PlainDesign.Offer(points, points);
    }
    // Points that the distribution generates need no reordering, and only a few of them are made.
    if (source instanceof CandidateSource.Generated generated
        && (candidates == null || design == PlainDesign.SOBOL)) {
      long limit = candidates == null ? Sobol.LENGTH : generated.count();
      requireEnough(limit);
      PointSequence sequence = design.sequence(space.distribution(), seed);
      long withSpares = Math.min(limit, 2 * ((long) size + trainSize));
      Points points = new CandidateSource.Generated(sequence, withSpares).points();
      return new PlainDesign.Offer(points, points);
    }
    Points points = source.points();
    requireEnough(points.size());
    return design.offer(points, seed);
  }

  private Herding withRule(Herding herding, Points earlier) {
    if (rules.conditional && earlier.size() == 0) {
      throw new InputException("--conditional needs training points: give --train FILE");
    }
    return (rules.conditional ? herding.conditional() : herding).by(rules.rule());
  }

  private Selection select(Herding herding, CandidateSource source) {
    if (!spark.requested() && !source.isLarge()) {
      drover.warnIfSlow();
      return select(herding, source.inProcess());
    }
    try (Spark running = spark.start("design", drover.console())) {
      if (running.context().isLocal()) {
        drover.warnIfSlow();
      } else {
        running.backEnds().forEach(new BackEnds(drover.console()::warn)::add);
      }
      return select(herding, source.onSpark(running, spark.partitions(running)));
    }
  }

  private Selection select(Herding herding, Candidates pool) {
    requireEnough(pool.size());
    try (Progress progress = drover.console().progress("points", size)) {
      return herding.run(pool, size, progress::update);
    }
  }

  private void requireEnough(long count) {
    if (size > count) {
      throw new InputException(
          "--size %s is more than the %s candidates".formatted(size, count)
              + (candidates == null ? "; see --candidates" : " in " + candidates));
    }
  }
}
