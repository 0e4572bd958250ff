package dev.drover.spark.internal;

import dev.drover.split.Feature;
import dev.drover.split.Split;
import dev.drover.split.internal.large.ColumnKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Row;

/** Columns of a DataFrame on the driver, sorted by the key of each row, whatever order it had. */
public final class KeyedTable {
  private final FrameColumns columns;

  /** The bits of each row's values, followed by its key. */
  private final List<long[]> rows;

  private KeyedTable(FrameColumns columns, List<long[]> rows) {
    this.columns = columns;
    this.rows = rows;
  }

  public static KeyedTable collect(Frame frame, FrameColumns columns, long count) {
    columns.requireRoom(count);

    Column[] selection = columns.selection(frame, Membership.key(frame.content()));
    List<long[]> rows =
        new ArrayList<>(
            frame.rows().select(selection).javaRDD().map(row -> pack(row, columns)).collect());
    rows.sort(Comparator.comparingLong(KeyedTable::key).thenComparing(Arrays::compare));
    return new KeyedTable(columns, rows);
  }

  private static long[] pack(Row row, FrameColumns columns) {
    double[] values = columns.values(row);
    long[] packed = new long[values.length + 1];
    for (int i = 0; i < values.length; i++) {
      packed[i] = Double.doubleToLongBits(values[i]);
    }
    packed[values.length] = row.getLong(columns.end());
    return packed;
  }

  private static long key(long[] row) {
    return row[row.length - 1];
  }

  /** Returns a feature for each of a row's values. */
  public List<Feature> features() {
    return IntStream.range(0, columns.width()).mapToObj(this::feature).toList();
  }

  private Feature feature(int index) {
    long[] bits = rows.stream().mapToLong(row -> row[index]).toArray();
    if (columns.kind(index) == ColumnKind.CATEGORY) {
      return Feature.categorical(bits);
    }
    double[] values = Arrays.stream(bits).mapToDouble(Double::longBitsToDouble).toArray();
    return columns.kind(index) == ColumnKind.TIME ? Feature.times(values) : Feature.numeric(values);
  }

  /** Returns a split of these rows in terms of their keys. */
  public Membership membership(Split split) {
    return Membership.of(rows.stream().mapToLong(KeyedTable::key).toArray(), split::isTest);
  }
}
