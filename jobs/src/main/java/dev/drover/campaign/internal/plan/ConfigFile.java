package dev.drover.campaign.internal.plan;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigIncludeContext;
import com.typesafe.config.ConfigIncluder;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** Reads a HOCON file through the Hadoop client, with overrides from the command line. */
public final class ConfigFile {
  /** The origin of a value from the command line. */
  static final String OVERRIDE = "--set";

  private static final int DEEPEST_INCLUDE = 10;

  private ConfigFile() {}

  /**
   * Returns the file's settings with substitutions made.
   *
   * @param overrides each {@code key=value}; later ones win, and a list may go without brackets
   */
  public static Config read(Location file, List<String> overrides) {
    return checked(
        () -> {
          Config config = parse(file, 0);
          for (String override : overrides) {
            config = parseOverride(override).withFallback(config);
          }
          return overCases(config.resolve(), file, Set.of());
        });
  }

  /** Returns the file's settings under some that take precedence, with substitutions made. */
  static Config read(Location file, ConfigObject overrides) {
    Config config = checked(() -> overrides.toConfig().withFallback(parse(file, 0)).resolve());
    return overrides.containsKey(Grid.CASES) ? config : overCases(config, file, overrides.keySet());
  }

  /**
   * Takes from the cases what is set further out: by a suite, or by the file that includes them.
   * They would otherwise undo such a change without a word.
   */
  private static Config overCases(Config config, Location file, Set<String> passed) {
    Settings settings = new Settings(config.root());
    if (!(config.root().get(Grid.CASES) instanceof ConfigList cases)
        || settings.isOverridden(Grid.CASES)) {
      return config;
    }
    List<ConfigValue> kept = new ArrayList<>();
    for (ConfigValue item : cases) {
      ConfigValue rest = item;
      for (Map.Entry<String, ConfigValue> outer : config.root().entrySet()) {
        boolean wins =
            passed.contains(outer.getKey()) || (isIn(file, outer.getValue()) && !isIn(file, item));
        if (wins && rest instanceof ConfigObject own) {
          rest = own.withoutKey(outer.getKey());
        }
      }
      kept.add(rest);
    }
    return config.withValue(
        Grid.CASES, ConfigValueFactory.fromIterable(kept).withOrigin(cases.origin()));
  }

  private static boolean isIn(Location file, ConfigValue value) {
    return source(value).equals(file.toString());
  }

  /** Returns the file in which a value was set, or {@link #OVERRIDE}. */
  static String source(ConfigValue value) {
    return value.origin().description().replaceFirst(": [-\\d]+$", "");
  }

  /** Returns where a value was set, for a message. */
  public static String place(ConfigValue value) {
    String source = source(value);
    int line = value.origin().lineNumber();
    return source.equals(OVERRIDE) || line < 0 ? source : source + ", line " + line;
  }

  private static Config checked(Supplier<Config> reading) {
    try {
      return reading.get();
    } catch (ConfigException e) {
      throw new InputException(
          String.valueOf(e.getMessage()).replaceFirst(": (\\d+): ", ", line $1: "), e);
    }
  }

  /** Returns the file that a name means when it stands in the given file. */
  static Location beside(String file, String name) {
    boolean absolute = name.startsWith("/") || name.startsWith("file:") || name.contains("://");
    return Location.of(absolute ? name : file.substring(0, file.lastIndexOf('/') + 1) + name);
  }

  private static Config parse(Location file, int depth) {
    if (depth > DEEPEST_INCLUDE) {
      throw new InputException(file + ": the includes go round in a circle");
    }
    // HOCON knows one line end, so under another a first comment would swallow the whole file.
    return ConfigFactory.parseString(
        file.readText().replaceAll("\r\n?", "\n"),
        ConfigParseOptions.defaults()
            .setOriginDescription(file.toString())
            .setIncluder(new Sibling(file, depth)));
  }

  private static Config parseOverride(String override) {
    String[] parts = override.split("=", 2);
    if (parts.length < 2 || parts[0].isBlank() || parts[1].isBlank()) {
      throw new InputException("--set takes key=value, not \"%s\"".formatted(override));
    }
    String value = parts[1].strip();
    if (!value.matches("[\\[{\"].*")) {
      value = value.replaceAll("[^,]*:[^,]*", "\"$0\"");
      value = value.contains(",") ? "[" + value + "]" : value;
    }
    return ConfigFactory.parseString(
        parts[0] + "=" + value, ConfigParseOptions.defaults().setOriginDescription(OVERRIDE));
  }

  /**
   * Finds an included file beside the including one. Unlike HOCON's own, it minds a missing one.
   */
  private record Sibling(Location file, int depth) implements ConfigIncluder {
    @Override
    public ConfigIncluder withFallback(ConfigIncluder fallback) {
      return this;
    }

    @Override
    public ConfigObject include(ConfigIncludeContext context, String name) {
      return parse(beside(file.toString(), name), depth + 1).root();
    }
  }
}
