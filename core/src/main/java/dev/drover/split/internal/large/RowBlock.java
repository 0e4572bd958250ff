package dev.drover.split.internal.large;

import java.io.Serializable;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Some rows of a table, column by column.
 *
 * @param ids tell the rows apart and put them in order, wherever they are
 * @param columns in a {@link TableLayout}, with the bits of a number or the label of a category for
 *     each cell
 */
public record RowBlock(long[] ids, long[][] columns) implements Serializable {
  /** Returns how many rows of so many columns a block should have. */
  public static int usualSize(int columns) {
    return Math.max(1 << 8, Math.min(1 << 15, (1 << 19) / columns));
  }

  /** Returns numbers as cells. */
  public static long[] cellsOf(double[] values) {
    return Arrays.stream(values).mapToLong(Double::doubleToLongBits).toArray();
  }

  /** Returns the number of rows. */
  public int size() {
    return ids.length;
  }

  double[] numbers(int column) {
    return numbersOf(columns[column]);
  }

  static double[] numbersOf(long[] cells) {
    return Arrays.stream(cells).mapToDouble(Double::longBitsToDouble).toArray();
  }

  RowBlock rows(int[] rows) {
    return new RowBlock(
        entries(ids, rows),
        Arrays.stream(columns).map(column -> entries(column, rows)).toArray(long[][]::new));
  }

  private static long[] entries(long[] all, int[] rows) {
    long[] some = new long[rows.length];
    Arrays.setAll(some, i -> all[rows[i]]);
    return some;
  }

  /** Returns the rows of at least one block, one block after another. */
  static RowBlock joined(List<RowBlock> blocks) {
    return new RowBlock(
        concat(blocks.stream().map(RowBlock::ids)),
        IntStream.range(0, blocks.get(0).columns.length)
            .mapToObj(j -> concat(blocks.stream().map(block -> block.columns[j])))
            .toArray(long[][]::new));
  }

  static long[] concat(Stream<long[]> arrays) {
    List<long[]> all = arrays.toList();
    LongBuffer joined = LongBuffer.allocate(all.stream().mapToInt(array -> array.length).sum());
    all.forEach(joined::put);
    return joined.array();
  }

  /** Returns these rows in the order of their ids. */
  RowBlock sorted() {
    return rows(
        IntStream.range(0, size())
            .boxed()
            .sorted(Comparator.comparingLong(row -> ids[row]))
            .mapToInt(Integer::intValue)
            .toArray());
  }

  /** Returns the rows, counted from 0, that have each of the given numbers. */
  static Map<Integer, int[]> rowsBy(int[] numbers) {
    Map<Integer, IntStream.Builder> builders = new HashMap<>();
    for (int row = 0; row < numbers.length; row++) {
      builders.computeIfAbsent(numbers[row], none -> IntStream.builder()).add(row);
    }
    return builders.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, rows -> rows.getValue().build().toArray()));
  }
}
