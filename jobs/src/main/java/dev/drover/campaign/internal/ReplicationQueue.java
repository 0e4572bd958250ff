package dev.drover.campaign.internal;

import dev.drover.campaign.internal.Work.Batch;
import dev.drover.campaign.internal.Work.Order;
import dev.drover.campaign.internal.plan.Plan;
import dev.drover.campaign.internal.plan.Target;
import dev.drover.campaign.internal.results.ResultRows;
import dev.drover.campaign.internal.results.Spool;
import dev.drover.campaign.internal.results.Stopping;
import dev.drover.campaign.internal.results.Tally;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Which replications of a campaign are still to run. It hands them out by number and then by cell,
 * so that tasks cost about the same and the time left can be told.
 */
final class ReplicationQueue {
  private static final int MAX_PER_TASK = 2000;
  private static final int FASTEST_GROWTH = 4;

  private final Plan plan;
  private final Spool spool;

  /** Orders that came back undone, and the next new one of each cell. */
  private final Queue<Order> waiting =
      new PriorityQueue<>(Comparator.comparingInt(Order::number).thenComparingInt(Order::cell));

  // By cell: the checkpoint, the last number that was queued, and how many it still lacks.
  private final int[] goal;
  private final int[] queued;
  private final int[] lacking;
  private final Map<Integer, Tally> finished = new TreeMap<>();
  private long unassigned;
  private int perTask = 1;

  /** Starts from the replications that the spool has already. */
  ReplicationQueue(Plan plan, Spool spool) {
    this.plan = plan;
    this.spool = spool;
    goal = new int[plan.cells().size()];
    queued = new int[goal.length];
    lacking = new int[goal.length];
    int first = plan.target().map(Target::least).orElse(plan.replications());
    IntStream.range(0, goal.length).forEach(cell -> aim(cell, first));
  }

  private void aim(int cell, int checkpoint) {
    queued[cell] = goal[cell];
    goal[cell] = Math.min(checkpoint, plan.replications());
    lacking[cell] = spool.lacking(cell, queued[cell] + 1, goal[cell]);
    unassigned += lacking[cell];
    if (lacking[cell] == 0) {
      judge(cell);
    } else {
      queueNext(cell);
    }
  }

  private void queueNext(int cell) {
    while (queued[cell] < goal[cell]) {
      if (!spool.has(cell, ++queued[cell])) {
        waiting.add(new Order(cell, queued[cell]));
        return;
      }
    }
  }

  private void judge(int cell) {
    Tally tally = new Tally(plan, spool, cell, goal[cell]);
    Stopping.of(plan)
        .filter(rule -> goal[cell] < plan.replications() && !rule.isMet(tally))
        .ifPresentOrElse(rule -> aim(cell, rule.next(tally)), () -> finished.put(cell, tally));
  }

  /** Returns the number of the replication that is next, or the largest int if none is. */
  int nextNumber() {
    return waiting.isEmpty() ? Integer.MAX_VALUE : waiting.element().number();
  }

  /** Returns the orders of one task. Tasks shrink towards the end, so that all finish together. */
  List<Order> take(int tasksAtOnce) {
    long size = Math.max(1, Math.min(perTask, unassigned / tasksAtOnce));
    List<Order> orders = new ArrayList<>();
    while (orders.size() < size && !waiting.isEmpty()) {
      Order order = waiting.remove();
      orders.add(order);
      if (order.number() == queued[order.cell()]) {
        queueNext(order.cell());
      }
    }
    unassigned -= orders.size();
    return orders;
  }

  /** Takes what a task made of its orders. */
  void accept(List<Order> orders, Batch batch) {
    int done = batch.replications().size();
    waiting.addAll(orders.subList(done, orders.size()));
    unassigned += orders.size() - done;
    for (int i = 0; i < done; i++) {
      int cell = orders.get(i).cell();
      spool.put(cell, batch.replications().get(i));
      if (--lacking[cell] == 0) {
        judge(cell);
      }
    }
    double fitting = done * Work.TASK_SECONDS / batch.seconds();
    perTask = (int) Math.min(fitting, Math.min(FASTEST_GROWTH * done, MAX_PER_TASK));
  }

  boolean isDone() {
    return finished.size() == goal.length;
  }

  /** Returns the results, once it {@link #isDone}. */
  ResultRows results() {
    return ResultRows.of(plan, List.copyOf(finished.values()));
  }
}
