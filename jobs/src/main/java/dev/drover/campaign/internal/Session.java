package dev.drover.campaign.internal;

import dev.drover.campaign.internal.folder.CampaignException;
import dev.drover.campaign.internal.folder.CampaignFolder;
import dev.drover.campaign.internal.folder.Manifest;
import dev.drover.campaign.internal.folder.Site;
import dev.drover.campaign.internal.folder.SuiteFolder;
import dev.drover.campaign.internal.plan.Plugins;
import dev.drover.campaign.internal.plan.Suite;
import dev.drover.report.internal.Console;
import dev.drover.report.internal.Progress;
import dev.drover.report.internal.chart.Chart;
import dev.drover.spark.internal.Spark;
import dev.drover.table.internal.InputException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;

/** One run of a configuration file: all its campaigns side by side, on one Spark context. */
public final class Session {
  private final Suite suite;
  private final Site site;
  private final Console console;
  private final Phases stages = new Phases();
  private final Set<String> warned = new HashSet<>();
  private final Map<String, Campaign> open = new LinkedHashMap<>();
  private final Map<String, Outcome> ended = new HashMap<>();

  /** Prepares to run a suite into a folder, or to resume it there. */
  public Session(Site site, Console console) {
    this.suite = site.suite();
    this.site = site;
    this.console = console;
  }

  /** Rebuilds any manifest that is damaged or lost, so that the run takes back what is stored. */
  public void recover() {
    if (!site.folder().isFolder()) {
      throw new InputException(
          "--recover takes the folder of an earlier run, and there is no " + site.folder());
    }
    suite
        .plans()
        .forEach(
            (name, plan) ->
                CampaignFolder.recover(
                    site.folderOf(name),
                    plan,
                    folder -> Resumption.count(plan, folder),
                    console::warn));
    suite.index().ifPresent(title -> SuiteFolder.recover(site, title));
  }

  /**
   * Runs it, and returns the outcomes in the suite's order.
   *
   * @param starter starts Spark, once the folder has been found fit
   * @param cores gives the number of tasks that can run at once
   */
  public Map<String, Outcome> run(Supplier<Spark> starter, ToIntFunction<Spark> cores) {
    site.check();
    Thread charts = new Thread(Chart::warmUp, "drover-charts");
    charts.setDaemon(true);
    charts.start();
    try (Spark spark = stages.time("starting Spark", starter)) {
      Plugins.sendTo(spark.context());
      if (suite.index().isEmpty()) {
        return run(spark, cores.applyAsInt(spark));
      }
      try (SuiteFolder index =
          new SuiteFolder(
              site.folder(), suite.index().get(), List.copyOf(suite.plans().keySet()))) {
        index.start();
        Map<String, Outcome> outcomes = run(spark, cores.applyAsInt(spark));
        index.finish(
            new IndexPage(suite.index().get(), outcomes).html(), Outcome.status(outcomes.values()));
        return outcomes;
      }
    }
  }

  private Map<String, Outcome> run(Spark spark, int cores) {
    Manifest.Platform platform =
        new Manifest.Platform(spark.context().version(), spark.context().master());
    try (Runner runner = new Runner(spark.context(), cores)) {
      console.stage("reading the folder");
      stages.run("reading the folder", this::openAll);
      console.stage("writing the tables and the report");
      try (Progress progress = console.progress("replications", announce())) {
        while (!open.isEmpty()) {
          stages.run("replications", () -> advance(runner));
          progress.update(computed());
          finishOne(platform);
        }
      }
    } finally {
      open.values().forEach(Campaign::close);
    }
    Map<String, Outcome> outcomes = new LinkedHashMap<>();
    suite.plans().keySet().forEach(n -> outcomes.put(n, Objects.requireNonNull(ended.get(n))));
    return outcomes;
  }

  private void openAll() {
    Consumer<String> once =
        warning -> {
          if (warned.add(warning)) {
            console.warn(warning);
          }
        };
    suite.plans().forEach((n, plan) -> open.put(n, Campaign.open(plan, site.folderOf(n), once)));
  }

  /** Says what is being resumed, and returns the most replications that are still to run. */
  private long announce() {
    long found = open.values().stream().mapToLong(Campaign::found).sum();
    long left =
        open.values().stream()
            .filter(campaign -> !campaign.queue().isDone())
            .mapToLong(campaign -> campaign.plan().total() - campaign.found())
            .sum();
    if (found > 0) {
      boolean mayStop = suite.plans().values().stream().anyMatch(plan -> plan.target().isPresent());
      console.note(
          "Resuming: %s replications are stored, and %s%s are still to run."
              .formatted(found, mayStop && left > 0 ? "at most " : "", left));
    }
    return left;
  }

  private void advance(Runner runner) {
    try {
      runner.advance(List.copyOf(open.values()));
    } catch (CampaignException e) {
      open.values().forEach(Campaign::store);
      throw e;
    }
    open.values().forEach(Campaign::storeIfDue);
  }

  private long computed() {
    return open.values().stream().mapToLong(Campaign::computed).sum()
        + ended.values().stream().mapToLong(Outcome::computed).sum();
  }

  /** Writes the results of one campaign at most, so that the executors soon get more to do. */
  private void finishOne(Manifest.Platform platform) {
    for (String name : List.copyOf(open.keySet())) {
      Campaign campaign = Objects.requireNonNull(open.get(name));
      if (campaign.queue().isDone()) {
        ended.put(name, campaign.finish(platform, stages));
        open.remove(name);
        campaign.close();
        return;
      }
    }
  }

  /** Returns the driver's seconds. */
  public Phases stages() {
    return stages;
  }
}
