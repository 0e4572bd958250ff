package dev.drover.campaign.internal;

import dev.drover.campaign.internal.folder.CampaignFolder;
import dev.drover.campaign.internal.folder.Manifest;
import dev.drover.campaign.internal.folder.Site;
import dev.drover.campaign.internal.folder.SuiteFolder;
import dev.drover.campaign.internal.plan.Plan;
import dev.drover.campaign.internal.plan.Plugins;
import dev.drover.campaign.internal.plan.Suite;
import dev.drover.report.internal.Console;
import dev.drover.report.internal.Progress;
import dev.drover.report.internal.chart.Chart;
import dev.drover.spark.internal.SharedFolder;
import dev.drover.spark.internal.Spark;
import dev.drover.table.internal.InputException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** One run of a configuration file: all its campaigns side by side, on one Spark context. */
public final class Session {
  /**
   * Says whether executors store the replications, if they can. By default they do, but for a small
   * campaign in one JVM.
   */
  private static final String ON_EXECUTORS = "spark.drover.storeOnExecutors";

  private static final int MAX_SMALL = 100_000;

  private final Suite suite;
  private final Site site;
  private final Console console;
  private final Phases stages = new Phases();
  private final Set<String> warned = new HashSet<>();
  private final Map<String, Campaign> open = new LinkedHashMap<>();
  private final Map<String, Outcome> ended = new HashMap<>();

  /** Why a run has stopped, in the words and with the exit code of the command. */
  public record Failure(String message, int exitCode) {}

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
                    folder -> DriverStorage.count(plan, folder),
                    console::warn));
    suite.index().ifPresent(title -> SuiteFolder.recover(site, title));
  }

  /**
   * Runs it, and returns the outcomes in the suite's order.
   *
   * @param starter starts Spark, once the folder has been found fit
   * @param cores the number to plan for, if the user has given one
   * @param explainer words a failure, for the folder to keep
   */
  public Map<String, Outcome> run(
      Supplier<Spark> starter, @Nullable Integer cores, Function<Throwable, Failure> explainer) {
    site.check();
    Thread charts = new Thread(Chart::warmUp, "drover-charts");
    charts.setDaemon(true);
    charts.start();
    try (Spark spark = stages.time("starting Spark", starter)) {
      Plugins.sendTo(spark.context());
      if (suite.index().isEmpty()) {
        return run(spark, cores, explainer);
      }
      try (SuiteFolder index =
          new SuiteFolder(
              site.folder(), suite.index().get(), List.copyOf(suite.plans().keySet()))) {
        index.start();
        Map<String, Outcome> outcomes = run(spark, cores, explainer);
        index.finish(
            new IndexPage(suite.index().get(), outcomes).html(), Outcome.status(outcomes.values()));
        return outcomes;
      }
    }
  }

  private Map<String, Outcome> run(
      Spark spark, @Nullable Integer cores, Function<Throwable, Failure> explainer) {
    try {
      attempt(spark, cores, true, explainer);
    } catch (Exception e) {
      // Spark throws its own checked exception without declaring it.
      if (!SharedFolder.Unreachable.caused(e)) {
        throw e;
      }
      console.note(
          "An executor has come that does not see %s, so the driver does the storing."
              .formatted(site.folder()));
      attempt(spark, cores, false, explainer);
    }
    Map<String, Outcome> outcomes = new LinkedHashMap<>();
    suite.plans().keySet().forEach(n -> outcomes.put(n, Objects.requireNonNull(ended.get(n))));
    return outcomes;
  }

  private void attempt(
      Spark spark,
      @Nullable Integer cores,
      boolean mayShare,
      Function<Throwable, Failure> explainer) {
    Manifest.Platform platform =
        new Manifest.Platform(spark.context().version(), spark.context().master());
    try (Runner runner = new Runner(spark.context(), cores)) {
      console.stage("reading the folder");
      stages.run("reading the folder", () -> openAll(spark.context(), mayShare));
      console.stage("writing the tables and the report");
      try (Progress progress = console.progress("replications", announce())) {
        while (!open.isEmpty()) {
          open.values().forEach(Campaign::keepUp);
          stages.run("replications", () -> runner.advance(List.copyOf(open.values())));
          progress.update(computed());
          finishOne(platform);
        }
      }
    } catch (Exception | OutOfMemoryError e) {
      abandon(explainer.apply(e), e);
      throw e;
    } finally {
      open.values().forEach(Campaign::close);
      open.clear();
    }
  }

  private void abandon(Failure failure, Throwable cause) {
    try {
      open.values().forEach(campaign -> campaign.abandon(failure.message(), failure.exitCode()));
    } catch (RuntimeException e) {
      cause.addSuppressed(e);
    }
  }

  private Storage storage(
      JavaSparkContext context, Plan plan, CampaignFolder folder, boolean mayShare) {
    boolean shares =
        mayShare
            && context
                .getConf()
                .getBoolean(ON_EXECUTORS, !context.isLocal() || plan.total() > MAX_SMALL);
    return (shares ? SharedFolder.of(context, folder.location()) : Optional.<SharedFolder>empty())
        .<Storage>map(shared -> new ExecutorStorage(context, plan, shared))
        .orElseGet(() -> new DriverStorage(plan, folder));
  }

  private void openAll(JavaSparkContext context, boolean mayShare) {
    Consumer<String> once =
        warning -> {
          if (warned.add(warning)) {
            console.warn(warning);
          }
        };
    suite
        .plans()
        .forEach(
            (name, plan) -> {
              if (!ended.containsKey(name)) {
                open.put(
                    name,
                    Campaign.open(
                        plan,
                        site.folderOf(name),
                        folder -> storage(context, plan, folder, mayShare),
                        once));
              }
            });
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
