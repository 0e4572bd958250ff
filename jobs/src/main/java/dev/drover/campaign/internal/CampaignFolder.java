package dev.drover.campaign.internal;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.drover.spark.internal.BackEnd;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A campaign's folder, locked for one run.
 *
 * <p>Finished replications are kept in {@code parts/}. A part gets its unique name by an atomic
 * rename and never changes, so a run that dies at any moment leaves only whole parts behind.
 */
final class CampaignFolder implements AutoCloseable {
  private static final String PARTS = "parts";
  private static final ObjectMapper MAPPER =
      new ObjectMapper()
          .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
          .enable(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES);

  /** The content of a file in {@code parts/}. */
  record Part(List<BackEnd> backEnds, List<Replication> replications) {}

  private final Location folder;
  private final FolderLock lock;

  private CampaignFolder(Location folder, FolderLock lock) {
    this.folder = folder;
    this.lock = lock;
  }

  /** Refuses a folder that is not for this plan, without touching it. */
  static void check(Location folder, Plan plan) {
    if (folder.exists() && !folder.isFolder()) {
      throw new InputException(folder + " is a file, and --out takes a folder");
    }
    // The manifest is written first, so it is looked for last in case a run has just begun.
    List<String> taken =
        Stream.of(PARTS, Results.SUMMARY, Results.REPLICATIONS, Results.REPORT)
            .filter(name -> folder.child(name).exists())
            .toList();
    if (folder.child(Manifest.NAME).exists()) {
      Manifest.requireCompatible(folder, plan);
    } else if (!taken.isEmpty()) {
      throw new InputException(
          "%s has %s but no %s, so it is not a campaign's folder: choose another --out"
              .formatted(folder, taken.get(0), Manifest.NAME));
    }
    folder.child(Manifest.NAME).checkWritable();
  }

  /** Creates or reopens the folder, and locks it. */
  static CampaignFolder open(Location folder, Plan plan) {
    folder.makeFolder();
    CampaignFolder opened = new CampaignFolder(folder, FolderLock.acquire(folder));
    try {
      check(folder, plan);
      opened.write(Manifest.NAME, out -> out.write(Manifest.started(plan).toString()));
      return opened;
    } catch (RuntimeException e) {
      opened.close();
      throw e;
    }
  }

  /** Returns the stored parts. A damaged one is left out with a warning, to be computed again. */
  List<Part> parts(Consumer<String> warnings) {
    List<Part> parts = new ArrayList<>();
    for (Location file : folder.child(PARTS).children()) {
      if (file.name().startsWith("part-") && file.name().endsWith(".json")) {
        try (InputStream in = file.open()) {
          parts.add(MAPPER.readValue(in, Part.class));
        } catch (JsonProcessingException e) {
          warnings.accept(file + " is damaged, so its replications are computed again");
        } catch (IOException e) {
          throw new UncheckedIOException("cannot read " + file, e);
        }
      }
    }
    return parts;
  }

  void store(Part part) {
    lock.check();
    folder
        .child(PARTS)
        .child("part-" + UUID.randomUUID() + ".json")
        .write(out -> out.write(MAPPER.writeValueAsString(part)));
  }

  /** Writes or replaces a file of results. */
  void write(String name, Location.Content content) {
    lock.check();
    folder.child(name).write(content);
  }

  /** Deletes a file of results that no longer holds. */
  void delete(String name) {
    lock.check();
    folder.child(name).delete();
  }

  @Override
  public void close() {
    lock.close();
  }
}
