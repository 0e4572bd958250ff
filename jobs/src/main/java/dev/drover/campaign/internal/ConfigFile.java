package dev.drover.campaign.internal;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigIncludeContext;
import com.typesafe.config.ConfigIncluder;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigParseOptions;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import java.util.List;
import java.util.function.Supplier;

/** Reads a HOCON file through the Hadoop client, with overrides from the command line. */
public final class ConfigFile {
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
          return config.resolve();
        });
  }

  /** Returns the file's settings under some that take precedence, with substitutions made. */
  static Config read(Location file, ConfigObject overrides) {
    return checked(() -> overrides.toConfig().withFallback(parse(file, 0)).resolve());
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
        parts[0] + "=" + value,
        ConfigParseOptions.defaults().setOriginDescription(Settings.OVERRIDE));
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
