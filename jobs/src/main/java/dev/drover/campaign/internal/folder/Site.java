package dev.drover.campaign.internal.folder;

import dev.drover.campaign.internal.page.ReportPage;
import dev.drover.campaign.internal.plan.Plan;
import dev.drover.campaign.internal.plan.Suite;
import dev.drover.table.internal.Location;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Where the results of a configuration go: a lone campaign into the folder, a suite's below it. */
public record Site(Suite suite, Location folder) {
  /** Returns the folder of one of the campaigns. */
  public Location folderOf(String name) {
    return suite.index().isPresent() ? folder.child(name) : folder;
  }

  /**
   * Returns this site with each plan {@linkplain Plan#continuing continuing} what its folder holds.
   */
  public Site continued(Consumer<String> notes) {
    Map<String, Plan> plans = new LinkedHashMap<>(suite.plans());
    plans.replaceAll(
        (name, plan) ->
            plan.continuing(
                () ->
                    Manifest.isIntact(folderOf(name))
                        ? Manifest.of(folderOf(name)).constants(plan.defaults())
                        : Map.of(),
                notes));
    return new Site(new Suite(plans, suite.index()), folder);
  }

  /** Returns the page to open first. */
  public Location page() {
    return folder.child(suite.index().isPresent() ? SuiteFolder.INDEX : ReportPage.NAME);
  }

  /** Refuses a folder that is not for this configuration, without touching it. */
  public void check() {
    if (suite.index().isPresent()) {
      SuiteFolder.check(folder);
    }
    List<Location> inputs =
        suite.plans().values().stream().flatMap(plan -> plan.files().stream()).toList();
    suite
        .plans()
        .forEach(
            (name, plan) -> {
              CampaignFolder.check(folderOf(name), plan);
              CampaignFolder.spare(folderOf(name), inputs);
            });
  }
}
