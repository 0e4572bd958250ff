package dev.drover.spark.internal;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.min_by;
import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.udf;

import dev.drover.points.Points;
import dev.drover.points.internal.Seeds;
import dev.drover.table.internal.Cells;
import dev.drover.table.internal.InputException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.linalg.DenseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;
import org.hipparchus.random.RandomGenerator;

/** The rows of a DataFrame as points on the executors, sorted so that each has a lasting number. */
public final class FramePoints {
  private static final int SAMPLE_SIZE = 1 << 14;
  private static final int NOT_PICKED = -1;

  private final Frame frame;
  private final FrameColumns columns;
  private final JavaRDD<FrameRow> sorted;

  /** Makes a point of a row, on any executor. */
  @FunctionalInterface
  public interface Encoder extends Serializable {
    double[] point(Cells row);
  }

  private FramePoints(Frame frame, FrameColumns columns) {
    Column[] selection = columns.selection(frame);
    this.frame = frame;
    this.columns = columns;
    this.sorted = frame.rows().sort(selection).select(selection).javaRDD().map(columns::cells);
  }

  public static FramePoints of(Frame frame, List<String> inputs) {
    return new FramePoints(frame, FrameColumns.mixed(frame, inputs));
  }

  /** Returns the name of each value of a row. */
  public List<String> names() {
    return columns.valueNames();
  }

  public long count() {
    return frame.rows().count();
  }

  public JavaRDD<Vector> vectors(Encoder encoder) {
    return sorted.map(row -> new DenseVector(InputException.translated(() -> encoder.point(row))));
  }

  /**
   * Returns all of {@code count} rows, or one from each of 16,384 equal runs of them, with a gap in
   * each column that has any.
   */
  public FrameRow.All sample(long count) {
    int size = (int) Math.min(count, SAMPLE_SIZE);
    RandomGenerator random = Seeds.generator(Seeds.derive(0, "candidates"));
    long[] wanted = new long[size];
    for (int run = 0; run < size; run++) {
      long first = count * run / size;
      wanted[run] = first + random.nextLong(count * (run + 1) / size - first);
    }
    List<FrameRow> rows =
        new ArrayList<>(
            sorted
                .zipWithIndex()
                .filter(point -> Arrays.binarySearch(wanted, point._2()) >= 0)
                .keys()
                .collect());
    for (boolean more = size < count; more; ) {
      more = rows.addAll(firstWithAnotherGap(rows));
    }
    return new FrameRow.All(names(), rows);
  }

  private List<FrameRow> firstWithAnotherGap(List<FrameRow> known) {
    int[] whole =
        IntStream.range(0, columns.width())
            .filter(j -> known.stream().allMatch(row -> Double.isFinite(row.values()[j])))
            .toArray();
    return sorted
        .filter(row -> Arrays.stream(whole).anyMatch(j -> !Double.isFinite(row.values()[j])))
        .take(1);
  }

  /** Returns a row for each point. Of several with the same inputs, the content decides. */
  public List<Row> rowsAt(Points points, Encoder encoder) {
    Map<List<Double>, Integer> places = new HashMap<>();
    IntStream.range(0, points.size()).forEach(i -> places.put(key(points.row(i)), i));
    FrameColumns reader = columns;
    UDF1<Row, Integer> placeOf =
        row -> places.getOrDefault(key(encoder.point(reader.cells(row))), NOT_PICKED);
    List<Row> found =
        frame
            .rows()
            .withColumn(
                "place", udf(placeOf, DataTypes.IntegerType).apply(struct(reader.selection(frame))))
            .where(col("place").notEqual(NOT_PICKED))
            .groupBy(col("place"))
            .agg(min_by(struct(frame.columns()), frame.content()))
            .collectAsList();
    if (found.size() != points.size()) {
      throw new IllegalStateException(
          "the candidates changed while in use: save or checkpoint the DataFrame first");
    }
    return found.stream()
        .sorted(Comparator.comparingInt(row -> row.getInt(0)))
        .map(row -> row.getStruct(1))
        .toList();
  }

  private static List<Double> key(double[] point) {
    return Arrays.stream(point).mapToObj(coordinate -> coordinate + 0.0).toList();
  }
}
