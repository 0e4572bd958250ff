package dev.drover.campaign.internal.folder;

import dev.drover.assess.Decision;
import dev.drover.campaign.internal.page.ReportPage;
import dev.drover.report.internal.Json;
import dev.drover.study.internal.Names;
import dev.drover.study.internal.validate.Invocation;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The folder of a validation, locked for one command. It has a campaign's lock, {@link Parts} and
 * {@link Manifest}.
 */
public final class ValidationFolder implements AutoCloseable {
  public static final String RUNS = "runs.csv";
  public static final String RESULT = "result.json";
  public static final String REPORT = ReportPage.NAME;
  public static final String PREDICTIONS = "predictions.csv";

  /**
   * The points that are waiting for somebody to run them, and where their results are to be put.
   */
  public static final String NEXT = "next.csv";

  public static final String RESULTS = "results.csv";

  /** The cell of a run in the parts. */
  public static final String RUN = "run";

  static final String DECISION = "decision";

  /** Has a folder for each process. */
  public static final String PROCESSES = "processes";

  private static final List<String> OWN =
      List.of(Parts.NAME, RUNS, RESULT, REPORT, PREDICTIONS, NEXT, RESULTS, PROCESSES);
  private static final String WAITING = "waiting";

  private final Location folder;
  private final FolderLock lock;
  private final Optional<Manifest> earlier;
  private Identity identity = new Identity(Map.of(), Map.of());

  /**
   * What the runs of a folder belong to.
   *
   * @param constants values by their options
   * @param checksums those of files, by what messages call them
   */
  public record Identity(Map<String, String> constants, Map<String, String> checksums) {
    /** Words what differs from an earlier one. What only one of them has does not count. */
    List<String> differencesFrom(Identity earlier) {
      return Stream.concat(
              Manifest.differences(earlier.constants, constants, "%s is %s there and %s here")
                  .stream(),
              Manifest.differences(earlier.checksums, checksums, "%s has changed since").stream())
          .toList();
    }
  }

  /**
   * Creates or reopens the folder, and locks it.
   *
   * @param recover whether to take it for a validation's although its manifest is lost
   */
  public ValidationFolder(Location folder, List<Location> inputs, boolean recover) {
    this.folder = folder;
    boolean lost = recover && !Manifest.isIntact(folder) && folder.child(Parts.NAME).isFolder();
    if (!lost
        && CampaignFolder.claim(folder, OWN.stream())
            .filter(found -> !found.isValidation())
            .isPresent()) {
      throw new InputException(folder + " holds a campaign: choose another --out");
    }
    CampaignFolder.spare(folder, OWN, inputs);
    folder.makeFolder();
    this.lock = FolderLock.acquire(folder);
    this.earlier = Manifest.isIntact(folder) ? Manifest.find(folder) : Optional.empty();
  }

  public Location location() {
    return folder;
  }

  /** Returns what differs from the command that last used the folder. */
  public List<String> differences(Identity now) {
    return now.differencesFrom(stored());
  }

  private Identity stored() {
    return earlier
        .map(manifest -> new Identity(manifest.members("constants"), manifest.members("inputs")))
        .orElse(new Identity(Map.of(), Map.of()));
  }

  /** Returns how that command ended. */
  public String earlierStatus() {
    return earlier.map(Manifest::status).orElse("");
  }

  /** Returns the numbers of the runs that it left in {@link #NEXT}. */
  public List<Integer> waiting() {
    return earlier
        .map(manifest -> manifest.texts("/" + WAITING).stream().map(Integer::valueOf).toList())
        .orElse(List.of());
  }

  /**
   * Marks the folder as in use.
   *
   * @param anew whether the identity replaces the stored one. If not, a file that was found to be a
   *     program's own stays left out.
   */
  public void start(Identity now, boolean anew) {
    Map<String, String> constants = new TreeMap<>(anew ? Map.of() : stored().constants);
    Map<String, String> checksums = new TreeMap<>(anew ? Map.of() : stored().checksums);
    now.checksums.forEach(
        (file, sum) -> {
          if (anew
              || earlier.isEmpty()
              || constants.keySet().stream().noneMatch(option -> file.startsWith(option + " "))) {
            checksums.put(file, sum);
          }
        });
    constants.putAll(now.constants);
    identity = new Identity(constants, checksums);
    write(Manifest.RUNNING, new Json(), waiting());
  }

  /**
   * Leaves out of the identity the files that have changed while a program ran, such as its log,
   * and returns them.
   */
  public List<String> forgetChanged(Map<String, String> checksums) {
    Map<String, String> kept = new TreeMap<>(identity.checksums);
    List<String> changed =
        kept.keySet().stream()
            .filter(
                file -> checksums.containsKey(file) && !checksums.get(file).equals(kept.get(file)))
            .toList();
    if (!changed.isEmpty()) {
      changed.forEach(kept::remove);
      identity = new Identity(identity.constants, kept);
      write(Manifest.RUNNING, new Json(), waiting());
    }
    return changed;
  }

  /** Deletes all that was stored, but for what the processes wrote. */
  public void clear() {
    OWN.stream()
        .filter(name -> !name.equals(RESULTS) && !name.equals(PROCESSES))
        .forEach(name -> file(name).delete());
    file(PROCESSES).children().forEach(Invocation::forget);
  }

  /** Reads the stored parts. A damaged one is left out with a warning. */
  public void readParts(Consumer<Part> reader, Consumer<String> warnings) {
    for (Location file : Parts.in(folder).files()) {
      Parts.read(file)
          .ifPresentOrElse(
              reader,
              () ->
                  warnings.accept(
                      "%s is damaged, so its runs are taken from %s, or else made again"
                          .formatted(file, folder.child(PROCESSES))));
    }
  }

  public void store(Part part) {
    lock.check();
    Parts.in(folder).store(part);
  }

  /** Returns one of the folder's files, which may be written now. */
  public Location file(String name) {
    lock.check();
    return folder.child(name);
  }

  /**
   * Writes the manifest, with the counts of the runs and the numbers of those that are waited for.
   */
  public void write(String status, Json runs, List<Integer> waiting) {
    file(Manifest.NAME).writeText(manifest(status, runs, waiting).toString());
  }

  /** Writes the manifest of a validation that has its result. */
  public void complete(Json runs, Optional<Decision> decision) {
    Json manifest = manifest(Manifest.COMPLETE, runs, List.of());
    decision.ifPresent(made -> manifest.with(DECISION, Names.of(made)));
    file(Manifest.NAME).writeText(manifest.toString());
  }

  private Json manifest(String status, Json runs, List<Integer> waiting) {
    return Manifest.ofValidation(status, identity.constants, identity.checksums)
        .with("runs", runs)
        .with(WAITING, waiting);
  }

  @Override
  public void close() {
    lock.close();
  }
}
