package dev.drover.campaign.internal;

import dev.drover.campaign.internal.Work.Batch;
import dev.drover.campaign.internal.Work.Order;
import dev.drover.campaign.internal.folder.CampaignFolder;
import dev.drover.campaign.internal.folder.Part;
import dev.drover.campaign.internal.folder.Parts;
import dev.drover.campaign.internal.plan.Plan;
import dev.drover.campaign.internal.results.Replication;
import dev.drover.campaign.internal.results.Spool;
import dev.drover.campaign.internal.results.TemporarySpool;
import dev.drover.spark.internal.BackEnd;
import dev.drover.spark.internal.BackEnds;
import dev.drover.table.internal.Location;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.spark.broadcast.Broadcast;

/** Replications come to the driver, which stores them. So it alone needs to reach the folder. */
final class DriverStorage implements Storage {
  /** Work waits to be stored for a tenth of the time so far, up to this. */
  private static final Duration LONGEST_UNSTORED = Duration.ofSeconds(5);

  private static final int MAX_UNSTORED_ROWS = 50_000;

  private final Plan plan;
  private final CampaignFolder folder;
  private final TemporarySpool spool;
  private final List<Replication> unstored = new ArrayList<>();
  private final Set<BackEnd> unstoredBackEnds = new LinkedHashSet<>();
  private final long start = System.nanoTime();
  private long lastStored = start;
  private int unstoredRows;

  DriverStorage(Plan plan, CampaignFolder folder) {
    this.plan = plan;
    this.folder = folder;
    this.spool = new TemporarySpool(plan);
  }

  /** Returns how many replications a folder would give. */
  static long count(Plan plan, CampaignFolder folder) {
    try (DriverStorage storage = new DriverStorage(plan, folder)) {
      Resumption silent =
          new Resumption(folder.location(), new BackEnds(warning -> {}), warning -> {});
      storage.resume(silent);
      return silent.finish();
    }
  }

  /** A replication may be stored twice, and then the one with all the numbers counts. */
  @Override
  public void resume(Resumption resumption) {
    Sieve sieve = new Sieve(plan);
    List<Location> postponed = new ArrayList<>();
    for (Location file : Parts.in(folder.location()).files()) {
      Optional<Part> part = Parts.read(file);
      if (part.isEmpty()) {
        resumption.damaged(file);
      } else if (sieve.lacking(part.get()).isEmpty()) {
        take(part.get(), sieve, resumption);
      } else {
        postponed.add(file);
      }
    }
    postponed.forEach(file -> Parts.read(file).ifPresent(part -> take(part, sieve, resumption)));
  }

  private void take(Part part, Sieve sieve, Resumption resumption) {
    AtomicLong count = new AtomicLong();
    sieve.reusable(
        part,
        (stored, cell) -> {
          if (!spool.has(cell, stored.number())) {
            spool.put(cell, stored);
            count.incrementAndGet();
          }
        });
    resumption.took(count.get(), part.code(), part.backEnds(), sieve.lacking(part));
  }

  @Override
  public Spool spool() {
    return spool;
  }

  @Override
  public Optional<Broadcast<Shelf>> shelf() {
    return Optional.empty();
  }

  @Override
  public void accept(List<Order> orders, Batch batch) {
    for (int i = 0; i < batch.done(); i++) {
      Replication replication = batch.replications().get(i);
      spool.put(orders.get(i).cell(), replication);
      unstoredRows += 1 + replication.rows().size();
    }
    unstored.addAll(batch.replications());
    unstoredBackEnds.add(batch.backEnd());
    store(false);
  }

  @Override
  public int unstored() {
    return unstored.size();
  }

  @Override
  public void store(boolean now) {
    long time = System.nanoTime();
    boolean isDue =
        now
            || unstoredRows > MAX_UNSTORED_ROWS
            || time - lastStored > Math.min((time - start) / 10, LONGEST_UNSTORED.toNanos());
    if (isDue && !unstored.isEmpty()) {
      folder.store(Part.empty(plan).with(List.copyOf(unstoredBackEnds), unstored));
      unstored.clear();
      unstoredBackEnds.clear();
      unstoredRows = 0;
      lastStored = System.nanoTime();
    }
  }

  @Override
  public void close() {
    spool.close();
  }
}
