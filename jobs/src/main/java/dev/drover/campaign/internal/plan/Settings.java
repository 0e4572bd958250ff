package dev.drover.campaign.internal.plan;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import dev.drover.campaign.internal.plan.Key.Trait;
import dev.drover.study.internal.Words;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.Suggestion;
import dev.drover.table.internal.hocon.HoconFile;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Checked access to a configuration, with errors that say where a key was set. */
record Settings(ConfigObject root) {

  private static final Pattern RANGE = Pattern.compile("(\\d{1,9}) *\\.\\. *(\\d{1,9})");
  private static final int LONGEST_RANGE = 100_000;

  boolean has(String key) {
    return root.containsKey(key);
  }

  boolean isOverridden(String key) {
    return place(key).equals(HoconFile.OVERRIDE);
  }

  /** Returns the value of a key that does not span the grid. */
  <T> T one(Key<T> key) {
    List<String> values = values(key);
    if (values.size() > 1) {
      throw problem(key.key(), "takes one value, not " + values);
    }
    return key.parser().apply(values.get(0));
  }

  /** Returns the distinct values of a key. Numbers are in ascending order. */
  List<String> values(Key<?> key) {
    ConfigValue value = root.get(key.key());
    if (value == null && key.defaults().isEmpty()) {
      throw new InputException("the configuration must set " + key.key());
    }
    Object given = value == null ? key.defaults() : value.unwrapped();
    List<String> values;
    if (!key.is(Trait.LIST)) {
      values = items(key, given);
    } else if (value instanceof ConfigList list
        && list.stream().anyMatch(ConfigList.class::isInstance)) {
      values = list.unwrapped().stream().map(inner -> Words.exact(items(key, inner))).toList();
    } else {
      values = List.of(Words.exact(items(key, given)));
    }
    return distinct(key, values);
  }

  private List<String> items(Key<?> key, Object given) {
    Stream<?> items = given instanceof List<?> list ? list.stream() : Stream.of(given);
    Stream<String> texts = items.flatMap(item -> expand(key, item)).map(text -> spell(key, text));
    if (key.is(Trait.NUMERIC)) {
      texts = texts.sorted(Comparator.comparing(BigDecimal::new));
    }
    return distinct(key, texts.toList());
  }

  private List<String> distinct(Key<?> key, List<String> values) {
    if (values.isEmpty() || Set.copyOf(values).size() < values.size()) {
      throw problem(key.key(), "must list at least one value and none twice, not " + values);
    }
    return values;
  }

  private Stream<String> expand(Key<?> key, Object item) {
    if (!(item instanceof String || item instanceof Number || item instanceof Boolean)) {
      throw problem(key.key(), "must be a value or a list of values, not " + item);
    }
    Matcher range = RANGE.matcher(item.toString());
    if (!key.is(Trait.NUMERIC) || !range.matches()) {
      return Stream.of(Words.exact(item));
    }
    int from = Integer.parseInt(range.group(1));
    int to = Integer.parseInt(range.group(2));
    if (to < from || to - from >= LONGEST_RANGE) {
      throw problem(
          key.key(), "must be a rising range of at most %s, not %s".formatted(LONGEST_RANGE, item));
    }
    return IntStream.rangeClosed(from, to).mapToObj(Integer::toString);
  }

  private String spell(Key<?> key, String text) {
    if (key.is(Trait.LIST) && text.contains(",")) {
      throw problem(key.key(), "cannot have a comma within an item, as in \"%s\"".formatted(text));
    }
    try {
      return key.spelling().apply(text);
    } catch (IllegalArgumentException e) {
      throw problem(key.key(), String.valueOf(e.getMessage()));
    }
  }

  /** Returns a file that a key names: beside the configuration that set it, if one did. */
  Location file(String key, String name) {
    ConfigValue value = root.get(key);
    return value == null || isOverridden(key)
        ? Location.of(name)
        : HoconFile.beside(HoconFile.source(value), name);
  }

  /** Refuses any other key, since a mistyped one would be silently ignored. */
  void allowOnly(Collection<String> known) {
    for (String key : new TreeSet<>(root.keySet())) {
      if (!known.contains(key)) {
        throw new InputException(
            "%s: unknown key \"%s\".%s The keys are %s."
                .formatted(place(key), key, Suggestion.hint(key, known), String.join(", ", known)));
      }
    }
  }

  /** Returns an exception to throw about a key, which says where it was set. */
  InputException problem(String key, String what) {
    return new InputException(place(key) + ": " + key + " " + what);
  }

  String place(String key) {
    ConfigValue value = root.get(key);
    return value == null ? "the default" : HoconFile.place(value);
  }
}
