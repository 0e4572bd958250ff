package dev.drover.cli;

import dev.drover.campaign.internal.Outcome;
import dev.drover.campaign.internal.Phases;
import dev.drover.campaign.internal.Session;
import dev.drover.campaign.internal.folder.Site;
import dev.drover.campaign.internal.plan.Plugins;
import dev.drover.cli.internal.CampaignOptions;
import dev.drover.report.internal.TextTable;
import dev.drover.spark.internal.BackEnds;
import dev.drover.spark.internal.TaskTime;
import dev.drover.table.internal.file.ScratchFolder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.ParentCommand;

/** The {@code benchmark} command. */
@Command(
    name = "benchmark",
    description = "Runs a campaign from scratch, and reports its seconds by phase.",
    footer = {"%nExample:", "  drover benchmark conf/figure8.conf"})
final class BenchmarkCommand implements Callable<Integer> {
  @ParentCommand Drover drover;

  @Mixin CampaignOptions options;

  @Override
  public Integer call() throws IOException {

    Plugins plugins = options.plugins();
    try (plugins;
        ScratchFolder folder = new ScratchFolder("drover-benchmark")) {
      Session session = new Session(new Site(options.suite(), folder.location()), drover.console());
      TaskTime tasks = new TaskTime();
      long start = System.nanoTime();
      Collection<Outcome> outcomes =
          options.run(session, drover.console(), Failures::explain, tasks::watch).values();
      double seconds = (System.nanoTime() - start) / 1e9;
      report(outcomes, session.stages());
      drover
          .out()
          .printf(
              Locale.ROOT,
              "That is %.1f a second. For %.0f%% of the %.1f s no task ran, and the driver worked alone.%n",
              computed(outcomes) / seconds,
              100 * (1 - tasks.seconds() / seconds),
              seconds);
      return outcomes.stream().allMatch(outcome -> outcome.errors().isEmpty()) ? 0 : Failures.OTHER;
    }
  }

  private static long computed(Collection<Outcome> outcomes) {
    return outcomes.stream().mapToLong(Outcome::computed).sum();
  }

  private void report(Collection<Outcome> outcomes, Phases stages) {
    Phases phases = new Phases();
    outcomes.forEach(outcome -> phases.add(outcome.phases()));
    drover
        .out()
        .printf(
            Locale.ROOT,
            "%s%n%s%n%d replications, of which %d failed. The driver has %s kernel loops and the %s BLAS.%n",
            table("whole campaign", stages),
            table("replications, over all cores", phases),
            computed(outcomes),
            outcomes.stream().mapToLong(Outcome::failed).sum(),
            BackEnds.loops(),
            BackEnds.blas());
  }

  private static TextTable table(String title, Phases phases) {
    double total = phases.seconds().values().stream().mapToDouble(Double::doubleValue).sum();
    List<List<String>> rows = new ArrayList<>();
    phases.seconds().forEach((phase, seconds) -> rows.add(row(phase, seconds, total)));
    rows.add(row("total", total, total));
    return TextTable.of(List.of(title, "seconds", "share"), rows);
  }

  private static List<String> row(String name, double seconds, double total) {
    return List.of(
        name, String.format(Locale.ROOT, "%.2f", seconds), Math.round(100 * seconds / total) + "%");
  }
}
