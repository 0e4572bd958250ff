package dev.drover.campaign.internal;

import dev.drover.report.internal.Page;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The top of a suite's folder, locked for one run: its manifest, and a page that leads to all. */
final class IndexPage implements AutoCloseable {
  static final String NAME = "index.html";

  private final Location folder;
  private final String title;
  private final FolderLock lock;

  /** Creates or reopens the folder, and locks it. */
  IndexPage(Location folder, String title) {
    folder.makeFolder();
    this.folder = folder;
    this.title = title;
    this.lock = FolderLock.acquire(folder);
  }

  /** Refuses a folder that is not a suite's, without touching it. */
  static void check(Location folder) {
    if (CampaignFolder.claim(folder, Stream.of(NAME)).filter(one -> !one.isSuite()).isPresent()) {
      throw new InputException(folder + " holds a single campaign: choose another --out");
    }
  }

  void start(List<String> names) {
    check(folder);
    write(Manifest.NAME, Manifest.ofSuite(Manifest.RUNNING, title, names).toString());
  }

  void finish(Map<String, Outcome> outcomes) {
    int charts = outcomes.values().stream().mapToInt(one -> one.digest().charts().size()).sum();
    Page page = Page.titled(title);
    page.paragraph(
        "%s with %s, made by Drover %s. Each heading leads to a report."
            .formatted(
                Words.count(outcomes.size(), "campaign"),
                Words.count(charts, "chart"),
                Build.version()));
    page.cards(
        outcomes.entrySet().stream().map(one -> card(one.getKey(), one.getValue())).toList());
    write(NAME, page.html());
    write(
        Manifest.NAME,
        Manifest.ofSuite(Outcome.status(outcomes.values()), title, List.copyOf(outcomes.keySet()))
            .toString());
  }

  private static Page card(String name, Outcome outcome) {
    Outcome.Digest digest = outcome.digest();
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

  private void write(String name, String text) {
    lock.check();
    folder.child(name).writeText(text);
  }

  @Override
  public void close() {
    lock.close();
  }
}
