package dev.drover.cli;

import dev.drover.cli.internal.CommandFiles;
import dev.drover.cli.internal.DimensionOption;
import dev.drover.cli.internal.FormatOption;
import dev.drover.cli.internal.ImseOptions;
import dev.drover.cli.internal.InputOptions;
import dev.drover.cli.internal.KernelOptions;
import dev.drover.cli.internal.OneOf;
import dev.drover.cli.internal.SearchOptions;
import dev.drover.cli.internal.SparkOptions;
import dev.drover.cli.internal.TuningOptions;
import dev.drover.criteria.Criterion;
import dev.drover.report.internal.result.ImseReport;
import dev.drover.report.internal.result.OptimizeOutput;
import dev.drover.study.internal.CandidateSource;
import dev.drover.study.internal.Criteria;
import dev.drover.study.internal.JobContext;
import dev.drover.study.internal.Names;
import dev.drover.study.internal.OptimizeJob;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import java.util.List;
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
  long seed = JobContext.DEFAULT_SEED;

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
    if (!Criteria.isImse(criteria.get(0))) {
      imse.requireAbsent(search.criterion);
    }
    if (start != null && search.levels != null) {
      throw new InputException("--start brings its own levels, so --levels cannot change them");
    }
    boolean ordered = order() == Order.COFFEE_HOUSE;
    new CommandFiles()
        .reading("--start", start)
        .reading("--train", train)
        .reading("--candidates", CandidateSource.file(candidates))
        .reading("--distribution", inputs.distributionFile())
        .writing("--out", out)
        .writing("--report", imse.report);
    OptimizeJob job =
        new OptimizeJob(
            criteria,
            size,
            start,
            train,
            candidates,
            inputs.source(dimension.dimension),
            kernels::choice,
            tuning.choice(),
            optimizer -> imse.configure(search.configure(optimizer)),
            seed);
    JobContext context = drover.context(spark.settings());
    OptimizeJob.Outcome found = job.run(ordered, any -> {}, context);
    OptimizeOutput output =
        new OptimizeOutput(
            found.space(), found.used(), found.optimum(), found.points(), found.cells());
    drover.printPoints(json, out, output, context);
    if (imse.report != null) {
      imse.report.writeText(new ImseReport(output, found.train()).html(drover.console()::warn));
    }
  }

  private Order order() {
    if (order == null) {
      return start == null ? Order.COFFEE_HOUSE : Order.NONE;
    }
    return Names.parse("--order", order, Order.values());
  }
}
