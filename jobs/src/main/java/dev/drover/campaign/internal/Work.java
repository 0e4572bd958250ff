package dev.drover.campaign.internal;

import dev.drover.campaign.Experiment;
import dev.drover.campaign.internal.plan.GridCell;
import dev.drover.campaign.internal.plan.Plan;
import dev.drover.campaign.internal.plan.Schema;
import dev.drover.campaign.internal.results.Replication;
import dev.drover.spark.internal.BackEnd;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that an executor needs to run any replication of a campaign. */
record Work(Experiment experiment, Schema schema, List<GridCell> cells, long seed)
    implements Serializable {

  private static final int MAX_ROWS = 20_000;

  /** A replication to run, in the cell with the given index. */
  record Order(int cell, int number) {
    /** Returns it as one number, which is far quicker to send. */
    long packed() {
      return (long) cell << Integer.SIZE | number;
    }

    static List<Order> unpacked(long[] orders) {
      return Arrays.stream(orders)
          .mapToObj(order -> new Order((int) (order >> Integer.SIZE), (int) order))
          .toList();
    }
  }

  /**
   * The outcomes of the first of a task's orders.
   *
   * @param replications none if the task has stored them itself
   * @param entry where it has
   */
  record Batch(
      int done,
      List<Replication> replications,
      Shelf.@Nullable Entry entry,
      Phases phases,
      double seconds,
      BackEnd backEnd)
      implements Serializable {
    Batch storedIn(Shelf.Entry part) {
      return new Batch(done, List.of(), part, phases, seconds, backEnd);
    }
  }

  static Work of(Plan plan) {
    return new Work(plan.experiment(), plan.schema(), plan.cells(), plan.seed());
  }

  /**
   * Runs orders for so many seconds. The rest go back to be shared out again, so that a costly cell
   * never holds up cheap ones, and no cost has to be known beforehand.
   */
  Batch run(List<Order> orders, double limit, BackEnd backEnd) {
    long start = System.nanoTime();
    Phases phases = new Phases();
    List<Replication> done = new ArrayList<>();
    double seconds = 0;
    int rows = 0;
    while (done.size() < orders.size() && seconds < limit && rows < MAX_ROWS) {
      Order order = orders.get(done.size());
      GridCell cell = cells.get(order.cell);
      Replication replication =
          Attempt.run(
              experiment, schema, cell, order.number, cell.seed(seed, order.number), phases);
      done.add(replication);
      rows += replication.rows().size();
      seconds = (System.nanoTime() - start) / 1e9;
    }
    return new Batch(done.size(), done, null, phases, seconds, backEnd);
  }
}
