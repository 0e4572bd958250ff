package dev.drover.campaign.internal;

import dev.drover.campaign.internal.Work.Batch;
import dev.drover.campaign.internal.Work.Order;
import dev.drover.campaign.internal.folder.CampaignFolder;
import dev.drover.campaign.internal.folder.Manifest;
import dev.drover.campaign.internal.folder.RunProgress;
import dev.drover.campaign.internal.page.ReportPage;
import dev.drover.campaign.internal.plan.Plan;
import dev.drover.campaign.internal.results.ResultRows;
import dev.drover.campaign.internal.results.Tables;
import dev.drover.spark.internal.BackEnds;
import dev.drover.table.internal.Location;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** One run of a campaign: it takes in what its folder lacks, and then writes the results anew. */
final class Campaign implements AutoCloseable {
  /** How long a task should take: enough to make its overhead small, and no more. */
  private static final double TASK_SECONDS = 1;

  /**
   * A task that writes a part takes a fiftieth of the time so far, up to this, or the parts would
   * be too many.
   */
  private static final double LONGEST_TASK_SECONDS = 30;

  private static final Duration PROGRESS_INTERVAL = Duration.ofSeconds(2);

  private final Plan plan;
  private final CampaignFolder folder;
  private final Storage storage;
  private final Consumer<String> warnings;
  private final ReplicationQueue queue;
  private final BackEnds backEnds;
  private final long found;
  private final Phases phases = new Phases();
  private final long start = System.nanoTime();
  private long computed;
  private long noted = -1;
  private long lastNoted = start;

  private Campaign(Plan plan, CampaignFolder folder, Storage storage, Consumer<String> warnings) {
    this.plan = plan;
    this.folder = folder;
    this.storage = storage;
    this.warnings = warnings;
    this.backEnds = new BackEnds(warnings);
    Resumption resumption = new Resumption(folder.location(), backEnds, warnings);
    storage.resume(resumption);
    this.found = resumption.finish();
    this.queue = new ReplicationQueue(plan, storage.spool());
  }

  /** Locks the folder, and reads what it holds. */
  static Campaign open(
      Plan plan,
      Location out,
      Function<CampaignFolder, Storage> storages,
      Consumer<String> warnings) {
    CampaignFolder folder = CampaignFolder.open(out, plan);
    Storage storage = null;
    Campaign opened = null;
    try {
      storage = storages.apply(folder);
      opened = new Campaign(plan, folder, storage, warnings);
      return opened;
    } finally {
      if (opened == null) {
        try (folder) {
          if (storage != null) {
            storage.close();
          }
        }
      }
    }
  }

  Storage storage() {
    return storage;
  }

  double taskSeconds() {
    return storage.shelf().isEmpty()
        ? TASK_SECONDS
        : Math.max(
            TASK_SECONDS, Math.min((System.nanoTime() - start) / 50e9, LONGEST_TASK_SECONDS));
  }

  Plan plan() {
    return plan;
  }

  ReplicationQueue queue() {
    return queue;
  }

  /** Returns how many replications the folder had. */
  long found() {
    return found;
  }

  long computed() {
    return computed;
  }

  /** Takes what a task made of its orders. */
  void accept(List<Order> orders, Batch batch) {
    backEnds.add(batch.backEnd());
    phases.add(batch.phases());
    computed += batch.done();
    storage.accept(orders, batch);
    queue.accept(orders, batch, taskSeconds());
  }

  /** Stores what is due, and tells the folder how far the run is. */
  void keepUp() {
    storage.store(false);
    if (noted != stored()
        && (noted < 0 || System.nanoTime() - lastNoted > PROGRESS_INTERVAL.toNanos())) {
      noted = stored();
      folder.note(new RunProgress(noted, plan.total(), "", 0));
      lastNoted = System.nanoTime();
    }
  }

  private long stored() {
    return found + computed - storage.unstored();
  }

  /** Keeps what has been computed, and why the run cannot go on. */
  void abandon(String error, int exitCode) {
    storage.store(true);
    folder.note(new RunProgress(stored(), plan.total(), error, exitCode));
  }

  /** Writes the tables, the report and the manifest, once the queue is done. */
  Outcome finish(Manifest.Platform platform, Phases stages) {
    storage.store(true);
    ResultRows results = queue.results();
    Outcome outcome =
        stages.time(
            "tables and report",
            () -> {
              new Tables(results).writeTo(folder::file);
              ReportPage page = new ReportPage(results, folder.foreignFiles(), warnings);
              folder.writeCharts(page.files());
              folder.file(ReportPage.NAME).writeText(page.html());
              return Outcome.of(folder.location(), results, computed, phases, page.digest());
            });
    folder.finish(
        Manifest.finished(
            plan,
            new Manifest.Ending(
                outcome.status(),
                outcome.replications(),
                platform,
                backEnds.all(),
                stages.seconds(),
                phases.seconds())));
    return outcome;
  }

  @Override
  public void close() {
    try (folder) {
      storage.close();
    }
  }
}
