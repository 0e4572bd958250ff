package dev.drover.campaign.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.drover.campaign.Results;
import dev.drover.campaign.internal.page.ReportPage;
import dev.drover.campaign.internal.plan.Plan;
import dev.drover.campaign.internal.plan.Suite;
import dev.drover.campaign.internal.results.Replication;
import dev.drover.campaign.internal.results.ResultRows;
import dev.drover.campaign.internal.results.Sheet;
import dev.drover.campaign.internal.results.TemporarySpool;
import dev.drover.spark.internal.BackEnd;
import dev.drover.table.internal.Location;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.SerializationUtils;

/**
 * A file of {@code conf/} run on the calling thread, without Spark and without a folder. The test
 * fails if a replication does, if the experiment cannot be serialised, or if its page cannot be
 * made.
 *
 * <pre>{@code
 * Results results = Reduced.run("figure8.conf", "dimensions=3", "replications=5").results();
 * }</pre>
 *
 * @param html the report
 * @param files the {@code .svg} and {@code .csv} files of the charts, by name
 * @param tables those of the report
 */
public record Reduced(Results results, String html, Map<String, String> files, List<Sheet> tables) {

  static final BackEnd HERE = new BackEnd("test", "", "", "", "");

  /** Runs a file of {@code conf/}, with overrides as for {@code --set}. */
  public static Reduced run(String name, String... overrides) {
    return run(Location.of("../conf/" + name), overrides);
  }

  /** Runs any file of one campaign. */
  public static Reduced run(Location file, String... overrides) {
    return run(plan(file, overrides));
  }

  static Reduced run(Plan plan) {
    TemporarySpool spool = new TemporarySpool(plan);
    ReplicationQueue queue = new ReplicationQueue(plan, spool);
    Work work = SerializationUtils.roundtrip(Work.of(plan));
    while (!queue.isDone()) {
      List<Work.Order> orders = queue.take(1);
      Work.Batch batch = work.run(orders, 1, HERE);
      assertThat(batch.replications().stream().map(Replication::failure)).containsOnly("");
      accept(orders, batch, spool, queue);
    }
    ReportPage page = new ReportPage(queue.results(), List.of(), warning -> {});
    assertThat(page.digest().fault()).isEmpty();
    return new Reduced(
        ResultRows.IN_RESULTS.wrap(queue.results()), page.html(), page.files(), page.tables());
  }

  static Plan plan(Location file, String... overrides) {
    return Suite.read(file, List.of(overrides), LocalDate.EPOCH).plans().values().iterator().next();
  }

  /** Does what a campaign does with a batch. */
  static void accept(
      List<Work.Order> orders, Work.Batch batch, TemporarySpool spool, ReplicationQueue queue) {
    for (int i = 0; i < batch.done(); i++) {
      spool.put(orders.get(i).cell(), batch.replications().get(i));
    }
    queue.accept(orders, batch, 1);
  }
}
