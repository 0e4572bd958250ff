package dev.drover.campaign.internal;

import dev.drover.campaign.internal.Work.Batch;
import dev.drover.campaign.internal.Work.Order;
import dev.drover.campaign.internal.results.Spool;
import java.util.List;
import java.util.Optional;
import org.apache.spark.broadcast.Broadcast;

/**
 * Who stores a campaign's replications in its folder, and where they are read: the driver, or the
 * executors.
 */
interface Storage extends AutoCloseable {
  /** Takes over what the folder holds. */
  void resume(Resumption resumption);

  Spool spool();

  /** Returns what a task needs to store its own replications, if it does. */
  Optional<Broadcast<Shelf>> shelf();

  /** Takes what a task has made of the first of its orders. */
  void accept(List<Order> orders, Batch batch);

  /** Returns how many replications have been taken, and are not in the folder yet. */
  default int unstored() {
    return 0;
  }

  /** Stores those, now or if they are due. */
  default void store(boolean now) {}

  @Override
  void close();
}
