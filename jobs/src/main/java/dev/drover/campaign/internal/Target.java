package dev.drover.campaign.internal;

import dev.drover.campaign.Layout;
import dev.drover.campaign.Statistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The standard error at which a cell stops. It is judged at checkpoints, each of which follows from
 * the replications up to the one before. So neither cores nor interruptions move the end.
 *
 * @param value the column in whose every row the mean must be that precise
 * @param least the first checkpoint
 */
public record Target(double error, String value, int least) {
  private static final String ERROR = "target-error";
  private static final String VALUE = "target-value";
  private static final String LEAST = "least-replications";
  static final List<String> KEYS = List.of(ERROR, VALUE, LEAST);

  /** Fewer replications tell too little of their own spread. */
  private static final int DEFAULT_LEAST = 30;

  private static final double LEAST_GROWTH = 1.1;
  private static final double MOST_GROWTH = 2;

  static Optional<Target> read(Settings settings, Layout layout) {
    if (!settings.has(ERROR)) {
      for (String key : KEYS) {
        if (settings.has(key)) {
          throw settings.problem(key, "has no effect without " + ERROR);
        }
      }
      return Optional.empty();
    }
    if (layout.values().isEmpty()) {
      throw settings.problem(ERROR, "does not apply, as this experiment has no means");
    }
    return Optional.of(
        new Target(
            settings.one(Key.number(ERROR, 1e-300, 1e300)),
            settings.one(Key.choice(VALUE, layout.values()).byDefault(layout.values().get(0))),
            settings.one(Key.integer(LEAST, 2, Plan.MOST_REPLICATIONS).byDefault(DEFAULT_LEAST))));
  }

  Map<String, Object> configuration() {
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put(ERROR, error);
    keys.put(VALUE, value);
    keys.put(LEAST, least);
    return keys;
  }

  boolean isMet(Tally tally, Layout layout) {
    return largestError(tally, layout) <= error;
  }

  /** Returns the checkpoint after one that fell short: where the target should be met, roughly. */
  int next(Tally tally, Layout layout) {
    double ratio = largestError(tally, layout) / error;
    return (int)
        Math.ceil(tally.count() * Math.max(LEAST_GROWTH, Math.min(ratio * ratio, MOST_GROWTH)));
  }

  private double largestError(Tally tally, Layout layout) {
    int column = layout.values().indexOf(value);
    return tally.lines().stream()
        .filter(line -> !isGivenOnce(line))
        .map(line -> line.statistics().get(column))
        .filter(statistics -> statistics.count() > 0)
        .mapToDouble(Statistics::standardError)
        .map(one -> Double.isNaN(one) ? Double.POSITIVE_INFINITY : one)
        .max()
        .orElse(0);
  }

  /** What involves no chance is in the first replication alone, and would never meet a target. */
  private static boolean isGivenOnce(Tally.Line line) {
    Tally tally = line.tally();
    return line.replications() == 1
        && tally.count() - tally.failed() > 1
        && tally.first().containsKey(line.labels());
  }
}
