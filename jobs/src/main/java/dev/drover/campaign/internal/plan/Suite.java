package dev.drover.campaign.internal.plan;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.hocon.HoconFile;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.zip.CRC32;

/**
 * All that a configuration file asks for: one campaign, or the many that its key {@code campaigns}
 * lists, each in a folder of its own under an index page.
 *
 * @param plans by the names of their files without {@code .conf}
 * @param index the title of the index page, which a lone campaign does not have
 */
public record Suite(Map<String, Plan> plans, Optional<String> index) {
  private static final String CAMPAIGNS = "campaigns";
  private static final String TITLE = "title";

  /**
   * Reads and checks a configuration file, and all that it lists.
   *
   * @param overrides each {@code key=value}
   * @param date the seed of a campaign that asks for that
   */
  public static Suite read(Location file, List<String> overrides, LocalDate date) {
    Settings settings = settings(file, overrides);
    if (!settings.has(CAMPAIGNS)) {
      return new Suite(Map.of(stem(file), new Plan(settings, date)), Optional.empty());
    }
    Map<String, Settings> members = new LinkedHashMap<>();
    Set<String> known = new LinkedHashSet<>(List.of(CAMPAIGNS, TITLE));
    for (String name : settings.values(Key.file(CAMPAIGNS))) {
      // Even --set names the files as the suite would, so that it can pick some of them.
      Location member = HoconFile.beside(file.toString(), name);
      Settings own = settings(member, List.of());
      if (own.has(CAMPAIGNS)) {
        throw settings.problem(CAMPAIGNS, "lists %s, which is a suite itself".formatted(name));
      }
      List<String> keys = Plan.keysOf(Experiments.named(own));
      ConfigObject passed = passedDown(settings, stem(member), keys);
      if (members.put(stem(member), new Settings(ConfigFile.read(member, passed).root())) != null) {
        throw settings.problem(CAMPAIGNS, "lists two files named " + member.name());
      }
      known.add(stem(member));
      known.addAll(keys);
    }
    known.remove(Plan.EXPERIMENT);
    if (settings.isOverridden(CAMPAIGNS)) {
      // What the file sets for the campaigns that were left out is no mistake.
      known.addAll(ConfigFile.read(file, List.of()).root().keySet());
    }
    settings.allowOnly(known);
    Map<String, Plan> plans = new LinkedHashMap<>();
    members.forEach((name, member) -> plans.put(name, plan(name, member, date)));
    return new Suite(
        plans, Optional.of(settings.one(Key.of(TITLE, text -> text).byDefault(stem(file)))));
  }

  /** An empty file is more likely a failed copy than a wish for all the defaults. */
  private static Settings settings(Location file, List<String> overrides) {
    Settings settings = new Settings(ConfigFile.read(file, overrides).root());
    if (!settings.has(Plan.EXPERIMENT)
        && !settings.has(CAMPAIGNS)
        && settings.root().keySet().stream().allMatch(settings::isOverridden)) {
      throw new InputException(
          file + " names no experiment: add a line such as experiment = figure8");
    }
    return settings;
  }

  private static Plan plan(String name, Settings settings, LocalDate date) {
    try {
      return new Plan(settings, date);
    } catch (InputException e) {
      throw new InputException("in " + name + ": " + e.getMessage(), e);
    }
  }

  /**
   * Returns what a suite sets for one campaign: those of its keys that the campaign has, and the
   * block of the campaign's name. The block wins, except over the command line.
   */
  private static ConfigObject passedDown(Settings suite, String name, List<String> keys) {
    ConfigValue block = suite.root().get(name);
    if (block != null && !(block instanceof ConfigObject) && !keys.contains(name)) {
      throw suite.problem(name, "takes keys of its own, as in %s.replications = 5".formatted(name));
    }
    Settings own = new Settings(block instanceof ConfigObject o ? o : ConfigFactory.empty().root());
    ConfigObject passed = own.root();
    for (String key : keys) {
      ConfigValue shared = suite.root().get(key);
      boolean wins = !own.has(key) || (suite.isOverridden(key) && !own.isOverridden(key));
      if (shared != null && !(shared instanceof ConfigObject) && wins) {
        passed = passed.withValue(key, shared);
      }
    }
    return passed;
  }

  /** Returns a configuration's name without {@code .conf}. */
  public static String stem(Location file) {
    return file.name().replaceFirst("(?<=[^.])\\.conf$", "");
  }

  /** Returns eight hexadecimal digits that are the same for suites that may share a folder. */
  public String fingerprint() {
    CRC32 checksum = new CRC32();
    plans.values().forEach(plan -> checksum.update(plan.identity().getBytes(UTF_8)));
    return "%08x".formatted(checksum.getValue());
  }
}
