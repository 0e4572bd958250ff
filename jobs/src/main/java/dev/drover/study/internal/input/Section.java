package dev.drover.study.internal.input;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Suggestion;
import dev.drover.table.internal.hocon.HoconFile;
import java.math.BigDecimal;
import java.util.List;
import java.util.TreeSet;

/** An object of a configuration file, and what to call it in a message. */
record Section(ConfigObject object, String subject) {
  boolean has(String key) {
    return object.containsKey(key);
  }

  void allowOnly(List<String> keys, String advice) {
    for (String key : new TreeSet<>(object.keySet())) {
      if (!keys.contains(key)) {
        throw problem(
            required(key),
            "unknown key \"%s\".%s %s".formatted(key, Suggestion.hint(key, keys), advice));
      }
    }
  }

  ConfigValue required(String key) {
    ConfigValue value = object.get(key);
    if (value == null) {
      throw problem(
          object,
          "the key \"%s\" is missing.%s"
              .formatted(
                  key,
                  Suggestion.nearest(key, new TreeSet<>(object.keySet()))
                      .map(near -> " Is \"" + near + "\" meant for it?")
                      .orElse("")));
    }
    return value;
  }

  String text(String key) {
    ConfigValue value = required(key);
    if (!(value.unwrapped() instanceof String text) || text.isBlank()) {
      throw problem(value, key + " must be a text that is not empty, in quotes if need be");
    }
    return text.strip();
  }

  double number(String key) {
    return number(key, required(key));
  }

  /** Reads a value that belongs to a key, or is an item of its list. */
  double number(String key, ConfigValue value) {
    String text = String.valueOf(value.unwrapped());
    try {
      return new BigDecimal(text.strip()).doubleValue();
    } catch (NumberFormatException e) {
      throw new InputException(
          "%s%s must be a finite number, not %s".formatted(prefix(value), key, text), e);
    }
  }

  /** Returns a key's list, and says what form it has if it is none. */
  ConfigList list(String key, String form) {
    if (!(required(key) instanceof ConfigList list)) {
      throw problem(required(key), key + " must be a list. " + form);
    }
    return list;
  }

  double number(String key, double fallback) {
    return has(key) ? number(key) : fallback;
  }

  InputException problem(ConfigValue value, String what) {
    return new InputException(prefix(value) + what);
  }

  String prefix(ConfigValue value) {
    return HoconFile.place(value) + ": " + subject;
  }
}
