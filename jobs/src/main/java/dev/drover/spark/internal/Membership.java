package dev.drover.spark.internal;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.hash;
import static org.apache.spark.sql.functions.row_number;
import static org.apache.spark.sql.functions.udf;
import static org.apache.spark.sql.functions.xxhash64;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.expressions.Window;
import org.apache.spark.sql.types.DataTypes;

/**
 * Which rows of a DataFrame are test rows, in terms that survive any reordering.
 *
 * <p>Nothing identifies a row but its content, so a row goes by a hash of that, its <em>key</em>.
 * For each key this holds how many copies there are, and how many of them are for testing. Which
 * copies those are cannot be told, and does not matter.
 */
public final class Membership implements Serializable {
  /** The column that {@link #mark} adds. */
  public static final String IS_TEST = "isTest";

  static final String KEY = "key";
  static final String COPY = "copy";

  private static final long serialVersionUID = 1L;

  private final long[] keys;
  private final int[] copies;
  private final int[] testCopies;

  private Membership(long[] keys) {
    this.keys = keys;
    this.copies = new int[keys.length];
    this.testCopies = new int[keys.length];
  }

  /** Takes the key of every row, in ascending order. */
  static Membership of(long[] sorted, IntPredicate isTest) {
    Membership membership =
        new Membership(
            IntStream.range(0, sorted.length)
                .filter(row -> row == 0 || sorted[row] != sorted[row - 1])
                .mapToLong(row -> sorted[row])
                .toArray());
    for (int row = 0; row < sorted.length; row++) {
      int at = Arrays.binarySearch(membership.keys, sorted[row]);
      membership.copies[at]++;
      membership.testCopies[at] += isTest.test(row) ? 1 : 0;
    }
    return membership;
  }

  static Column key(Column content) {
    return xxhash64(content);
  }

  /** Returns the rows with the column {@link #IS_TEST}. */
  public Dataset<Row> mark(Frame frame) {
    Broadcast<Membership> shared = frame.context().broadcast(this);
    UDF2<Long, Integer, Boolean> isTest = (key, copy) -> shared.value().isTest(key, copy);
    return numbered(frame)
        .withColumn(IS_TEST, udf(isTest, DataTypes.BooleanType).apply(col(KEY), col(COPY)));
  }

  /** Returns the rows with their keys, and the copies of each counted from 1. */
  static Dataset<Row> numbered(Frame frame) {
    return frame
        .rows()
        .withColumn("content", frame.content())
        .withColumn(KEY, key(col("content")))
        // A second hash keeps different rows in a fixed order, should they ever share a key.
        .withColumn("tie", hash(col("content")))
        .withColumn(COPY, row_number().over(Window.partitionBy(col(KEY)).orderBy(col("tie"))));
  }

  static IllegalStateException ofUnknownRow() {
    return new IllegalStateException(
        "the DataFrame has a row that it did not have when it was split. If it has random values, generated ids or a source that changes, save or checkpoint it first");
  }

  private boolean isTest(long key, int copy) {
    int at = Arrays.binarySearch(keys, key);
    if (at < 0 || copy > copies[at]) {
      throw ofUnknownRow();
    }
    return copy <= testCopies[at];
  }
}
