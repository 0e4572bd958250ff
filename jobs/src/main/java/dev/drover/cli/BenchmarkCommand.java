package dev.drover.cli;

import dev.drover.campaign.internal.Outcome;
import dev.drover.campaign.internal.Phases;
import dev.drover.campaign.internal.Plan;
import dev.drover.linalg.internal.Cholesky;
import dev.drover.linalg.internal.Loops;
import dev.drover.report.internal.TextTable;
import dev.drover.table.internal.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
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
    Plan plan = options.plan();
    Location folder = Location.of(Files.createTempDirectory("drover-benchmark").toString());
    Outcome outcome;
    try {
      outcome = options.run(plan, folder, drover.console());
    } finally {
      folder.delete();
    }
    drover
        .out()
        .printf(
            Locale.ROOT,
            "%s%n%s%n%d replications, of which %d failed. The driver has %s kernel loops and the %s BLAS.%n",
            table("whole campaign", outcome.stages()),
            table("replications, over all cores", outcome.phases()),
            outcome.computed(),
            outcome.failures().size(),
            Loops.get().name(),
            Cholesky.backEnd());
    return outcome.failures().isEmpty() ? 0 : Failures.OTHER;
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
