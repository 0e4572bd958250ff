package dev.drover.split.internal;

import dev.drover.points.internal.Seeds;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A column of categories, numbered from 0 in a way that does not depend on the order of rows. */
public final class Categories {
  /** How far apart two categories are. */
  static final double DISTANCE = 2;

  private static final int MAX_AXES = 16;
  private static final int MIN_ROWS = 5;
  private static final double MIN_SHARE = 1e-3;

  /** Multiplying by an odd number permutes the patterns of 16 bits, and this one scatters them. */
  private static final int SCATTER = 0x9E37;

  private final int[] levelOfRow;
  private final int[] sizes;

  private Categories(int[] levelOfRow, int count) {
    this.levelOfRow = levelOfRow;
    this.sizes = new int[count];
    for (int level : levelOfRow) {
      sizes[level]++;
    }
  }

  /** Returns a level for each different label. */
  public static Categories of(long[] labels) {
    long[] sorted = labels.clone();
    Arrays.sort(sorted);
    long[] distinct =
        IntStream.range(0, sorted.length)
            .filter(i -> i == 0 || sorted[i] != sorted[i - 1])
            .mapToLong(i -> sorted[i])
            .toArray();
    return new Categories(
        Arrays.stream(labels).mapToInt(label -> Arrays.binarySearch(distinct, label)).toArray(),
        distinct.length);
  }

  /** Returns one level that holds all rows. */
  public static Categories single(int rows) {
    return new Categories(new int[rows], 1);
  }

  /** Returns a 64-bit hash that stands for a text, so that the text need not be kept. */
  public static long label(@Nullable String text) {
    return text == null ? 0 : Seeds.derive(0, text);
  }

  /** Returns the number of levels. */
  public int count() {
    return sizes.length;
  }

  int rowCount() {
    return levelOfRow.length;
  }

  int level(int row) {
    return levelOfRow[row];
  }

  int size(int level) {
    return sizes[level];
  }

  /** Returns a level for each combination of a level of these with one of the others. */
  public Categories crossedWith(Categories others) {
    return of(
        IntStream.range(0, rowCount())
            .mapToLong(row -> (long) level(row) * others.count() + others.level(row))
            .toArray());
  }

  /** Returns the rows of each level, in ascending order. */
  int[][] rows() {
    int[][] rows = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
    int[] filled = new int[count()];
    for (int row = 0; row < levelOfRow.length; row++) {
      int level = levelOfRow[row];
      rows[level][filled[level]++] = row;
    }
    return rows;
  }

  /**
   * Returns axes on which any two levels are {@link #DISTANCE} apart. Too many levels for an axis
   * each get different corners of a cube, which are that far apart in root mean square.
   */
  public List<Coordinate> axes() {
    Categories pooled = count() <= MAX_AXES ? this : withRareOnesPooled();
    int count = pooled.count();
    if (count <= 2) {
      return count < 2 ? List.of() : List.of(pooled.axis(level -> DISTANCE * level));
    }
    if (count <= MAX_AXES) {
      double height = DISTANCE / Math.sqrt(2);
      return IntStream.range(0, count)
          .mapToObj(j -> pooled.axis(level -> level == j ? height : 0))
          .toList();
    }
    double edge = DISTANCE / Math.sqrt(MAX_AXES / 2.0);
    return IntStream.range(0, MAX_AXES)
        .mapToObj(j -> pooled.axis(level -> edge * (((level * SCATTER) >> j) & 1)))
        .toList();
  }

  private Categories withRareOnesPooled() {
    double fewest = Math.max(MIN_ROWS, MIN_SHARE * levelOfRow.length);
    return of(
        Arrays.stream(levelOfRow).mapToLong(level -> sizes[level] < fewest ? -1 : level).toArray());
  }

  private Coordinate axis(IntToDoubleFunction ofLevel) {
    double[] coordinates = IntStream.range(0, count()).mapToDouble(ofLevel).toArray();
    return row -> coordinates[levelOfRow[row]];
  }
}
