package dev.drover.campaign.internal.folder;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.drover.campaign.internal.page.ReportPage;
import dev.drover.campaign.internal.plan.Plan;
import dev.drover.campaign.internal.plan.Schema;
import dev.drover.campaign.internal.results.Replication;
import dev.drover.campaign.internal.results.Tables;
import dev.drover.report.internal.Json;
import dev.drover.spark.internal.BackEnd;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A campaign's folder, locked for one run.
 *
 * <p>Finished replications are kept in {@code parts/}. A part gets its unique name by an atomic
 * rename and never changes, so a run that dies at any moment leaves only whole parts behind.
 */
public final class CampaignFolder implements AutoCloseable {
  private static final String PARTS = "parts";
  private static final ObjectMapper MAPPER =
      new ObjectMapper()
          .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
          .enable(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

  /** The content of a file in {@code parts/}. */
  public record Part(List<BackEnd> backEnds, List<Replication> replications) {
    private boolean fits(Schema schema) {
      int numbers = schema.numbers().size();
      return replications.stream()
          .flatMap(replication -> replication.rows().stream())
          .allMatch(
              row ->
                  row.labels().size() == schema.labels().size() && row.numbers().length == numbers);
    }
  }

  private final Location folder;
  private final FolderLock lock;
  private final Consumer<String> warnings;

  /** The files of results that an earlier run wrote, and those that this one has written. */
  private final Set<String> earlier = new TreeSet<>();

  private final Set<String> written = new TreeSet<>();

  private CampaignFolder(Location folder, FolderLock lock, Consumer<String> warnings) {
    this.folder = folder;
    this.lock = lock;
    this.warnings = warnings;
  }

  /** Refuses a folder that is not for this plan, without touching it. */
  static Optional<Manifest> check(Location folder, Plan plan) {
    Optional<Manifest> manifest =
        claim(
            folder,
            Stream.concat(
                Stream.of(PARTS, Tables.SUMMARY, ReportPage.NAME),
                Stream.of(Plan.Format.values()).map(Plan.Format::file)));
    manifest.ifPresent(stored -> stored.requireCompatible(plan));
    return manifest;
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
          "%s has %s but no %s, so it is not a campaign's folder: choose another --out"
              .formatted(folder, taken.get(0), Manifest.NAME));
    }
    folder.child(Manifest.NAME).checkWritable();
    return manifest;
  }

  /** Creates or reopens the folder, and locks it. */
  public static CampaignFolder open(Location folder, Plan plan, Consumer<String> warnings) {
    folder.makeFolder();
    CampaignFolder opened = new CampaignFolder(folder, FolderLock.acquire(folder), warnings);
    try {
      Optional<Manifest> stored = check(folder, plan);
      stored.ifPresent(manifest -> opened.earlier.addAll(manifest.files()));
      stored.flatMap(Manifest::otherCode).ifPresent(warnings);
      opened.writeManifest(Manifest.started(plan), opened.earlier);
      return opened;
    } catch (RuntimeException e) {
      opened.close();
      throw e;
    }
  }

  public Location location() {
    return folder;
  }

  /** Reads the stored parts. A damaged one is left out with a warning, to be computed again. */
  public void readParts(Schema schema, Consumer<Part> reader) {
    for (Location file : folder.child(PARTS).children()) {
      if (file.name().startsWith("part-") && file.name().endsWith(".json")) {
        read(file)
            .filter(part -> part.fits(schema))
            .ifPresentOrElse(
                reader,
                () ->
                    warnings.accept(file + " is damaged, so its replications are computed again"));
      }
    }
  }

  private static Optional<Part> read(Location file) {
    try (InputStream in = file.open()) {
      return Optional.ofNullable(MAPPER.readValue(in, Part.class));
    } catch (JsonProcessingException e) {
      return Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + file, e);
    }
  }

  public void store(Part part) {
    lock.check();
    folder
        .child(PARTS)
        .child("part-" + UUID.randomUUID() + ".json")
        .write(out -> out.write(MAPPER.writeValueAsString(part)));
  }

  /** Returns a file of results, which is to be written or replaced now. */
  public Location file(String name) {
    lock.check();
    written.add(name);
    return folder.child(name);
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
