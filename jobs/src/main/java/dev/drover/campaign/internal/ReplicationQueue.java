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
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Which replications of a campaign are still to run. It hands them out by number and then by cell,
 * so that tasks cost about the same and the time left can be told.
 */
final class ReplicationQueue {
  private static final int MAX_PER_TASK = 20_000;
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

  /** The cells that have reached their checkpoints and are yet to be judged, with those. */
  private final SortedMap<Integer, Integer> reached = new TreeMap<>();

  /** The cost of a replication, which until the first has ended is a guess. */
  private double secondsEach = 1;

  /** Starts from the replications that the spool has already. */
  ReplicationQueue(Plan plan, Spool spool) {
    this.plan = plan;
    this.spool = spool;
    goal = new int[plan.cells().size()];
    queued = new int[goal.length];
    lacking = new int[goal.length];
    int first = plan.target().map(Target::least).orElse(plan.replications());
    IntStream.range(0, goal.length).forEach(cell -> aim(cell, first));
    judge();
  }

  private void aim(int cell, int checkpoint) {
    queued[cell] = goal[cell];
    goal[cell] = Math.min(checkpoint, plan.replications());
    lacking[cell] = spool.lacking(cell, queued[cell] + 1, goal[cell]);
    unassigned += lacking[cell];
    if (lacking[cell] == 0) {
      reached.put(cell, goal[cell]);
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

  /**
   * Where one cell costs as much to read as all, each waits for the others. That moves no
   * checkpoint.
   */
  private void judge() {
    while (!reached.isEmpty()
        && (!spool.readsAllAtOnce() || reached.size() + finished.size() == goal.length)) {
      List<Tally> tallies = Tally.of(plan, spool, new TreeMap<>(reached));
      reached.clear();
      for (Tally tally : tallies) {
        Stopping.of(plan)
            .filter(rule -> tally.count() < plan.replications() && !rule.isMet(tally))
            .ifPresentOrElse(
                rule -> aim(tally.index(), rule.next(tally)),
                () -> finished.put(tally.index(), tally));
      }
    }
  }

  /** Returns about how many seconds of one core the orders take that have not gone out. */
  double secondsLeft() {
    return unassigned * secondsEach;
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

  /**
   * Takes what a task has made of its orders, which the spool has by now, and how long the next
   * tasks should be.
   */
  void accept(List<Order> orders, Batch batch, double taskSeconds) {
    int done = batch.done();
    waiting.addAll(orders.subList(done, orders.size()));
    unassigned += orders.size() - done;
    for (Order order : orders.subList(0, done)) {
      if (--lacking[order.cell()] == 0) {
        reached.put(order.cell(), goal[order.cell()]);
      }
    }
    secondsEach = batch.seconds() / done;
    perTask =
        (int) Math.min(taskSeconds / secondsEach, Math.min(FASTEST_GROWTH * done, MAX_PER_TASK));
    judge();
  }

  boolean isDone() {
    return finished.size() == goal.length;
  }

  /** Returns the results, once it {@link #isDone}. */
  ResultRows results() {
    return ResultRows.of(plan, List.copyOf(finished.values()));
  }
}
