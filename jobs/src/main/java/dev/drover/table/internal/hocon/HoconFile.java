package dev.drover.table.internal.hocon;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigIncludeContext;
import com.typesafe.config.ConfigIncluder;
import com.typesafe.config.ConfigIncluderClasspath;
import com.typesafe.config.ConfigIncluderFile;
import com.typesafe.config.ConfigIncluderURL;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigValue;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import java.io.File;
import java.net.URL;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Reads a HOCON file with its includes, and tells where each value stands. */
public final class HoconFile {
  /** The source of a value that was given on the command line. */
  public static final String OVERRIDE = "--set";

  private static final int DEEPEST_INCLUDE = 10;
  private static final int MOST_INCLUDES = 1000;

  private HoconFile() {}

  /** Reads a file, and leaves its substitutions open. */
  public static Config parse(Location file) {
    return checked(file.toString(), () -> parse(file, 0, new AtomicInteger()));
  }

  /** Reads one {@code key=value} of the command line. */
  public static Config parseOverride(String text) {
    return checked(
        OVERRIDE,
        () ->
            parse(
                text,
                ConfigParseOptions.defaults()
                    .setOriginDescription(OVERRIDE)
                    .setIncluder(new Includer(OVERRIDE, 0, new AtomicInteger()))));
  }

  /** Makes the substitutions in what was read from a file. */
  public static Config resolve(Config config, Location file) {
    return checked(
        file.toString(),
        () -> {
          HoconLimits.requireModestGrowth(config.root());
          return config.resolve();
        });
  }

  private static Config parse(String text, ConfigParseOptions options) {
    HoconLimits.requireShallow(text, options.getOriginDescription());
    return ConfigFactory.parseString(text, options);
  }

  private static Config parse(Location file, int depth, AtomicInteger includes) {
    if (includes.getAndIncrement() > MOST_INCLUDES) {
      throw new InputException(
          file + ": is included after " + MOST_INCLUDES + " other files, which is the limit");
    }
    if (depth > DEEPEST_INCLUDE) {
      throw new InputException(file + ": the includes go round in a circle");
    }
    // HOCON knows one line end, so under another a first comment would swallow the whole file.
    return parse(
        file.readText().replaceAll("\r\n?", "\n"),
        ConfigParseOptions.defaults()
            .setOriginDescription(file.toString())
            .setIncluder(new Includer(file.toString(), depth, includes)));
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

  /** Words the failures of the library, which recurses once for each level of a key. */
  public static Config checked(String source, Supplier<Config> reading) {
    try {
      return reading.get();
    } catch (ConfigException e) {
      throw new InputException(
          String.valueOf(e.getMessage()).replaceFirst(": (\\d+): ", ", line $1: "), e);
    } catch (StackOverflowError e) {
      throw new InputException(source + ": its keys or substitutions are nested too deeply", e);
    }
  }

  /** Returns the file that a name means when it stands in the given file. */
  public static Location beside(String file, String name) {
    boolean absolute = name.startsWith("/") || name.startsWith("file:") || name.contains("://");
    return Location.of(absolute ? name : file.substring(0, file.lastIndexOf('/') + 1) + name);
  }

  /**
   * Finds an included file beside the including one. Unlike HOCON's own, it minds a missing one,
   * and fetches nothing from the web.
   */
  private record Includer(String source, int depth, AtomicInteger includes)
      implements ConfigIncluder, ConfigIncluderFile, ConfigIncluderURL, ConfigIncluderClasspath {
    @Override
    public ConfigIncluder withFallback(ConfigIncluder fallback) {
      return this;
    }

    @Override
    public ConfigObject include(ConfigIncludeContext context, String name) {
      if (name.matches("(?is)(https?|ftp)://.*")) {
        throw fetching(name);
      }
      return parse(beside(source, name), depth + 1, includes).root();
    }

    /** As in HOCON, the working directory comes first, and the name may lack its ending. */
    @Override
    public ConfigObject includeFile(ConfigIncludeContext context, File file) {
      Location found =
          Stream.of("", source)
              .flatMap(
                  from ->
                      Stream.of("", ".conf", ".json").map(ending -> beside(from, file + ending)))
              .filter(place -> place.exists() && !place.isFolder())
              .findFirst()
              .orElseThrow(
                  () ->
                      new InputException(
                          "%s: includes %s, which is neither beside it nor in the working directory"
                              .formatted(source, file)));
      return parse(found, depth + 1, includes).root();
    }

    @Override
    public ConfigObject includeURL(ConfigIncludeContext context, URL url) {
      throw fetching(url.toString());
    }

    @Override
    public ConfigObject includeResources(ConfigIncludeContext context, String name) {
      return ConfigFactory.parseResourcesAnySyntax(
              name, context.parseOptions().setAllowMissing(false))
          .root();
    }

    private InputException fetching(String address) {
      return new InputException(
          "%s: includes the URL %s, which Drover does not fetch: save that file, and write include \"NAME\""
              .formatted(source, address));
    }
  }
}
