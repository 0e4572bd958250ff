package dev.drover.split;

import dev.drover.split.internal.Categories;
import dev.drover.split.internal.Coordinate;
import dev.drover.split.internal.NumericColumn;
import dev.drover.split.internal.large.ColumnKind;
import dev.drover.split.internal.large.RowBlock;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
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
  private final ColumnKind kind;

  /** Those of a numeric column, or else its categories. */
  private final @Nullable NumericColumn numbers;

  private final Supplier<Categories> levels;

  private Feature(NumericColumn numbers, ColumnKind kind) {
    this.size = numbers.values().length;
    this.axes = numbers.axes();
    this.kind = kind;
    this.numbers = numbers;
    this.levels = numbers::levels;
  }

  private Feature(int size, Categories levels) {
    this.size = size;
    this.axes = levels.axes();
    this.kind = ColumnKind.CATEGORY;
    this.numbers = null;
    this.levels = () -> levels;
  }

  /**
   * Returns a column of numbers. A value that is not finite is missing: it counts as the mean, and
   * as a category apart from the values that are there, so both parts get their share of gaps.
   */
  public static Feature numeric(double... values) {
    return new Feature(new NumericColumn(values.clone()), ColumnKind.NUMBER);
  }

  /**
   * Returns a {@linkplain #numeric numeric} column of dates or times, in any unit. Without other
   * strata, a {@linkplain Splitter#balanced balanced} split gives each period its share of the test
   * rows.
   */
  public static Feature times(double... values) {
    return new Feature(new NumericColumn(values.clone()), ColumnKind.TIME);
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
    return new Feature(labels.length, Categories.of(labels));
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
    return numbers == null ? levels.get() : numbers.in(numbers.strata());
  }

  Categories levels() {
    return levels.get();
  }

  Optional<Categories> periods() {
    return Optional.ofNullable(numbers)
        .filter(any -> kind == ColumnKind.TIME)
        .map(times -> times.in(times.periods()));
  }

  ColumnKind kind() {
    return kind;
  }

  /** Returns some rows as a {@link RowBlock} has them. */
  long[] cells(int from, int to) {
    if (numbers != null) {
      return RowBlock.cellsOf(Arrays.copyOfRange(numbers.values(), from, to));
    }
    Categories categories = levels.get();
    return IntStream.range(from, to)
        .mapToLong(row -> categories.labelOf(categories.level(row)))
        .toArray();
  }
}
