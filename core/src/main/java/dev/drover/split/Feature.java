package dev.drover.split;

import dev.drover.split.internal.Categories;
import dev.drover.split.internal.Coordinate;
import dev.drover.split.internal.NumericColumn;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One column of a table to split, and with it what makes two rows alike.
 *
 * <p>Numbers count as standard scores, so their units do not matter. Two different categories are 2
 * apart, as the scores of a column with equally many zeros and ones are. Instances are immutable.
 */
public final class Feature {
  private final int size;
  private final List<Coordinate> axes;
  private final Supplier<Categories> levels;
  private final Supplier<Categories> strata;
  private final @Nullable Supplier<Categories> periods;

  private Feature(
      int size,
      List<Coordinate> axes,
      Supplier<Categories> levels,
      Supplier<Categories> strata,
      @Nullable Supplier<Categories> periods) {
    this.size = size;
    this.axes = axes;
    this.levels = levels;
    this.strata = strata;
    this.periods = periods;
  }

  /**
   * Returns a column of numbers. A value that is not finite is missing: it counts as the mean, and
   * as a category apart from the values that are there, so both parts get their share of gaps.
   */
  public static Feature numeric(double... values) {
    NumericColumn numbers = new NumericColumn(values.clone());
    return new Feature(values.length, numbers.axes(), numbers::levels, numbers::strata, null);
  }

  /**
   * Returns a {@linkplain #numeric numeric} column of dates or times, in any unit. Without other
   * strata, a {@linkplain Splitter#balanced balanced} split gives each period its share of the test
   * rows.
   */
  public static Feature times(double... values) {
    NumericColumn numbers = new NumericColumn(values.clone());
    return new Feature(
        values.length, numbers.axes(), numbers::levels, numbers::strata, numbers::periods);
  }

  /**
   * Returns a column of categories, of which {@code null} is one.
   *
   * <p>Among more than 16 categories, those with fewer than 5 rows or less than a thousandth of the
   * rows count as one. So a column of identifiers has no influence.
   */
  public static Feature categorical(@Nullable String... labels) {
    return categorical(Arrays.stream(labels).mapToLong(Categories::label).toArray());
  }

  /** Like {@link #categorical(String...)}, for categories that are numbered in any way. */
  public static Feature categorical(long... labels) {
    Categories levels = Categories.of(labels);
    return new Feature(labels.length, levels.axes(), () -> levels, () -> levels, null);
  }

  /** Returns the number of rows. */
  public int size() {
    return size;
  }

  /** Returns whether this column makes any two rows unlike, which constants and ids do not. */
  public boolean hasInfluence() {
    return !axes.isEmpty();
  }

  List<Coordinate> axes() {
    return axes;
  }

  Categories strata() {
    return strata.get();
  }

  Categories levels() {
    return levels.get();
  }

  Optional<Categories> periods() {
    return Optional.ofNullable(periods).map(Supplier::get);
  }
}
