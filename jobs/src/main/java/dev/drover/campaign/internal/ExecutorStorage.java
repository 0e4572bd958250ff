package dev.drover.campaign.internal;

import dev.drover.Workers;
import dev.drover.campaign.internal.Work.Batch;
import dev.drover.campaign.internal.Work.Order;
import dev.drover.campaign.internal.folder.Part;
import dev.drover.campaign.internal.folder.Parts;
import dev.drover.campaign.internal.plan.Plan;
import dev.drover.campaign.internal.results.DrawSummary;
import dev.drover.campaign.internal.results.Series;
import dev.drover.campaign.internal.results.Spool;
import dev.drover.campaign.internal.results.Stretch;
import dev.drover.spark.internal.JobName;
import dev.drover.spark.internal.SharedFolder;
import dev.drover.table.internal.Location;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/**
 * Executors write the parts and aggregate them. The driver keeps a bit for each replication, and
 * the name of each part.
 */
final class ExecutorStorage implements Storage, Spool {
  private static final int PARTS_PER_TASK = 16;
  private static final int TASKS_PER_JOB = 64;

  private final JavaSparkContext context;
  private final Broadcast<Shelf> shelf;
  private final BitSet[] present;

  /** Of two copies of a replication, that in the earlier part counts. */
  private final List<Shelf.Entry> entries = new ArrayList<>();

  private @Nullable SortedParts sorted;

  ExecutorStorage(JavaSparkContext context, Plan plan, SharedFolder folder) {
    this.context = context;
    this.shelf = context.broadcast(Shelf.of(plan, folder));
    this.present = new BitSet[plan.cells().size()];
    Arrays.setAll(present, cell -> new BitSet());
  }

  /** A replication may be stored twice, and then the one with all the numbers counts. */
  @Override
  public void resume(Resumption resumption) {
    Parts parts = shelf.value().parts();
    List<String> names = parts.files().stream().map(Location::name).toList();
    List<Shelf.Contents> postponed = new ArrayList<>();
    int atOnce = PARTS_PER_TASK * TASKS_PER_JOB;
    for (int from = 0; from < names.size(); from += atOnce) {
      for (Shelf.Contents found :
          contents(names.subList(from, Math.min(from + atOnce, names.size())))) {
        Part head = found.head();
        if (head == null) {
          resumption.damaged(parts.folder().child(found.entry().name()));
        } else if (shelf.value().sieve().lacking(head).isEmpty()) {
          take(found, resumption);
        } else {
          postponed.add(found);
        }
      }
    }
    postponed.forEach(found -> take(found, resumption));
  }

  private List<Shelf.Contents> contents(List<String> names) {
    Broadcast<Shelf> shared = shelf;
    return JobName.during(
        context,
        "read the stored replications",
        () ->
            context
                .parallelize(names, 1 + (names.size() - 1) / PARTS_PER_TASK)
                .map(name -> shared.value().contents(name))
                .collect());
  }

  private void take(Shelf.Contents found, Resumption resumption) {
    Part head = Objects.requireNonNull(found.head());
    int count = 0;
    for (Order order : Order.unpacked(found.orders())) {
      count += has(order.cell(), order.number()) ? 0 : 1;
      present[order.cell()].set(order.number());
    }
    if (count > 0) {
      entries.add(found.entry());
    }
    resumption.took(count, head.code(), head.backEnds(), shelf.value().sieve().lacking(head));
  }

  @Override
  public Spool spool() {
    return this;
  }

  @Override
  public Optional<Broadcast<Shelf>> shelf() {
    return Optional.of(shelf);
  }

  @Override
  public void accept(List<Order> orders, Batch batch) {
    orders.subList(0, batch.done()).forEach(order -> present[order.cell()].set(order.number()));
    entries.add(Objects.requireNonNull(batch.entry()));
    sorted = null;
  }

  @Override
  public boolean has(int cell, int number) {
    return present[cell].get(number);
  }

  @Override
  public int lacking(int cell, int first, int last) {
    return last - first + 1 - present[cell].get(first, last + 1).cardinality();
  }

  @Override
  public boolean readsAllAtOnce() {
    return true;
  }

  @Override
  public <T extends Serializable> void read(
      SortedMap<Integer, Integer> counts, Workers.Task<Stretch, T> reader, Consumer<T> next) {
    sorted().read(counts, reader, next);
  }

  @Override
  public List<DrawSummary> summarise(List<Series> series) {
    return sorted().summarise(series);
  }

  private SortedParts sorted() {
    if (sorted == null) {
      sorted =
          new SortedParts(
              context,
              shelf,
              List.copyOf(entries),
              Arrays.stream(present)
                  .mapToInt(numbers -> Math.max(0, numbers.length() - 1))
                  .toArray());
    }
    return sorted;
  }

  @Override
  public void close() {
    if (!context.sc().isStopped()) {
      shelf.value().folder().release();
    }
  }
}
