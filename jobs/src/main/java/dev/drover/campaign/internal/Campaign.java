package dev.drover.campaign.internal;

import dev.drover.linalg.internal.Memory;
import dev.drover.report.internal.Chart;
import dev.drover.report.internal.Console;
import dev.drover.report.internal.Progress;
import dev.drover.spark.internal.BackEnd;
import dev.drover.spark.internal.BackEnds;
import dev.drover.spark.internal.Spark;
import dev.drover.table.internal.Location;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;

/** One run of a campaign: it computes what the folder lacks, and then writes the results anew. */
public final class Campaign {
  /** The driver's memory for one stored number, with its share of objects and copies. */
  private static final int BYTES_PER_NUMBER = 40;

  private record Key(String cell, int number) {}

  private final Plan plan;
  private final Console console;
  private final BackEnds backEnds;
  private final Map<Key, Replication> known = new HashMap<>();
  private final Phases stages = new Phases();
  private final Phases phases = new Phases();
  private int computed;

  private Campaign(Plan plan, Console console) {
    this.plan = plan;
    this.console = console;
    this.backEnds = new BackEnds(console::warn);
  }

  /**
   * Runs a plan into a folder, or resumes it there.
   *
   * @param starter starts Spark, once the folder has been found fit
   * @param partitions gives the number of tasks in a wave
   */
  public static Outcome run(
      Plan plan,
      Location out,
      Supplier<Spark> starter,
      ToIntFunction<Spark> partitions,
      Console console) {
    Experiment.Layout layout = plan.experiment().layout();
    long total = (long) plan.replications() * plan.experiment().cells().size();
    Memory.require(
        (double) BYTES_PER_NUMBER * total * layout.labels().size() * layout.columns().size(),
        "the results of " + total + " replications",
        "use fewer replications or a larger heap for the driver");
    CampaignFolder.check(out, plan);
    Campaign campaign = new Campaign(plan, console);
    Thread charts = new Thread(Chart::warmUp, "drover-charts");
    charts.setDaemon(true);
    charts.start();
    try (Spark spark = campaign.stages.time("starting Spark", starter);
        CampaignFolder folder = CampaignFolder.open(out, plan)) {
      return campaign.run(spark, partitions.applyAsInt(spark), folder);
    }
  }

  private Outcome run(Spark spark, int partitions, CampaignFolder folder) {
    List<Runner.Order> orders = stages.time("reading the folder", () -> missing(folder));
    int reused = plan.replications() * plan.experiment().cells().size() - orders.size();
    if (reused > 0) {
      console.note(
          "Resuming: %s replications are stored, and %s are still to run."
              .formatted(reused, orders.size()));
    }
    Runner runner = new Runner(spark.context(), plan.experiment(), partitions);
    List<Replication> all = stages.time("replications", () -> complete(runner, orders, folder));
    Summary summary =
        stages.time("statistics", () -> Summary.of(spark.context(), plan.experiment(), all));
    Outcome outcome =
        new Outcome(
            summary,
            computed,
            reused,
            all.stream().filter(Replication::failed).toList(),
            stages,
            phases);
    stages.run(
        "tables and report", () -> new Results(plan, all, outcome).writeTo(folder, console::warn));
    String manifest =
        Manifest.finished(
                plan, outcome, spark.context().version(), spark.context().master(), backEnds.all())
            .toString();
    folder.write(Manifest.NAME, out -> out.write(manifest));
    return outcome;
  }

  /**
   * Returns the replications that have not succeeded yet. Cells alternate, so that waves cost about
   * the same and the time left can be told.
   */
  private List<Runner.Order> missing(CampaignFolder folder) {
    for (CampaignFolder.Part part : folder.parts(console::warn)) {
      part.backEnds().forEach(backEnds::remember);
      part.replications().stream().filter(replication -> !replication.failed()).forEach(this::know);
    }
    List<Cell> cells = plan.experiment().cells();
    List<Runner.Order> orders = new ArrayList<>();
    for (int number = 1; number <= plan.replications(); number++) {
      for (Cell cell : cells) {
        long seed = plan.seedOf(cell, number);
        Replication stored = known.get(new Key(cell.key(), number));
        if (stored == null || stored.seed() != seed) {
          orders.add(new Runner.Order(cell, number, seed));
        }
      }
    }
    return orders;
  }

  /** Runs the orders, and returns all the plan's replications by cell and number. */
  private List<Replication> complete(
      Runner runner, List<Runner.Order> orders, CampaignFolder folder) {
    try (Progress progress = console.progress("replications", orders.size())) {
      runner.run(
          orders,
          wave -> {
            store(wave, folder);
            progress.update(computed);
          });
    }
    List<Replication> all = new ArrayList<>();
    for (Cell cell : plan.experiment().cells()) {
      for (int number = 1; number <= plan.replications(); number++) {
        all.add(Objects.requireNonNull(known.get(new Key(cell.key(), number))));
      }
    }
    return all;
  }

  private void store(List<Runner.Batch> wave, CampaignFolder folder) {
    List<BackEnd> used = wave.stream().map(Runner.Batch::backEnd).distinct().toList();
    List<Replication> done = wave.stream().flatMap(batch -> batch.replications().stream()).toList();
    folder.store(new CampaignFolder.Part(used, done));
    used.forEach(backEnds::add);
    done.forEach(this::know);
    wave.forEach(batch -> phases.add(batch.phases()));
    computed += done.size();
  }

  private void know(Replication replication) {
    known.put(new Key(replication.cell(), replication.number()), replication);
  }
}
