package dev.drover.campaign.internal.plan;

import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValueFactory;
import dev.drover.campaign.Experiment;
import dev.drover.study.internal.Words;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** What a configuration asks of one experiment. */
public final class Plan {
  static final int MAX_REPLICATIONS = 10_000_000;
  public static final String EXPERIMENT = "experiment";
  public static final String SEED = "seed";

  private static final String REPLICATIONS = "replications";
  private static final Key<Format> FORMAT =
      Key.choice("replications-format", List.of(Format.values())).byDefault(Format.CSV);

  /** The keys that every experiment has. */
  private static final List<String> COMMON =
      Stream.concat(
              Stream.of(EXPERIMENT, REPLICATIONS, SEED, Grid.CASES, FORMAT.key()),
              Target.KEYS.stream())
          .toList();

  /** The kind of file that the table of replications is. */
  public enum Format {
    CSV,
    PARQUET;

    public String file() {
      return "replications." + Words.exact(this);
    }
  }

  private final Settings settings;
  private final LocalDate date;
  private final Experiment experiment;
  private final Schema schema;
  private final List<GridCell> cells;
  private final List<String> columns;
  private final int replications;
  private final long seed;
  private final Format format;
  private final Optional<Target> target;
  private final Map<String, Object> configuration = new LinkedHashMap<>();
  private final Map<String, Object> constants = new TreeMap<>();
  private final Map<String, String> defaults;
  private final Map<String, String> inputs;
  private final List<Location> files;

  /** Reads and checks the settings. The date is the seed of a configuration that asks for that. */
  Plan(Settings settings, LocalDate date) {
    this.settings = settings;
    this.date = date;
    Experiment named = Experiments.named(settings);
    settings.allowOnly(keysOf(named));
    replications =
        settings.one(
            Key.integer(REPLICATIONS, 1, MAX_REPLICATIONS).byDefault(named.replications()));
    seed = seed(settings, date);
    format = settings.one(FORMAT);
    List<Key<?>> keys = parametersOf(named);
    Grid grid = new Grid(keys, settings);

    inputs = grid.checksums();
    files = grid.files();
    defaults = grid.defaults();
    experiment = named.prepare(grid.cells().stream().map(GridCell::asCell).toList());
    cells = admitted(grid, experiment);
    if (cells.isEmpty()) {
      throw new InputException(
          "none of the grid's cells makes sense to the experiment %s. The first has %s."
              .formatted(named.name(), grid.cells().get(0).key()));
    }
    columns = grid.columns(cells);
    schema = Schema.IN_LAYOUT.unwrap(experiment.layout());
    requireDistinct(
        named,
        Stream.of(parameters(), schema.labels(), schema.numbers(), Schema.RESERVED)
            .flatMap(names -> names.stream()));
    target = Target.read(settings, schema);

    configuration.put(EXPERIMENT, named.name());
    configuration.put(REPLICATIONS, replications);
    configuration.put(SEED, seed);
    configuration.putAll(grid.configuration());
    target.ifPresent(one -> configuration.putAll(one.configuration()));
    configuration.put(FORMAT.key(), Words.exact(format));

    constants.put(EXPERIMENT, named.name());
    constants.put(SEED, seed);
    keys.stream()
        .filter(key -> !columns.contains(key.name()))
        .forEach(key -> constants.put(key.key(), cells.get(0).text(key.name())));
  }

  private static List<GridCell> admitted(Grid grid, Experiment experiment) {
    Map<String, GridCell> cells = new LinkedHashMap<>();
    for (GridCell given : grid.cells()) {
      GridCell cell = experiment instanceof Amending own ? own.amend(given) : given;
      if (experiment.admits(cell.asCell())) {
        cells.putIfAbsent(cell.key(), cell);
      }
    }
    return List.copyOf(cells.values());
  }

  /** Returns all the keys that a configuration of an experiment may have. */
  public static List<String> keysOf(Experiment experiment) {
    List<String> keys = new ArrayList<>(parametersOf(experiment).stream().map(Key::key).toList());
    keys.addAll(COMMON);
    requireDistinct(experiment, keys.stream());
    return keys;
  }

  private static List<Key<?>> parametersOf(Experiment experiment) {
    return experiment.parameters().stream().<Key<?>>map(Key.IN_PARAMETER::unwrap).toList();
  }

  private static void requireDistinct(Experiment experiment, Stream<String> names) {
    Set<String> seen = new HashSet<>();
    for (String name : names.toList()) {
      if (!seen.add(name)) {
        throw new InputException(
            "the experiment %s uses the name \"%s\" twice, or one that is the runner's"
                .formatted(experiment.name(), name));
      }
    }
  }

  private static long seed(Settings settings, LocalDate date) {
    return settings.one(Key.of(SEED, text -> text).byDefault(1)).equals("date")
        ? Long.parseLong(date.format(DateTimeFormatter.BASIC_ISO_DATE))
        : settings.one(Key.of(SEED, Plan::wholeSeed).byDefault(1));
  }

  private static long wholeSeed(String text) {
    try {
      return new BigDecimal(text.strip()).longValueExact();
    } catch (NumberFormatException | ArithmeticException e) {
      throw new IllegalArgumentException(
          "must be a whole number of 64 bits or the word date, not " + text, e);
    }
  }

  public Experiment experiment() {
    return experiment;
  }

  public Schema schema() {
    return schema;
  }

  public List<GridCell> cells() {
    return cells;
  }

  /** Returns the names of all the experiment's parameters, in its order. */
  public List<String> parameters() {
    return List.copyOf(cells.get(0).settings().keySet());
  }

  /** Returns the parameters that are columns of the results. */
  public List<String> columns() {
    return columns;
  }

  /** Returns each cell's values in the {@link #columns}. */
  public List<List<String>> grid() {
    return cells.stream().map(cell -> cell.texts(columns)).toList();
  }

  /** Returns how many replications a cell gets, unless it reaches the target with fewer. */
  public int replications() {
    return replications;
  }

  /** Returns the most replications that the whole campaign takes. */
  public long total() {
    return (long) replications * cells.size();
  }

  public long seed() {
    return seed;
  }

  public Format format() {
    return format;
  }

  /** Returns the standard error at which a cell stops, if there is one. */
  public Optional<Target> target() {
    return target;
  }

  /** Returns every key with its value, defaults included. */
  public Map<String, Object> configuration() {
    return configuration;
  }

  /** Returns the keys that are the same in all cells and shape their results, with their values. */
  public Map<String, Object> constants() {
    return constants;
  }

  /** Returns the checksums of the files that the parameters name. */
  public Map<String, String> inputs() {
    return inputs;
  }

  /** Returns the files that the parameters name. */
  public List<Location> files() {
    return files;
  }

  /**
   * Returns the value of each parameter in a folder that lacks it: its former one, or its default
   * if it has just one.
   */
  public Map<String, String> defaults() {
    Map<String, String> assumed = new TreeMap<>(defaults);
    assumed.putAll(formerValues());
    return assumed;
  }

  private Map<String, String> formerValues() {
    return experiment instanceof Revised revised ? revised.formerValues() : Map.of();
  }

  /**
   * Returns this plan with the former value of each {@link Revised} key that the configuration
   * leaves open, if a folder has that.
   *
   * @param stored gives the constants of the folder
   */
  public Plan continuing(Supplier<Map<String, String>> stored, Consumer<String> notes) {
    ConfigObject kept = settings.root();
    for (Map.Entry<String, String> former : formerValues().entrySet()) {
      if (!settings.has(former.getKey())
          && former.getValue().equals(stored.get().get(former.getKey()))) {
        notes.accept(
            "The folder has %s = %s, which is kept. For the default, choose another --out."
                .formatted(former.getKey(), former.getValue()));
        kept = kept.withValue(former.getKey(), ConfigValueFactory.fromAnyRef(former.getValue()));
      }
    }
    return kept.equals(settings.root()) ? this : new Plan(new Settings(kept), date);
  }

  /**
   * Returns what plans that may share a folder have in common. A new key with a default is not part
   * of it.
   */
  String identity() {
    Map<String, Object> chosen = new TreeMap<>(constants);
    defaults.forEach(chosen::remove);
    return chosen.toString() + inputs;
  }
}
