package dev.drover.campaign.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.drover.campaign.Statistics;
import dev.drover.campaign.internal.Work.Batch;
import dev.drover.campaign.internal.Work.Order;
import dev.drover.campaign.internal.plan.Plan;
import dev.drover.campaign.internal.results.ResultRows;
import dev.drover.campaign.internal.results.TemporarySpool;
import dev.drover.table.internal.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ReplicationQueueTest {
  private static final double TARGET = 0.03;

  private static Plan plan(String... overrides) {
    return Reduced.plan(Location.of("src/test/resources/draws.conf"), overrides);
  }

  /** Plays a cluster whose tasks end in any order and hand back any part of their orders. */
  private static List<Statistics> run(Plan plan, TemporarySpool spool, Random random) {
    ReplicationQueue queue = new ReplicationQueue(plan, spool);
    int cores = 1 + random.nextInt(8);
    List<List<Order>> underWay = new ArrayList<>();
    while (!queue.isDone()) {
      while (underWay.size() < cores && queue.nextNumber() < Integer.MAX_VALUE) {
        underWay.add(queue.take(cores));
      }
      List<Order> task = underWay.remove(random.nextInt(underWay.size()));
      Batch batch =
          Work.of(plan).run(task.subList(0, 1 + random.nextInt(task.size())), 1, Reduced.HERE);
      assertThat(task).noneMatch(order -> spool.has(order.cell(), order.number()));
      Reduced.accept(task, batch, spool, queue);
    }
    assertThat(underWay).isEmpty();
    return ResultRows.IN_RESULTS.wrap(queue.results()).cells().stream()
        .map(cell -> cell.statistics("value"))
        .toList();
  }

  private static List<Statistics> run(Plan plan, long seed) {
    try (TemporarySpool spool = new TemporarySpool(plan)) {
      return run(plan, spool, new Random(seed));
    }
  }

  @Test
  void eachCellStopsSoonAfterItsErrorReachesTheTarget() {
    Plan plan = plan("scales=1,2,4", "replications=5000", "target-error=" + TARGET);

    List<Statistics> cells = run(plan, 1);

    for (int i = 0; i < cells.size(); i++) {
      double needed = Math.pow(1 << i, 2) / 12 / (TARGET * TARGET);
      assertThat(cells.get(i).standardError()).isLessThanOrEqualTo(TARGET);
      assertThat((double) cells.get(i).count()).isBetween(0.75 * needed, 1.3 * needed);
    }
  }

  @Test
  void whereACellStopsDependsNeitherOnTheCoresNorOnWhatWasStored() {
    Plan plan = plan("replications=1000", "target-error=" + TARGET);
    List<Statistics> expected = run(plan, 0);

    for (int seed = 1; seed <= 5; seed++) {
      Random random = new Random(seed);
      try (TemporarySpool spool = new TemporarySpool(plan)) {
        for (int i = 0; i < 200 * (seed - 1); i++) {
          Order order = new Order(random.nextInt(2), 1 + random.nextInt(1000));
          spool.put(
              order.cell(),
              Work.of(plan).run(List.of(order), 1, Reduced.HERE).replications().get(0));
        }
        assertThat(run(plan, spool, random)).isEqualTo(expected);
      }
    }
  }

  @Test
  void aTargetOutOfReachEndsAtTheReplicationsAskedFor() {
    assertThat(run(plan("replications=77", "target-error=1e-9"), 1))
        .isEqualTo(run(plan("replications=77"), 2))
        .allMatch(cell -> cell.count() == 77);
  }
}
