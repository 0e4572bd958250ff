package dev.drover.campaign;

import dev.drover.campaign.internal.Key;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;

/**
 * A key of a configuration. Whenever the file gives it a list, the list spans the grid, and the key
 * becomes a column of the results. Parameters are immutable, and are best kept as constants.
 *
 * @param <T> the type of one value
 */
public interface Parameter<T> {
  /** Returns a whole number within bounds. A list may hold ranges such as {@code 4..50}. */
  static Parameter<Integer> integer(String key, int least, int most) {
    return Key.integer(key, least, most);
  }

  /** Returns a number within bounds. */
  static Parameter<Double> number(String key, double least, double most) {
    return Key.number(key, least, most);
  }

  /** Returns one of some names. */
  static Parameter<String> choice(String key, Collection<String> names) {
    return Key.choice(key, List.copyOf(names));
  }

  /** Returns a constant of an enum, which the file writes in lower case and with hyphens. */
  static <E extends Enum<E>> Parameter<E> choice(String key, Class<E> type) {
    return Key.choice(key, List.of(type.getEnumConstants()));
  }

  /**
   * Returns the URI of a file, which the configuration names relative to itself. A folder of
   * results is refused once the file's content has changed. The empty text stands for no file.
   */
  static Parameter<String> file(String key) {
    return Key.file(key);
  }

  /**
   * Returns whatever a parser makes of the text. It refuses text by an {@link
   * IllegalArgumentException} whose message follows the key, as in "must be even, not 3".
   */
  static <T> Parameter<T> of(String key, Function<String, T> parser) {
    return Key.of(key, parser);
  }

  /** Returns this with a default, without which the key is required. Several values are a list. */
  Parameter<T> byDefault(Object... values);

  /**
   * Returns a parameter whose one value is a whole list, such as the sizes along a curve. It takes
   * a list of lists to span the grid.
   */
  Parameter<List<T>> list();

  /** Returns this as a column of the given name, even where it has a single value. */
  Parameter<T> column(String name);

  /**
   * Returns this with draws of its own for each value. Otherwise cells share their seeds,
   * replication by replication, which makes the differences between them more precise.
   */
  Parameter<T> unpaired();

  /** Returns its name as a column: the key, unless {@link #column} gave another. */
  String name();
}
