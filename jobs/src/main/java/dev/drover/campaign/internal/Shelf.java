package dev.drover.campaign.internal;

import dev.drover.campaign.internal.Work.Batch;
import dev.drover.campaign.internal.Work.Order;
import dev.drover.campaign.internal.folder.Part;
import dev.drover.campaign.internal.folder.Parts;
import dev.drover.campaign.internal.plan.GridCell;
import dev.drover.campaign.internal.plan.Plan;
import dev.drover.campaign.internal.results.Replication;
import dev.drover.campaign.internal.results.ReplicationCodec;
import dev.drover.spark.internal.SharedFolder;
import dev.drover.table.internal.Location;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A campaign's parts as its executors write and read them. They need no lock for that: a part has a
 * name of its own, and is true whoever holds the folder.
 *
 * @param empty has the columns of this run's parts
 */
record Shelf(
    SharedFolder folder, Part empty, Sieve sieve, List<GridCell> cells, ReplicationCodec codec)
    implements Serializable {
  /**
   * A file in {@code parts/}.
   *
   * @param isOwn whether this run has written it. Only then do its failures count.
   */
  record Entry(String name, long bytes, boolean isOwn) implements Serializable {}

  /**
   * What an earlier part has that can be used.
   *
   * @param head the part without its replications: absent if it is damaged
   * @param orders those of the replications, packed
   */
  record Contents(Entry entry, @Nullable Part head, long[] orders) implements Serializable {}

  static Shelf of(Plan plan, SharedFolder folder) {
    return new Shelf(
        folder,
        Part.empty(plan),
        new Sieve(plan),
        plan.cells(),
        ReplicationCodec.of(plan.schema()));
  }

  Parts parts() {
    return Parts.in(folder.enter());
  }

  /** Stores the replications of a batch, and returns it with the entry in their place. */
  Batch store(Batch batch) {
    Location file = parts().store(empty.with(List.of(batch.backEnd()), batch.replications()));
    return batch.storedIn(new Entry(file.name(), file.length(), true));
  }

  Contents contents(String name) {
    Location file = parts().folder().child(name);
    Optional<Part> part = Parts.read(file);
    LongStream.Builder orders = LongStream.builder();
    part.ifPresent(
        whole ->
            sieve.reusable(
                whole, (stored, cell) -> orders.add(new Order(cell, stored.number()).packed())));
    return new Contents(
        new Entry(name, file.length(), false),
        part.map(whole -> whole.with(whole.backEnds(), List.of())).orElse(null),
        orders.build().toArray());
  }

  /** Gives each replication of a part that counts, with the index of its cell. */
  void read(Entry entry, ObjIntConsumer<Replication> taker) {
    Parts.read(parts().folder().child(entry.name))
        .ifPresent(
            part -> {
              if (entry.isOwn) {
                sieve.all(part, taker);
              } else {
                sieve.reusable(part, taker);
              }
            });
  }
}
