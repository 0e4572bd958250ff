package dev.drover.spark.internal;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.udf;

import dev.drover.internal.Shards;
import dev.drover.points.internal.Seeds;
import dev.drover.split.internal.large.RegionSplit.Marked;
import dev.drover.split.internal.large.RowBlock;
import java.util.Arrays;
import java.util.Iterator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/**
 * Some columns of a large DataFrame, which stay on the executors while it is split. A row goes by
 * its key and its copy, as in a {@link Membership}.
 */
public final class FrameBlocks {
  private static final StructType MARKS =
      new StructType()
          .add(Membership.KEY, DataTypes.LongType)
          .add(Membership.COPY, DataTypes.IntegerType)
          .add("mark", DataTypes.BooleanType);

  private FrameBlocks() {}

  /**
   * Returns the rows, with their keys and copies as two further columns. Spark frees their disk
   * space once nothing refers to them.
   */
  public static Shards<RowBlock> of(Frame frame, FrameColumns columns) {
    int size = RowBlock.usualSize(columns.width());
    JavaRDD<Packed<RowBlock>> blocks =
        Membership.numbered(frame)
            .select(columns.selection(frame, col(Membership.KEY), col(Membership.COPY)))
            .javaRDD()
            .mapPartitions(
                rows ->
                    Stream.generate(() -> block(rows, size, columns))
                        .takeWhile(block -> block.size() > 0)
                        .map(Packed::new)
                        .iterator())
            .setName("Drover's table")
            .persist(StorageLevel.DISK_ONLY());
    return new SparkShards<>(blocks.map(Packed::get));
  }

  private static RowBlock block(Iterator<Row> rows, int size, FrameColumns columns) {
    int width = columns.width();
    long[][] cells = new long[width + 2][size];
    int count = 0;
    for (; count < size && rows.hasNext(); count++) {
      Row row = rows.next();
      double[] values = columns.values(row);
      for (int j = 0; j < width; j++) {
        cells[j][count] = Double.doubleToLongBits(values[j]);
      }
      cells[width][count] = row.getLong(columns.end());
      cells[width + 1][count] = row.getInt(columns.end() + 1);
    }
    long[] ids =
        IntStream.range(0, count)
            .mapToLong(row -> Seeds.derive(cells[width][row], cells[width + 1][row]))
            .toArray();
    return new RowBlock(
        ids,
        Arrays.stream(cells)
            .map(column -> Arrays.copyOf(column, ids.length))
            .toArray(long[][]::new));
  }

  /** Returns the rows of the DataFrame with the column {@link Membership#IS_TEST}. */
  public static Dataset<Row> mark(Frame frame, Shards<Marked> marked) {
    Dataset<Row> marks =
        frame
            .rows()
            .sparkSession()
            .createDataFrame(SparkShards.rddOf(marked).flatMap(FrameBlocks::marks), MARKS);
    UDF1<@Nullable Boolean, Boolean> known =
        mark -> {
          if (mark == null) {
            throw Membership.ofUnknownRow();
          }
          return mark;
        };
    return Membership.numbered(frame)
        .join(marks, new String[] {Membership.KEY, Membership.COPY}, "left")
        .withColumn(Membership.IS_TEST, udf(known, DataTypes.BooleanType).apply(col("mark")));
  }

  private static Iterator<Row> marks(Marked block) {
    long[][] cells = block.rows().columns();
    return IntStream.range(0, block.rows().size())
        .mapToObj(
            row ->
                RowFactory.create(
                    cells[cells.length - 2][row],
                    (int) cells[cells.length - 1][row],
                    block.test().get(row)))
        .iterator();
  }
}
