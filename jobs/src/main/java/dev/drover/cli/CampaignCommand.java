package dev.drover.cli;

import dev.drover.campaign.internal.Outcome;
import dev.drover.campaign.internal.Session;
import dev.drover.campaign.internal.folder.Site;
import dev.drover.campaign.internal.plan.Plugins;
import dev.drover.campaign.internal.plan.Suite;
import dev.drover.cli.internal.CampaignOptions;
import dev.drover.cli.internal.CampaignOutput;
import dev.drover.cli.internal.FormatOption;
import dev.drover.spark.internal.Deployment;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** The {@code campaign} command. */
@Command(
    name = "campaign",
    description = "Runs a Monte Carlo experiment, or a suite of them, on Spark, or resumes one.",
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
          "The folder, in whose name {date} stands for the day. Default: one under runs/, named"
              + " after the configuration.")
  @Nullable String out;

  @Option(
      names = "--dry-run",
      description = "Check the configuration and the folder, and print the grid. Write nothing.")
  boolean dryRun;

  @Option(
      names = "--recover",
      description = "Rebuild a damaged or lost manifest.json, and reuse the stored replications.")
  boolean recover;

  @Mixin CampaignOptions options;
  @Mixin FormatOption format;

  @Override
  public Integer call() {
    boolean json = format.isJson();
    if (dryRun && recover) {
      throw new InputException("give --dry-run or --recover, not both");
    }
    Plugins plugins = options.plugins();
    try (plugins) {
      Suite suite = options.suite();
      Location folder =
          Location.of(
              out != null
                  ? out.replace("{date}", options.date().toString())
                  : "runs/" + Suite.stem(options.file) + "-" + suite.fingerprint());
      Deployment.requireLasting("--out", folder);
      Site site = new Site(suite, folder).continued(drover.console()::note);
      CampaignOutput output = new CampaignOutput(site);
      if (dryRun) {
        site.check();
        drover.out().print(json ? output.gridAsJson().toString() : output.grid());
        return 0;
      }
      Session session = new Session(site, drover.console());
      if (recover) {
        session.recover();
      }
      Map<String, Outcome> outcomes =
          options.run(session, drover.console(), Failures::explain, spark -> {});
      drover.out().print(json ? output.json(outcomes).toString() : output.text(outcomes));
      drover.out().flush();
      List<String> errors = outcomes.values().stream().flatMap(o -> o.errors().stream()).toList();
      errors.forEach(drover.console()::error);
      return errors.isEmpty() ? 0 : Failures.OTHER;
    }
  }
}
