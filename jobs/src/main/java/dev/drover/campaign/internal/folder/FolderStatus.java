package dev.drover.campaign.internal.folder;

import com.fasterxml.jackson.databind.JsonNode;
import dev.drover.campaign.internal.results.Replication;
import dev.drover.table.internal.Location;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;

/**
 * What a folder says of its campaign, suite or validation. Reading it takes no lock and writes
 * nothing.
 *
 * @param counts those of the replications or the runs, by their names in JSON
 * @param error why an unfinished campaign has stopped, if it has said
 * @param exitCode that of the command, and 1 if it has not ended
 * @param campaigns those of a suite, by their names
 */
public record FolderStatus(
    String status,
    boolean isValidation,
    Map<String, Long> counts,
    String error,
    int exitCode,
    Map<String, FolderStatus> campaigns) {
  private static final int UNSUCCESSFUL = 1;

  /**
   * Reads a folder. The function gives the exit code of a validation from its decision, or else
   * from its status.
   */
  public static FolderStatus of(Location folder, ToIntFunction<String> codes) {
    Manifest manifest = Manifest.of(folder);
    if (manifest.isValidation()) {
      return ofValidation(manifest, codes);
    }
    return manifest.isSuite() ? ofSuite(manifest) : ofCampaign(manifest);
  }

  private static FolderStatus ofCampaign(Manifest manifest) {
    Map<String, Long> counts = counts(manifest, "replications");
    if (!manifest.status().equals(Manifest.RUNNING)) {
      long all = counts.getOrDefault("computed", 0L) + counts.getOrDefault("reused", 0L);
      counts.put("stored", all);
      counts.put("total", all);
      return new FolderStatus(
          manifest.status(),
          false,
          counts,
          "",
          manifest.status().equals(Manifest.COMPLETE) ? 0 : UNSUCCESSFUL,
          Map.of());
    }
    Optional<RunProgress> progress = RunProgress.in(manifest.folder());
    counts.put(
        "stored", progress.map(RunProgress::stored).orElseGet(() -> stored(manifest.folder())));
    progress.ifPresent(known -> counts.put("total", known.total()));
    return new FolderStatus(
        manifest.status(),
        false,
        counts,
        progress.map(RunProgress::error).orElse(""),
        Math.max(UNSUCCESSFUL, progress.map(RunProgress::exitCode).orElse(0)),
        Map.of());
  }

  private static long stored(Location folder) {
    Map<String, BitSet> numbers = new HashMap<>();
    Parts.in(folder).files().stream()
        .flatMap(file -> Parts.read(file).stream())
        .flatMap(part -> part.replications().stream())
        .filter(one -> one.number() > 0)
        .forEach(
            one -> numbers.computeIfAbsent(one.cell(), cell -> new BitSet()).set(one.number()));
    return numbers.values().stream().mapToLong(BitSet::cardinality).sum();
  }

  private static FolderStatus ofSuite(Manifest manifest) {
    Map<String, FolderStatus> campaigns = new LinkedHashMap<>();
    for (String name : manifest.campaigns()) {
      campaigns.put(
          name,
          Manifest.find(manifest.folder().child(name))
              .map(FolderStatus::ofCampaign)
              .orElseGet(
                  () ->
                      new FolderStatus(
                          Manifest.RUNNING,
                          false,
                          Map.of("stored", 0L),
                          "",
                          UNSUCCESSFUL,
                          Map.of())));
    }
    Map<String, Long> counts = new LinkedHashMap<>();
    campaigns
        .values()
        .forEach(one -> one.counts.forEach((name, count) -> counts.merge(name, count, Long::sum)));
    if (campaigns.values().stream().anyMatch(one -> !one.counts.containsKey("total"))) {
      counts.remove("total");
    }
    return new FolderStatus(
        manifest.status(),
        false,
        counts,
        campaigns.values().stream()
            .map(FolderStatus::error)
            .filter(error -> !error.isEmpty())
            .findFirst()
            .orElse(""),
        campaigns.values().stream()
            .mapToInt(FolderStatus::exitCode)
            .reduce(manifest.status().equals(Manifest.COMPLETE) ? 0 : UNSUCCESSFUL, Math::max),
        campaigns);
  }

  private static FolderStatus ofValidation(Manifest manifest, ToIntFunction<String> codes) {
    Map<String, Long> counts = counts(manifest, "runs");
    if (counts.isEmpty()) {
      counts.put(
          "done",
          Parts.in(manifest.folder()).files().stream()
              .flatMap(file -> Parts.read(file).stream())
              .flatMap(part -> part.replications().stream())
              .filter(one -> one.cell().equals(ValidationFolder.RUN))
              .map(Replication::number)
              .distinct()
              .count());
    }
    return new FolderStatus(
        manifest.status(),
        true,
        counts,
        "",
        codes.applyAsInt(
            manifest.content().path(ValidationFolder.DECISION).asText(manifest.status())),
        Map.of());
  }

  private static Map<String, Long> counts(Manifest manifest, String member) {
    Map<String, Long> counts = new LinkedHashMap<>();
    JsonNode object = manifest.content().path(member);
    object.fieldNames().forEachRemaining(name -> counts.put(name, object.path(name).asLong()));
    return counts;
  }
}
