package dev.drover.cli.internal;

import dev.drover.campaign.internal.Outcome;
import dev.drover.campaign.internal.folder.Site;
import dev.drover.campaign.internal.plan.Plan;
import dev.drover.campaign.internal.results.Sheet;
import dev.drover.report.internal.Json;
import dev.drover.report.internal.TextTable;
import dev.drover.study.internal.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** What {@code campaign} prints. In JSON a lone campaign is a suite of one. */
public record CampaignOutput(Site site) {
  public String grid() {
    StringBuilder text = new StringBuilder();
    site.suite().plans().forEach((name, plan) -> text.append(grid(name, plan)).append('\n'));
    boolean mayStop =
        site.suite().plans().values().stream().anyMatch(plan -> plan.target().isPresent());
    return text
        + "%s%s in all, into %s%n"
            .formatted(
                mayStop ? "At most " : "", Words.count(total(), "replication"), site.folder());
  }

  private static String grid(String name, Plan plan) {
    String each =
        plan.target()
            .map(
                target ->
                    "up to %s, until the standard error of %s is at most %s"
                        .formatted(
                            Words.count(plan.replications(), "replication"),
                            target.value(),
                            target.error()))
            .orElse(Words.count(plan.replications(), "replication"));
    return "%s: %s of %s%n%s"
        .formatted(
            name,
            Words.count(plan.grid().size(), "cell"),
            each,
            plan.columns().isEmpty() ? "" : "\n" + TextTable.of(plan.columns(), plan.grid()));
  }

  public Json gridAsJson() {
    List<Json> campaigns = new ArrayList<>();
    site.suite()
        .plans()
        .forEach(
            (name, plan) ->
                campaigns.add(
                    describe(name)
                        .with("cells", new Sheet("", plan.columns(), plan.grid()).json())
                        .with("mostReplications", plan.total())));
    return head("planned").with("mostReplications", total()).with("campaigns", campaigns);
  }

  private long total() {
    return site.suite().plans().values().stream().mapToLong(Plan::total).sum();
  }

  public String text(Map<String, Outcome> outcomes) {
    List<List<?>> rows = new ArrayList<>();
    outcomes.forEach(
        (name, one) ->
            rows.add(
                List.of(
                    name,
                    one.computed(),
                    one.reused(),
                    one.failed(),
                    one.digest().charts().size())));
    Sheet counts =
        new Sheet(
            "Replications", List.of("campaign", "computed", "reused", "failed", "charts"), rows);
    Sheet table =
        site.suite().index().isPresent()
            ? counts
            : outcomes.values().iterator().next().digest().table().orElse(counts);
    return "%s:%n%n%s%nReport: %s%n"
        .formatted(
            table.caption().replaceAll("\\p{Cc}", " "),
            TextTable.of(table.header(), table.text()),
            site.page());
  }

  public Json json(Map<String, Outcome> outcomes) {
    List<Json> campaigns = new ArrayList<>();
    outcomes.forEach(
        (name, outcome) ->
            campaigns.add(
                describe(name)
                    .with("status", outcome.status())
                    .with("report", outcome.report().toString())
                    .with("replications", outcome.replications())
                    .with("errors", outcome.errors())
                    .with("charts", outcome.digest().charts())
                    .with("summary", outcome.summary().json())));
    return head(Outcome.status(outcomes.values()))
        .with("report", site.page().toString())
        .with("campaigns", campaigns);
  }

  private Json head(String status) {
    return new Json().with("status", status).with("folder", site.folder().toString());
  }

  private Json describe(String name) {
    return new Json()
        .with("name", name)
        .with("folder", site.folderOf(name).toString())
        .with(
            "configuration",
            Objects.requireNonNull(site.suite().plans().get(name)).configuration());
  }
}
