package dev.drover.campaign.internal.plan;

import dev.drover.campaign.Cell;
import dev.drover.internal.Wrapping;
import dev.drover.points.internal.Seeds;
import dev.drover.table.internal.InputException;
import java.io.Serializable;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * A point of the grid.
 *
 * @param settings by the names of the parameters, in their order
 * @param unpaired the names of the parameters that the seeds depend on
 */
public record GridCell(Map<String, Setting> settings, List<String> unpaired)
    implements Serializable {
  /** Defined by {@link Cell}. */
  public static final Wrapping<Cell, GridCell> IN_CELL = new Wrapping<>(Cell.class);

  /**
   * The value of one parameter.
   *
   * @param text what the results call it
   * @param meaning what is parsed: the same text, except that a file has its full name
   * @param identity what stored results go by: the same text, and a file's checksum
   * @param place where it was set
   */
  record Setting(String text, String meaning, String identity, String place)
      implements Serializable {}

  public <T> T get(Key<T> key) {
    return key.parser().apply(setting(key.name()).meaning);
  }

  /** Returns an exception to throw about a key, which says where it was set. */
  public InputException refuse(Key<?> key, String why) {
    return new InputException("%s: %s %s".formatted(setting(key.name()).place, key.key(), why));
  }

  /** Returns the cell as an experiment sees it. */
  public Cell asCell() {
    return IN_CELL.wrap(this);
  }

  public String text(String name) {
    return setting(name).text;
  }

  public List<String> texts(List<String> names) {
    return names.stream().map(this::text).toList();
  }

  /** Returns text such as {@code dimension=3;test-size=50}, which names the cell in storage. */
  public String key() {
    return key(settings.keySet());
  }

  /** Returns the key that this cell had when the experiment's parameters were the given ones. */
  public String key(Collection<String> parameters) {
    return join(parameters, Setting::identity);
  }

  /** Returns this cell with another number for a parameter. */
  public GridCell with(String name, int value) {
    String text = Integer.toString(value);
    Map<String, Setting> changed = new LinkedHashMap<>(settings);
    changed.put(name, new Setting(text, text, text, setting(name).place));
    return new GridCell(changed, unpaired);
  }

  /** Returns the seed of one replication, which neither other cells nor any count affects. */
  public long seed(long campaignSeed, int replication) {
    return Seeds.derive(Seeds.derive(campaignSeed, join(unpaired, Setting::text)), replication);
  }

  private String join(Collection<String> names, Function<Setting, String> value) {
    return names.stream()
        .map(name -> name + "=" + value.apply(setting(name)))
        .collect(Collectors.joining(";"));
  }

  private Setting setting(String name) {
    Setting setting = settings.get(name);
    if (setting == null) {
      throw new IllegalStateException(
          "%s is not among the experiment's parameters, %s".formatted(name, settings.keySet()));
    }
    return setting;
  }
}
