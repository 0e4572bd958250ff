package dev.drover.spark.internal;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.to_json;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;

/**
 * A user's DataFrame whose columns go by position, so that none of its names, with dots, backticks
 * or twins, can be misread or clash with a column that Drover adds.
 */
public final class Frame {
  /** By default JSON would drop the microseconds, and follow the session's time zone. */
  private static final Map<String, String> LOSSLESS =
      Map.of(
          "timeZone", "UTC",
          "timestampFormat", "yyyy-MM-dd'T'HH:mm:ss.SSSSSS",
          "timestampNTZFormat", "yyyy-MM-dd'T'HH:mm:ss.SSSSSS",
          "ignoreNullFields", "false");

  private final StructType schema;
  private final List<String> names;
  private final Dataset<Row> rows;

  private Frame(StructType schema, Dataset<Row> rows) {
    this.schema = schema;
    this.names = List.of(schema.fieldNames());
    this.rows = rows;
  }

  public static Frame of(Dataset<Row> data) {
    return new Frame(
        data.schema(),
        data.toDF(
            IntStream.range(0, data.columns().length)
                .mapToObj(Frame::alias)
                .toArray(String[]::new)));
  }

  private static String alias(int position) {
    return "c" + position;
  }

  /** Returns the rows, whose columns are reached through {@link #column}. */
  public Dataset<Row> rows() {
    return rows;
  }

  public JavaSparkContext context() {
    return JavaSparkContext.fromSparkContext(rows.sparkSession().sparkContext());
  }

  /**
   * Returns the column with exactly this name, or else with this name in another letter case.
   *
   * @throws IllegalArgumentException unless there is just one
   */
  public Column column(String name) {
    return col(alias(position(names, name)));
  }

  /** Returns the user's schema. */
  StructType schema() {
    return schema;
  }

  /** Returns the type of the column that {@link #column} would find. */
  public static DataType type(StructType schema, String name) {
    return schema.fields()[position(List.of(schema.fieldNames()), name)].dataType();
  }

  private static int position(List<String> names, String name) {
    boolean exact = names.contains(name);
    int[] found =
        IntStream.range(0, names.size())
            .filter(i -> exact ? names.get(i).equals(name) : names.get(i).equalsIgnoreCase(name))
            .toArray();
    if (found.length != 1) {
      throw new IllegalArgumentException(
          "the DataFrame has %s \"%s\" among %s"
              .formatted(found.length == 0 ? "no column" : "several columns", name, names));
    }
    return found[0];
  }

  /** Returns all the user's columns. */
  public Column[] columns() {
    return Arrays.stream(rows.columns()).map(name -> col(name)).toArray(Column[]::new);
  }

  /** Returns a text that is the same for two rows only if all their cells are. */
  public Column content() {
    return to_json(struct(columns()), LOSSLESS);
  }

  /** Returns the user's columns of rows that stem from these, under their own names. */
  public Dataset<Row> restore(Dataset<Row> derived) {
    return restore(derived, Map.of());
  }

  /** Returns the same, followed by further columns. */
  public Dataset<Row> restore(Dataset<Row> derived, Map<String, Column> added) {
    return derived
        .select(
            Stream.concat(Arrays.stream(columns()), added.values().stream()).toArray(Column[]::new))
        .toDF(Stream.concat(names.stream(), added.keySet().stream()).toArray(String[]::new));
  }
}
