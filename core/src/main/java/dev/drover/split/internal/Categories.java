package dev.drover.split.internal;

import dev.drover.distribution.internal.Coding;
import dev.drover.points.internal.Seeds;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A column of categories, numbered from 0 in a way that does not depend on the order of rows. */
public final class Categories {

  private final int[] levelOfRow;
  private final long[] labels;
  private final int[] sizes;

  private Categories(int[] levelOfRow, long[] labels) {
    this.levelOfRow = levelOfRow;
    this.labels = labels;
    this.sizes = new int[labels.length];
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
        distinct);
  }

  /** Returns one level that holds all rows. */
  public static Categories single(int rows) {
    return new Categories(new int[rows], new long[1]);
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

  /** Returns the level of a row. */
  public int level(int row) {
    return levelOfRow[row];
  }

  /** Returns the label of a level. */
  public long labelOf(int level) {
    return labels[level];
  }

  int size(int level) {
    return sizes[level];
  }

  /** Returns the number of rows of each level. */
  public int[] sizes() {
    return sizes.clone();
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

  /** Returns the axes of the {@link Coding.Levels}. */
  public List<Coordinate> axes() {
    Coding.Levels coding = Coding.Levels.ofSizes(sizes);
    return IntStream.range(0, coding.width())
        .<Coordinate>mapToObj(j -> row -> coding.places()[levelOfRow[row]][j])
        .toList();
  }
}
