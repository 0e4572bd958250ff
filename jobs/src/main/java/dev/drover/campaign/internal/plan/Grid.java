package dev.drover.campaign.internal.plan;

import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import dev.drover.campaign.internal.plan.GridCell.Setting;
import dev.drover.campaign.internal.plan.Key.Trait;
import dev.drover.study.internal.Words;
import dev.drover.table.internal.Checksum;
import dev.drover.table.internal.Location;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The cells of a campaign: every combination of its lists, within each of its cases. */
final class Grid {
  static final String CASES = "cases";
  private static final int MAX_CELLS = 100_000;

  private final List<Key<?>> keys;
  private final Map<String, GridCell> cells = new LinkedHashMap<>();
  private final Map<String, String> checksums = new TreeMap<>();
  private final List<Location> files = new ArrayList<>();
  private final Map<String, Object> configuration = new LinkedHashMap<>();

  Grid(List<Key<?>> keys, Settings settings) {
    this.keys = keys;
    List<ConfigObject> cases = cases(settings);
    List<Map<String, Object>> resolved = new ArrayList<>();
    for (ConfigObject own : cases) {
      Settings merged = new Settings(own.withFallback(settings.root()));
      span(merged);
      Map<String, Object> values = new LinkedHashMap<>();
      for (Key<?> key : keys) {
        (own.containsKey(key.key()) ? values : configuration).put(key.key(), resolve(key, merged));
      }
      resolved.add(values);
    }
    if (resolved.stream().anyMatch(values -> !values.isEmpty())) {
      configuration.put(CASES, resolved);
    }
  }

  /** Returns what each case sets, less what the command line has overridden. */
  private List<ConfigObject> cases(Settings settings) {
    ConfigValue value = settings.root().get(CASES);
    if (value == null || value.unwrapped().equals(List.of())) {
      return List.of(ConfigFactory.empty().root());
    }
    if (!(value instanceof ConfigList list)
        || !list.stream().allMatch(ConfigObject.class::isInstance)) {
      throw settings.problem(CASES, "must be a list such as [{size = 10}, {size = 20}]");
    }
    List<ConfigObject> cases = new ArrayList<>();
    for (ConfigValue item : list) {
      ConfigObject own = (ConfigObject) item;
      new Settings(own).allowOnly(keys.stream().map(Key::key).toList());
      for (Key<?> key : keys) {
        own = settings.isOverridden(key.key()) ? own.withoutKey(key.key()) : own;
      }
      cases.add(own);
    }
    return cases;
  }

  private void span(Settings settings) {
    List<Map<String, Setting>> combinations = List.of(Map.of());
    for (Key<?> key : keys) {
      List<Setting> values =
          settings.values(key).stream().map(text -> setting(key, text, settings)).toList();
      if ((long) combinations.size() * values.size() + cells.size() > MAX_CELLS) {
        throw settings.problem(key.key(), "takes the grid beyond " + MAX_CELLS + " cells");
      }
      List<Map<String, Setting>> longer = new ArrayList<>();
      for (Map<String, Setting> combination : combinations) {
        for (Setting value : values) {
          Map<String, Setting> next = new LinkedHashMap<>(combination);
          next.put(key.name(), value);
          longer.add(next);
        }
      }
      combinations = longer;
    }
    List<String> unpaired =
        keys.stream().filter(key -> key.is(Trait.UNPAIRED)).map(Key::name).toList();
    for (Map<String, Setting> combination : combinations) {
      GridCell cell = new GridCell(combination, unpaired);
      cells.putIfAbsent(cell.key(), cell);
    }
  }

  private Setting setting(Key<?> key, String text, Settings settings) {
    String place = settings.place(key.key());
    if (!key.is(Trait.FILE) || text.isEmpty()) {
      return new Setting(text, text, text, place);
    }
    List<String> names = key.is(Trait.LIST) ? List.of(text.split(",", -1)) : List.of(text);
    String uris = Words.exact(names.stream().map(name -> find(key, name, settings)).toList());
    String contents = Words.exact(names.stream().map(checksums::get).toList());
    return new Setting(text, uris, text + "#" + contents, place);
  }

  private String find(Key<?> key, String name, Settings settings) {
    Location file = settings.file(key.key(), name);
    if (!file.exists()) {
      throw settings.problem(key.key(), "names " + file + ", which does not exist");
    }
    if (!checksums.containsKey(name)) {
      checksums.put(name, Checksum.of(file));
      files.add(file);
    }
    return file.fullName();
  }

  /** Returns a key's values as a configuration would write them. */
  private static Object resolve(Key<?> key, Settings settings) {
    List<Object> values = new ArrayList<>();
    for (String text : settings.values(key)) {
      values.add(
          key.is(Trait.LIST)
              ? Arrays.stream(text.split(",", -1)).map(item -> typed(key, item)).toList()
              : typed(key, text));
    }
    return values.size() == 1 && !key.is(Trait.COLUMN) ? values.get(0) : values;
  }

  private static Object typed(Key<?> key, String text) {
    return key.is(Trait.NUMERIC) ? new BigDecimal(text) : text;
  }

  List<GridCell> cells() {
    return List.copyOf(cells.values());
  }

  /** Returns the parameters that are columns of the results, given the cells that will run. */
  List<String> columns(List<GridCell> admitted) {
    List<GridCell> all = Lists.concat(cells.values(), admitted);
    return keys.stream()
        .filter(key -> key.is(Trait.COLUMN) || varies(key, all))
        .map(Key::name)
        .toList();
  }

  private static boolean varies(Key<?> key, List<GridCell> cells) {
    return cells.stream().map(cell -> cell.text(key.name())).distinct().count() > 1;
  }

  /** Returns the default of each parameter that has just one, by its name. */
  Map<String, String> defaults() {
    Settings none = new Settings(ConfigFactory.empty().root());
    Map<String, String> defaults = new TreeMap<>();
    for (Key<?> key : keys) {
      List<String> values = key.defaults().isEmpty() ? List.of() : none.values(key);
      if (values.size() == 1) {
        defaults.put(key.name(), values.get(0));
      }
    }
    return defaults;
  }

  /** Returns the files that the parameters name. */
  List<Location> files() {
    return files;
  }

  /** Returns the checksums of the files that the parameters name, by those names. */
  Map<String, String> checksums() {
    return checksums;
  }

  /** Returns every parameter with its value, defaults included. */
  Map<String, Object> configuration() {
    return configuration;
  }
}
