package dev.drover.campaign.internal.folder;

import dev.drover.campaign.internal.page.ReportPage;
import dev.drover.campaign.internal.plan.Lists;
import dev.drover.campaign.internal.plan.Plan;
import dev.drover.campaign.internal.results.Tables;
import dev.drover.report.internal.Json;
import dev.drover.report.internal.Page;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A campaign's folder, locked for one run. Finished replications are kept in its {@link Parts}. */
public final class CampaignFolder implements AutoCloseable {

  /** The names that are a campaign's in any folder that it has claimed. */
  private static final List<String> OWN =
      Stream.concat(
              Stream.of(Parts.NAME, Tables.SUMMARY, Tables.FAILURES, ReportPage.NAME),
              Stream.of(Plan.Format.values()).map(Plan.Format::file))
          .toList();

  private final Location folder;
  private final Plan plan;
  private final FolderLock lock;

  /** The files of results that an earlier run wrote, and those that this one has written. */
  private final Set<String> earlier = new TreeSet<>();

  private final Set<String> written = new TreeSet<>();

  private CampaignFolder(Location folder, Plan plan, FolderLock lock) {
    this.folder = folder;
    this.plan = plan;
    this.lock = lock;
  }

  /** Refuses a folder that is not for this plan, without touching it. */
  static Optional<Manifest> check(Location folder, Plan plan) {
    Optional<Manifest> manifest = claim(folder, OWN.stream());
    manifest.ifPresent(stored -> stored.requireCompatible(plan));
    return manifest;
  }

  /** Refuses a folder whose results would replace, or be added to, one of some inputs. */
  static void spare(Location folder, List<Location> inputs) {
    spare(
        folder,
        Lists.concat(OWN, Manifest.find(folder).map(Manifest::files).orElse(List.of())),
        inputs);
  }

  static void spare(Location folder, List<String> names, List<Location> inputs) {
    for (Location input : inputs) {
      if (input.sameAs(folder) || names.stream().map(folder::child).anyMatch(input::sameAs)) {
        throw new InputException(
            "%s is an input, which the results in %s would change: choose another --out"
                .formatted(input, folder));
      }
    }
  }

  /** Refuses a folder in which the given names are somebody else's, and returns its manifest. */
  static Optional<Manifest> claim(Location folder, Stream<String> names) {
    if (folder.exists() && !folder.isFolder()) {
      throw new InputException(folder + " is a file, and --out takes a folder");
    }
    // The manifest is written first, so it is looked for last in case a run has just begun.
    List<String> taken = names.filter(name -> folder.child(name).exists()).toList();
    Optional<Manifest> manifest = Manifest.find(folder);
    if (manifest.isEmpty() && !taken.isEmpty()) {
      throw new InputException(
          "%s has %s but no %s, so it is not a campaign's folder: choose another --out. %s"
              .formatted(folder, taken.get(0), Manifest.NAME, Manifest.RECOVERY));
    }
    folder.child(Manifest.NAME).checkWritable();
    return manifest;
  }

  /** Creates or reopens the folder, and locks it. */
  public static CampaignFolder open(Location folder, Plan plan) {
    folder.makeFolder();
    CampaignFolder opened = new CampaignFolder(folder, plan, FolderLock.acquire(folder));
    try {
      Optional<Manifest> stored = check(folder, plan);
      stored.ifPresent(manifest -> opened.earlier.addAll(manifest.files()));

      RunProgress.clear(folder);
      opened.writeManifest(Manifest.started(plan), opened.earlier);
      return opened;
    } catch (RuntimeException e) {
      opened.close();
      throw e;
    }
  }

  /**
   * Gives a new manifest to a folder that has parts, and has lost its own. Each replication is
   * stored with its parameters and its seed, so none can be taken for another's.
   *
   * @param usable counts the stored replications that the plan can use
   */
  public static void recover(
      Location folder,
      Plan plan,
      ToLongFunction<CampaignFolder> usable,
      Consumer<String> warnings) {
    if (Manifest.isIntact(folder) || !folder.child(Parts.NAME).isFolder()) {
      return;
    }
    try (CampaignFolder opened = new CampaignFolder(folder, plan, FolderLock.acquire(folder))) {
      long count = usable.applyAsLong(opened);
      if (count == 0) {
        throw new InputException(
            "%s has no replication of this configuration and seed, so nothing is recovered: give those of the run that made it"
                .formatted(folder));
      }
      opened.writeManifest(Manifest.started(plan), chartsIn(folder));
      warnings.accept(
          "%s has a new %s, and %s of its replications are recovered"
              .formatted(folder, Manifest.NAME, count));
    }
  }

  /** Without a manifest, the files of the charts are known by the report's links to them. */
  private static Set<String> chartsIn(Location folder) {
    Location report = folder.child(ReportPage.NAME);
    String page = report.exists() ? report.readText() : "";
    return folder.children().stream()
        .map(Location::name)
        .filter(name -> Page.linksTo(page, name))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  public Location location() {
    return folder;
  }

  public void store(Part part) {
    lock.check();
    Parts.in(folder).store(part);
  }

  /** Says how far this run is. */
  public void note(RunProgress progress) {
    lock.check();
    progress.writeTo(folder);
  }

  /** Returns a file of results, which is to be written or replaced now. */
  public Location file(String name) {
    lock.check();
    written.add(name);
    return folder.child(name);
  }

  /**
   * Returns the names of the files in the folder that no run wrote, and that must therefore stay.
   */
  public List<String> foreignFiles() {
    return folder.children().stream()
        .map(Location::name)
        .filter(name -> !earlier.contains(name))
        .toList();
  }

  /**
   * Writes files by their names. The manifest lists them first, so they are known after a crash.
   */
  public void writeCharts(Map<String, String> files) {
    if (earlier.addAll(files.keySet())) {
      writeManifest(Manifest.started(plan), earlier);
    }
    files.forEach((name, text) -> file(name).writeText(text));
  }

  /** Deletes the files of results that no longer hold, and writes the final manifest. */
  public void finish(Json manifest) {
    lock.check();
    earlier.add(Tables.FAILURES);
    folder.children().stream()
        .filter(file -> earlier.contains(file.name()) && !written.contains(file.name()))
        .filter(file -> !file.isFolder())
        .forEach(Location::delete);
    writeManifest(manifest, written);
    RunProgress.clear(folder);
  }

  private void writeManifest(Json manifest, Set<String> files) {
    lock.check();
    folder.child(Manifest.NAME).writeText(manifest.with("files", files).toString());
  }

  @Override
  public void close() {
    lock.close();
  }
}
