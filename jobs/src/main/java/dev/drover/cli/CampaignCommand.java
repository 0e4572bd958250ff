package dev.drover.cli;

import dev.drover.campaign.internal.Experiment;
import dev.drover.campaign.internal.Outcome;
import dev.drover.campaign.internal.Plan;
import dev.drover.campaign.internal.Replication;
import dev.drover.campaign.internal.Results;
import dev.drover.report.internal.TextTable;
import dev.drover.table.internal.Location;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** The {@code campaign} command. */
@Command(
    name = "campaign",
    description = "Runs a Monte Carlo experiment on Spark, or resumes one.",
    footer = {
      "%nExample:",
      "  drover campaign conf/figure8.conf --set replications=20 --out runs/trial"
    })
final class CampaignCommand implements Callable<Integer> {
  @ParentCommand Drover drover;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "The campaign's folder. Default: one under runs/, named after the configuration.")
  @Nullable Location out;

  @Mixin CampaignOptions options;

  @Override
  public Integer call() {
    Plan plan = options.plan();
    String stem = options.file.name().replaceFirst("\\.conf$", "");
    Location folder = out != null ? out : Location.of("runs/" + stem + "-" + plan.fingerprint());

    Outcome outcome = options.run(plan, folder, drover.console());

    Experiment.Grid table = plan.experiment().present(outcome.summary()).tables().get(0);
    drover
        .out()
        .printf(
            "%s:%n%n%s%nReport: %s%n",
            table.caption(),
            TextTable.of(table.header(), table.rows()),
            folder.child(Results.REPORT));
    drover.out().flush();
    if (outcome.failures().isEmpty()) {
      return 0;
    }
    Replication first = outcome.failures().get(0);
    drover
        .console()
        .note(
            "Error: %s replications failed and are not in the figures; %s lists them. The first, with %s and seed %s: %s"
                .formatted(
                    outcome.failures().size(),
                    folder.child(Results.FAILURES),
                    first.cell(),
                    first.seed(),
                    first.failure()));
    return Failures.OTHER;
  }
}
