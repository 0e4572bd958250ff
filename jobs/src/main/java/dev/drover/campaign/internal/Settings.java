package dev.drover.campaign.internal;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigOrigin;
import com.typesafe.config.ConfigValue;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Suggestion;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/**
 * Checked access to a configuration. It remembers what was asked for, which gives both the resolved
 * configuration and the keys that are known.
 */
public final class Settings {
  /** The origin of a value from the command line. */
  static final String OVERRIDE = "--set";

  private final Config config;
  private final Map<String, Object> resolved = new LinkedHashMap<>();

  public Settings(Config config) {
    this.config = config;
  }

  /** Returns one of some names. */
  public String choice(String key, String fallback, Collection<String> names) {
    ConfigValue value = config.root().get(key);
    String name = value == null ? fallback : String.valueOf(value.unwrapped());
    if (!names.contains(name)) {
      throw problem(
          key,
          "must be one of %s, not \"%s\".%s"
              .formatted(String.join(", ", names), name, Suggestion.hint(name, names)));
    }
    resolved.put(key, name);
    return name;
  }

  /** Returns a whole number within bounds. */
  public long number(String key, long fallback, long least, long most) {
    ConfigValue value = config.root().get(key);
    long number = value == null ? fallback : whole(key, value, least, most);
    resolved.put(key, number);
    return number;
  }

  /** Returns a whole number within bounds. */
  public int integer(String key, int fallback, int least, int most) {
    return (int) number(key, fallback, least, most);
  }

  /** Returns distinct whole numbers in ascending order, from a list or a single one. */
  public List<Integer> integers(String key, List<Integer> fallback, int least, int most) {
    ConfigValue value = config.root().get(key);
    List<Integer> numbers = fallback;
    if (value != null) {
      List<ConfigValue> items = value instanceof ConfigList list ? list : List.of(value);
      numbers = items.stream().map(item -> (int) whole(key, item, least, most)).sorted().toList();
    }
    if (numbers.isEmpty() || new TreeSet<>(numbers).size() < numbers.size()) {
      throw problem(key, "must list at least one number and none twice, not " + numbers);
    }
    resolved.put(key, numbers);
    return numbers;
  }

  private long whole(String key, ConfigValue value, long least, long most) {
    String text = String.valueOf(value.unwrapped());
    InputException problem =
        problem(key, "must be a whole number from %s to %s, not %s".formatted(least, most, text));
    try {
      long number = new BigDecimal(text.strip()).longValueExact();
      if (number < least || number > most) {
        throw problem;
      }
      return number;
    } catch (NumberFormatException | ArithmeticException e) {
      throw problem;
    }
  }

  /** Refuses a key that nobody has asked for, since a mistyped one would be silently ignored. */
  public void rejectUnknownKeys() {
    for (String key : new TreeSet<>(config.root().keySet())) {
      if (!resolved.containsKey(key)) {
        throw new InputException(
            "%s: unknown key \"%s\".%s The keys are %s."
                .formatted(
                    place(key),
                    key,
                    Suggestion.hint(key, resolved.keySet()),
                    String.join(", ", resolved.keySet())));
      }
    }
  }

  /** Returns an exception to throw about a key, which says where it was set. */
  public InputException problem(String key, String what) {
    return new InputException(place(key) + ": " + key + " " + what);
  }

  private String place(String key) {
    ConfigValue value = config.root().get(key);
    if (value == null) {
      return "the default";
    }
    ConfigOrigin origin = value.origin();
    String source = origin.description().replaceFirst(": [-\\d]+$", "");
    return source.equals(OVERRIDE) || origin.lineNumber() < 0
        ? source
        : source + ", line " + origin.lineNumber();
  }

  /** Returns every key that was asked for, with the value it has, defaults included. */
  public Map<String, Object> resolved() {
    return Collections.unmodifiableMap(resolved);
  }
}
