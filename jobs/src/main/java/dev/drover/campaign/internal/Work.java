package dev.drover.campaign.internal;

import dev.drover.campaign.Experiment;
import dev.drover.campaign.internal.plan.GridCell;
import dev.drover.campaign.internal.plan.Plan;
import dev.drover.campaign.internal.plan.Schema;
import dev.drover.campaign.internal.results.Replication;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** All that an executor needs to run any replication of a campaign. */
record Work(Experiment experiment, Schema schema, List<GridCell> cells, long seed)
    implements Serializable {
  /** How long a task should take: enough to make its overhead small, and no more. */
  static final double TASK_SECONDS = 1;

  private static final int MAX_ROWS = 20_000;

  /** A replication to run, in the cell with the given index. */
  record Order(int cell, int number) implements Serializable {}

  /** The outcomes of the first of a task's orders. */
  record Batch(List<Replication> replications, Phases phases, double seconds)
      implements Serializable {}

  static Work of(Plan plan) {
    return new Work(plan.experiment(), plan.schema(), plan.cells(), plan.seed());
  }

  /**
   * Runs orders until the task's time is up. The rest go back to be shared out again, so that a
   * costly cell never holds up cheap ones, and no cost has to be known beforehand.
   */
  Batch run(List<Order> orders) {
    long start = System.nanoTime();
    Phases phases = new Phases();
    List<Replication> done = new ArrayList<>();
    double seconds = 0;
    int rows = 0;
    while (done.size() < orders.size() && seconds < TASK_SECONDS && rows < MAX_ROWS) {
      Order order = orders.get(done.size());
      GridCell cell = cells.get(order.cell);
      Replication replication =
          Attempt.run(
              experiment, schema, cell, order.number, cell.seed(seed, order.number), phases);
      done.add(replication);
      rows += replication.rows().size();
      seconds = (System.nanoTime() - start) / 1e9;
    }
    return new Batch(done, phases, seconds);
  }
}
