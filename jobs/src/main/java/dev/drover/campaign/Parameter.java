package dev.drover.campaign;

import dev.drover.campaign.internal.plan.Key;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;

/**
 * A key of a configuration. Parameters are immutable, and are best kept as constants:
 *
 * <pre>{@code
 * static final Parameter<Double> NOISE = Parameter.number("noise", 0, 1).byDefault(0);
 * static final Parameter<List<Integer>> SIZES =
 *     Parameter.integer("sizes", 1, 1000).list().byDefault(10, 20, 40);
 * }</pre>
 *
 * <p>Whenever the file gives a list, as in {@code noise = [0, 0.1]}, that list spans the grid, and
 * the key becomes a column of the results. A replication reads its own value by {@link Trial#get}.
 *
 * <p>An experiment may gain a parameter later. Folders from before still resume if it has one
 * default, which gives the earlier results, and is not {@linkplain #unpaired unpaired}.
 *
 * @param <T> the type of one value
 */
public final class Parameter<T> {
  static {
    Key.IN_PARAMETER.define(Parameter::new, parameter -> parameter.key);
  }

  private final Key<T> key;

  private Parameter(Key<T> key) {
    this.key = key;
  }

  /** Returns a whole number within bounds. A list may hold ranges such as {@code 4..50}. */
  public static Parameter<Integer> integer(String key, int least, int most) {
    return new Parameter<>(Key.integer(key, least, most));
  }

  /** Returns a number within bounds. */
  public static Parameter<Double> number(String key, double least, double most) {
    return new Parameter<>(Key.number(key, least, most));
  }

  /** Returns one of some names. */
  public static Parameter<String> choice(String key, Collection<String> names) {
    return new Parameter<>(Key.choice(key, List.copyOf(names)));
  }

  /** Returns a constant of an enum, which the file writes in lower case and with hyphens. */
  public static <E extends Enum<E>> Parameter<E> choice(String key, Class<E> type) {
    return new Parameter<>(Key.choice(key, List.of(type.getEnumConstants())));
  }

  /**
   * Returns the URI of a file, which the configuration names relative to itself. A folder of
   * results is refused once the file's content has changed. The empty text stands for no file.
   */
  public static Parameter<String> file(String key) {
    return new Parameter<>(Key.file(key));
  }

  /**
   * Returns whatever a parser makes of the text. It refuses text by an {@link
   * IllegalArgumentException} whose message follows the key, as in "must be even, not 3".
   */
  public static <T> Parameter<T> of(String key, Function<String, T> parser) {
    return new Parameter<>(Key.of(key, parser));
  }

  /** Returns this with a default, without which the key is required. Several values are a list. */
  public Parameter<T> byDefault(Object... values) {
    return new Parameter<>(key.byDefault(values));
  }

  /**
   * Returns a parameter whose one value is a whole list, such as the sizes along a curve. It takes
   * a list of lists to span the grid.
   */
  public Parameter<List<T>> list() {
    return new Parameter<>(key.list());
  }

  /** Returns this as a column of the given name, even where it has a single value. */
  public Parameter<T> column(String name) {
    return new Parameter<>(key.column(name));
  }

  /**
   * Returns this with draws of its own for each value. Otherwise cells share their seeds,
   * replication by replication, which makes the differences between them more precise.
   */
  public Parameter<T> unpaired() {
    return new Parameter<>(key.unpaired());
  }

  /** Returns its name as a column: the key, unless {@link #column} gave another. */
  public String name() {
    return key.name();
  }

  Key<T> key() {
    return key;
  }

  /** Returns the key, as a configuration writes it. */
  @Override
  public String toString() {
    return key.key();
  }
}
