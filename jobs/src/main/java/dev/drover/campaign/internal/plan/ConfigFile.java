package dev.drover.campaign.internal.plan;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.hocon.HoconFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads a HOCON file through the Hadoop client, with overrides from the command line. */
public final class ConfigFile {

  private ConfigFile() {}

  /**
   * Returns the file's settings with substitutions made.
   *
   * @param overrides each {@code key=value}; later ones win, and a list may go without brackets
   */
  public static Config read(Location file, List<String> overrides) {
    return HoconFile.checked(
        file.toString(),
        () -> {
          Config config = HoconFile.parse(file);
          for (String override : overrides) {
            config = parseOverride(override).withFallback(config);
          }
          return overCases(HoconFile.resolve(config, file), file, Set.of());
        });
  }

  /** Returns the file's settings under some that take precedence, with substitutions made. */
  static Config read(Location file, ConfigObject overrides) {
    Config config =
        HoconFile.resolve(overrides.toConfig().withFallback(HoconFile.parse(file)), file);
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
    return HoconFile.source(value).equals(file.toString());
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
    return HoconFile.parseOverride(parts[0] + "=" + value);
  }
}
