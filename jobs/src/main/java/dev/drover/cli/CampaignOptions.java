package dev.drover.cli;

import dev.drover.campaign.internal.Campaign;
import dev.drover.campaign.internal.Outcome;
import dev.drover.campaign.internal.Plan;
import dev.drover.report.internal.Console;
import dev.drover.table.internal.Location;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that describe a campaign and where it runs. */
final class CampaignOptions {
  @Parameters(paramLabel = "FILE.conf", description = "The campaign's configuration.")
  Location file;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Overrides a key of the file. May be repeated.")
  List<String> overrides = new ArrayList<>();

  @Option(names = "--seed", paramLabel = "N", description = "Short for --set seed=N.")
  @Nullable Long seed;

  @Mixin SparkOptions spark;

  Plan plan() {
    List<String> all = new ArrayList<>(overrides);
    if (seed != null) {
      all.add("seed=" + seed);
    }
    return Plan.read(file, all);
  }

  Outcome run(Plan plan, Location folder, Console console) {
    return Campaign.run(
        plan,
        folder,
        () -> spark.start("campaign " + file.name(), console),
        spark::partitions,
        console);
  }
}
