package dev.drover.table.internal;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigIncludeContext;
import com.typesafe.config.ConfigIncluder;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigValue;
import java.util.function.Supplier;

/** Reads a HOCON file with its includes, and tells where each value stands. */
public final class HoconFile {
  /** The source of a value that was given on the command line. */
  public static final String OVERRIDE = "--set";

  private static final int DEEPEST_INCLUDE = 10;

  private HoconFile() {}

  /** Reads a file, and leaves its substitutions open. */
  public static Config parse(Location file) {
    return checked(() -> parse(file, 0));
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

  /** Returns the file in which a value was set, or {@link #OVERRIDE}. */
  public static String source(ConfigValue value) {
    return value.origin().description().replaceFirst(": [-\\d]+$", "");
  }

  /** Returns where a value was set, for a message. */
  public static String place(ConfigValue value) {
    String source = source(value);
    int line = value.origin().lineNumber();
    return source.equals(OVERRIDE) || line < 0 ? source : source + ", line " + line;
  }

  public static Config checked(Supplier<Config> reading) {
    try {
      return reading.get();
    } catch (ConfigException e) {
      throw new InputException(
          String.valueOf(e.getMessage()).replaceFirst(": (\\d+): ", ", line $1: "), e);
    }
  }

  /** Returns the file that a name means when it stands in the given file. */
  public static Location beside(String file, String name) {
    boolean absolute = name.startsWith("/") || name.startsWith("file:") || name.contains("://");
    return Location.of(absolute ? name : file.substring(0, file.lastIndexOf('/') + 1) + name);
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
