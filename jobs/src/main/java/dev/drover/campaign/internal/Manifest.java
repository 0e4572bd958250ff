package dev.drover.campaign.internal;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.drover.report.internal.Json;
import dev.drover.spark.internal.BackEnd;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.apache.hadoop.util.VersionInfo;

/** The file {@code manifest.json}, which says what a campaign's folder holds and what made it. */
final class Manifest {
  static final String NAME = "manifest.json";
  private static final int FORMAT_VERSION = 1;

  private Manifest() {}

  /** Returns the manifest of a run that has begun. */
  static Json started(Plan plan) {
    return new Json()
        .with("formatVersion", FORMAT_VERSION)
        .with("status", "running")
        .with("written", Instant.now().truncatedTo(ChronoUnit.SECONDS).toString())
        .with("configuration", plan.configuration());
  }

  /** Returns the manifest of a run that has ended. */
  static Json finished(
      Plan plan, Outcome outcome, String sparkVersion, String master, List<BackEnd> backEnds) {
    return started(plan)
        .with("status", outcome.failures().isEmpty() ? "complete" : "complete with failures")
        .with(
            "replications",
            new Json()
                .with("computed", outcome.computed())
                .with("reused", outcome.reused())
                .with("failed", outcome.failures().size()))
        .with(
            "versions",
            new Json()
                .with("drover", Build.version())
                .with("java", Runtime.version().toString())
                .with("spark", sparkVersion)
                .with("hadoop", VersionInfo.getVersion()))
        .with("master", master)
        .with("backEnds", backEnds.stream().map(Manifest::describe).toList())
        .with("seconds", outcome.stages().seconds())
        .with("coreSeconds", outcome.phases().seconds());
  }

  private static Json describe(BackEnd backEnd) {
    return new Json()
        .with("executor", backEnd.executor())
        .with("java", backEnd.java())
        .with("kernel", backEnd.kernel())
        .with("blas", backEnd.blas());
  }

  /** Requires that the replications of an earlier run are ones that this plan would compute. */
  static void requireCompatible(Location folder, Plan plan) {
    Location file = folder.child(NAME);
    JsonNode manifest = parse(file.readText(), file);
    if (!manifest.path("formatVersion").isInt() || !manifest.path("configuration").isObject()) {
      throw new InputException(file + " is not the manifest of a campaign: choose another --out");
    }
    int version = manifest.path("formatVersion").asInt();
    if (version != FORMAT_VERSION) {
      throw new InputException(
          "%s has format version %s, and this Drover reads version %s"
              .formatted(file, version, FORMAT_VERSION));
    }
    JsonNode stored = manifest.path("configuration");
    JsonNode wanted = parse(started(plan).toString(), file).path("configuration");
    Set<String> keys = new TreeSet<>(plan.configuration().keySet());
    stored.fieldNames().forEachRemaining(keys::add);
    List<String> differences =
        keys.stream()
            .filter(key -> plan.shapesResults(key) && !stored.path(key).equals(wanted.path(key)))
            .map(
                key ->
                    "%s is %s there and %s here"
                        .formatted(key, show(stored, key), show(wanted, key)))
            .toList();
    if (!differences.isEmpty()) {
      throw new InputException(
          "%s holds a campaign with another configuration: %s. Choose another --out."
              .formatted(folder, String.join("; ", differences)));
    }
  }

  private static String show(JsonNode configuration, String key) {
    return configuration.has(key) ? configuration.path(key).toString() : "absent";
  }

  private static JsonNode parse(String text, Location file) {
    try {
      return new ObjectMapper().readTree(text);
    } catch (JsonProcessingException e) {
      throw new InputException(file + " is damaged: " + e.getOriginalMessage(), e);
    }
  }
}
