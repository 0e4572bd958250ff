package dev.drover.campaign.internal.folder;

import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import java.util.List;
import java.util.stream.Stream;

/** The top of a suite's folder, locked for one run: its manifest, and a page that leads to all. */
public final class SuiteFolder implements AutoCloseable {
  static final String INDEX = "index.html";

  private final Location folder;
  private final String title;
  private final List<String> names;
  private final FolderLock lock;

  /** Creates or reopens the folder, and locks it. */
  public SuiteFolder(Location folder, String title, List<String> names) {
    folder.makeFolder();
    this.folder = folder;
    this.title = title;
    this.names = names;
    this.lock = FolderLock.acquire(folder);
  }

  /** Refuses a folder that is not a suite's, without touching it. */
  static void check(Location folder) {
    if (CampaignFolder.claim(folder, Stream.of(INDEX)).filter(one -> !one.isSuite()).isPresent()) {
      throw new InputException(folder + " holds a single campaign: choose another --out");
    }
  }

  public void start() {
    check(folder);
    write(Manifest.NAME, Manifest.ofSuite(Manifest.RUNNING, title, names).toString());
  }

  /**
   * Replaces a manifest that is damaged or lost, if one of the suite's campaigns is in the folder.
   */
  public static void recover(Site site, String title) {
    List<String> names = List.copyOf(site.suite().plans().keySet());
    if (!Manifest.isIntact(site.folder())
        && names.stream().map(site::folderOf).anyMatch(Manifest::isIntact)) {
      try (SuiteFolder folder = new SuiteFolder(site.folder(), title, names)) {
        folder.write(Manifest.NAME, Manifest.ofSuite(Manifest.RUNNING, title, names).toString());
      }
    }
  }

  public void finish(String index, String status) {
    write(INDEX, index);
    write(Manifest.NAME, Manifest.ofSuite(status, title, names).toString());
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
