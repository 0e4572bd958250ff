package dev.drover.campaign.internal;

import dev.drover.campaign.internal.page.Digest;
import dev.drover.campaign.internal.page.ReportPage;
import dev.drover.report.internal.Build;
import dev.drover.report.internal.Page;
import dev.drover.study.internal.Words;
import java.util.List;
import java.util.Map;

/** The page of a suite, which leads to the report of each campaign. */
record IndexPage(String title, Map<String, Outcome> outcomes) {
  String html() {
    int charts = outcomes.values().stream().mapToInt(one -> one.digest().charts().size()).sum();
    return Page.titled(title)
        .paragraph(
            "%s with %s, made by Drover %s. Each heading leads to a report."
                .formatted(
                    Words.count(outcomes.size(), "campaign"),
                    Words.count(charts, "chart"),
                    Build.version()))
        .cards(outcomes.entrySet().stream().map(one -> card(one.getKey(), one.getValue())).toList())
        .html();
  }

  private static Page card(String name, Outcome outcome) {
    Digest digest = outcome.digest();
    Page card = Page.part().heading(digest.title(), name + "/" + ReportPage.NAME);
    digest.sources().forEach(card::note);
    card.note(
        "%s: %s, %s."
            .formatted(
                name,
                Words.count(outcome.computed() + outcome.reused(), "replication"),
                Words.count(digest.charts().size(), "chart")));
    if (!outcome.errors().isEmpty()) {
      card.warning("Part of this campaign failed. Its report says which.");
    }
    digest.cover().ifPresent(svg -> card.figure(List.of(svg), ""));
    return card;
  }
}
