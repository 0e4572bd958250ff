package dev.drover.campaign.internal;

import dev.drover.points.internal.Seeds;
import dev.drover.table.internal.Location;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.zip.CRC32;

/**
 * What a configuration file asks for.
 *
 * @param replications how many for each cell
 * @param configuration every key with its value, defaults included
 */
public record Plan(
    Experiment experiment, int replications, long seed, Map<String, Object> configuration) {
  private static final String REPLICATIONS = "replications";
  private static final int MOST_REPLICATIONS = 10_000_000;

  /** Reads and checks a configuration file, with overrides of the form {@code key=value}. */
  public static Plan read(Location file, List<String> overrides) {
    Settings settings = new Settings(ConfigFile.read(file, overrides));
    Map<String, Experiment.Kind> kinds = new TreeMap<>();
    ServiceLoader.load(Experiment.Kind.class).forEach(kind -> kinds.put(kind.name(), kind));
    String name = settings.choice("experiment", "figure8", kinds.keySet());
    int replications = settings.integer(REPLICATIONS, 100, 1, MOST_REPLICATIONS);
    long seed = settings.number("seed", 1, Long.MIN_VALUE, Long.MAX_VALUE);
    Experiment experiment = Objects.requireNonNull(kinds.get(name)).configure(settings);
    settings.rejectUnknownKeys();
    return new Plan(experiment, replications, seed, settings.resolved());
  }

  /** Returns the seed of one replication, which no other cell or count affects. */
  long seedOf(Cell cell, int replication) {
    return Seeds.derive(Seeds.derive(seed, cell.key()), replication);
  }

  /** Returns whether a key changes what a replication gives, rather than which ones are run. */
  boolean shapesResults(String key) {
    return !key.equals(REPLICATIONS) && !experiment.gridKeys().contains(key);
  }

  /** Returns eight hexadecimal digits that are the same for plans that may share a folder. */
  public String fingerprint() {
    Map<String, Object> identity = new TreeMap<>(configuration);
    identity.keySet().removeIf(key -> !shapesResults(key));
    CRC32 checksum = new CRC32();
    checksum.update(identity.toString().getBytes(StandardCharsets.UTF_8));
    return "%08x".formatted(checksum.getValue());
  }
}
