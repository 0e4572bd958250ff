package dev.drover.campaign.internal.plan;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The standard error at which a cell stops.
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

  static Optional<Target> read(Settings settings, Schema schema) {
    if (!settings.has(ERROR)) {
      for (String key : KEYS) {
        if (settings.has(key)) {
          throw settings.problem(key, "has no effect without " + ERROR);
        }
      }
      return Optional.empty();
    }
    if (schema.values().isEmpty()) {
      throw settings.problem(ERROR, "does not apply, as this experiment has no means");
    }
    return Optional.of(
        new Target(
            settings.one(Key.number(ERROR, 1e-300, 1e300)),
            settings.one(Key.choice(VALUE, schema.values()).byDefault(schema.values().get(0))),
            settings.one(Key.integer(LEAST, 2, Plan.MAX_REPLICATIONS).byDefault(DEFAULT_LEAST))));
  }

  Map<String, Object> configuration() {
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put(ERROR, error);
    keys.put(VALUE, value);
    keys.put(LEAST, least);
    return keys;
  }
}
