package dev.drover.campaign.internal;

import dev.drover.campaign.internal.Work.Batch;
import dev.drover.campaign.internal.Work.Order;
import dev.drover.campaign.internal.folder.CampaignFolder;
import dev.drover.campaign.internal.folder.Manifest;
import dev.drover.campaign.internal.folder.Part;
import dev.drover.campaign.internal.page.ReportPage;
import dev.drover.campaign.internal.plan.Plan;
import dev.drover.campaign.internal.results.Replication;
import dev.drover.campaign.internal.results.ResultRows;
import dev.drover.campaign.internal.results.Spool;
import dev.drover.campaign.internal.results.Tables;
import dev.drover.spark.internal.BackEnd;
import dev.drover.spark.internal.BackEnds;
import dev.drover.table.internal.Location;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** One run of a campaign: it takes in what its folder lacks, and then writes the results anew. */
final class Campaign implements AutoCloseable {
  /** Work waits to be stored for a tenth of the time so far, up to this. */
  private static final Duration LONGEST_UNSTORED = Duration.ofSeconds(5);

  private static final int MAX_UNSTORED_ROWS = 50_000;

  private final Plan plan;
  private final CampaignFolder folder;
  private final Consumer<String> warnings;
  private final Spool spool;
  private final ReplicationQueue queue;
  private final BackEnds backEnds;
  private final long found;
  private final Phases phases = new Phases();
  private final List<Replication> unstored = new ArrayList<>();
  private final Set<BackEnd> unstoredBackEnds = new LinkedHashSet<>();
  private final long start = System.nanoTime();
  private long lastStored = start;
  private int unstoredRows;

  private long computed;

  private Campaign(Plan plan, CampaignFolder folder, Consumer<String> warnings) {
    this.plan = plan;
    this.folder = folder;
    this.warnings = warnings;
    this.backEnds = new BackEnds(warnings);
    this.spool = new Spool(plan);
    this.found = Resumption.fill(spool, plan, folder, backEnds, warnings);
    this.queue = new ReplicationQueue(plan, spool);
  }

  /** Locks the folder, and reads what it holds. */
  static Campaign open(Plan plan, Location out, Consumer<String> warnings) {
    CampaignFolder folder = CampaignFolder.open(out, plan, warnings);
    try {
      return new Campaign(plan, folder, warnings);
    } catch (RuntimeException e) {
      folder.close();
      throw e;
    }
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
  void accept(List<Order> orders, Batch batch, BackEnd backEnd) {
    unstored.addAll(batch.replications());
    unstoredRows += batch.replications().stream().mapToInt(one -> 1 + one.rows().size()).sum();
    unstoredBackEnds.add(backEnd);
    backEnds.add(backEnd);
    phases.add(batch.phases());
    computed += batch.replications().size();
    queue.accept(orders, batch);
    storeIfDue();
  }

  void storeIfDue() {
    long now = System.nanoTime();
    if (unstoredRows > MAX_UNSTORED_ROWS
        || now - lastStored > Math.min((now - start) / 10, LONGEST_UNSTORED.toNanos())) {
      store();
    }
  }

  void store() {
    if (!unstored.isEmpty()) {
      folder.store(Part.of(plan, List.copyOf(unstoredBackEnds), unstored));
      unstored.clear();
      unstoredBackEnds.clear();
      unstoredRows = 0;
      lastStored = System.nanoTime();
    }
  }

  /** Writes the tables, the report and the manifest, once the queue is done. */
  Outcome finish(Manifest.Platform platform, Phases stages) {
    store();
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
      spool.close();
    }
  }
}
