package dev.drover.table.internal.hocon;

import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import dev.drover.table.internal.InputException;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Refuses a configuration that would exhaust the stack or the heap, before the library tries it.
 */
final class HoconLimits {
  private static final int DEEPEST = 64;
  private static final int LONGEST_CHAIN = 128;

  /** How many characters the substitutions may add. */
  private static final double MOST_GROWTH = 1_000_000;

  /** A bracket, or a comment or string, in which brackets do not count. */
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?s)[\\[\\]{}]|(?:#|//)[^\n]*+|\"\"\".*?\"\"\"|\"(?:[^\"\\\\\n]++|\\\\.)*+\"");

  private static final Pattern SUBSTITUTION = Pattern.compile("\\$\\{\\??([^}]*+)}");

  /** How the library starts each of the values that one key has been given in turn. */
  private static final Pattern ASSIGNMENT = Pattern.compile("#\\s+unmerged value");

  private final ConfigObject root;
  private final IdentityHashMap<ConfigValue, Double> sizes = new IdentityHashMap<>();
  private final Set<ConfigValue> open = Collections.newSetFromMap(new IdentityHashMap<>());
  private double written;

  private HoconLimits(ConfigObject root) {
    this.root = root;
  }

  /** Requires that the brackets of a text are not nested too deeply. */
  static void requireShallow(String text, String source) {
    int depth = 0;
    for (Matcher token = TOKEN.matcher(text); token.find(); ) {
      char first = text.charAt(token.start());
      depth += first == '[' || first == '{' ? 1 : first == ']' || first == '}' ? -1 : 0;
      if (depth > DEEPEST) {
        throw new InputException(
            "%s, line %s: brackets are nested more than %s deep, which is the limit"
                .formatted(source, text.substring(0, token.end()).lines().count(), DEEPEST));
      }
    }
  }

  /** Requires that making the substitutions would not blow the values up. */
  static void requireModestGrowth(ConfigObject unresolved) {
    new HoconLimits(unresolved).size(unresolved);
  }

  /** Returns a bound on the characters of a value once its substitutions are made. */
  private double size(ConfigValue value) {
    Double known = sizes.get(value);
    if (known != null) {
      return known;
    }
    open.add(value);
    if (open.size() > LONGEST_CHAIN) {
      throw new InputException(
          "%s: keys and substitutions are nested more than %s deep, which is the limit"
              .formatted(HoconFile.place(value), LONGEST_CHAIN));
    }
    double size =
        parts(value)
            .map(parts -> 1 + parts.stream().mapToDouble(this::size).sum())
            .orElseGet(() -> sizeOfText(value));
    open.remove(value);
    written++;
    if (size > written + MOST_GROWTH) {
      throw new InputException(
          HoconFile.place(value)
              + ": the substitutions would add more than a million characters, which is the limit");
    }
    sizes.put(value, size);
    return size;
  }

  /** Returns the members of an object or a list, unless substitutions have yet to settle them. */
  private static Optional<Collection<ConfigValue>> parts(ConfigValue value) {
    try {
      return value instanceof ConfigObject object
          ? Optional.of(object.values())
          : value instanceof ConfigList list ? Optional.of(list) : Optional.empty();
    } catch (ConfigException.NotResolved pending) {
      return Optional.empty();
    }
  }

  /** A key that refers to itself takes its earlier value, so each assignment may multiply it. */
  private double sizeOfText(ConfigValue value) {
    String text = value.render(ConfigRenderOptions.defaults().setOriginComments(false));
    written += text.length();
    double size = text.length();
    double factor = 1;
    for (String assignment : ASSIGNMENT.split(text, -1)) {
      int circular = 0;
      for (MatchResult reference : SUBSTITUTION.matcher(assignment).results().toList()) {
        for (ConfigValue target : targets(reference.group(1))) {
          if (open.contains(target)) {
            circular++;
          } else {
            size += size(target);
          }
        }
      }
      factor *= Math.max(1, circular);
    }
    return size * factor;
  }

  /** Returns what a path leads to. In an included file it has a prefix, which need not apply. */
  private List<ConfigValue> targets(String path) {
    List<String> keys;
    try {
      keys = ConfigUtil.splitPath(path);
    } catch (ConfigException onlyText) {
      return List.of();
    }
    return IntStream.range(0, keys.size())
        .mapToObj(skipped -> find(keys.subList(skipped, keys.size())))
        .flatMap(Optional::stream)
        .limit(1)
        .toList();
  }

  private Optional<ConfigValue> find(List<String> keys) {
    ConfigValue found = root;
    for (String key : keys) {
      if (found instanceof ConfigObject object && parts(object).isPresent()) {
        found = object.get(key);
      }
    }
    return Optional.ofNullable(found);
  }
}
