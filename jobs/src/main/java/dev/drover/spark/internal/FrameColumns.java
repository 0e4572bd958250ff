package dev.drover.spark.internal;

import dev.drover.linalg.internal.Memory;
import dev.drover.points.internal.Seeds;
import dev.drover.split.internal.Categories;
import dev.drover.split.internal.large.ColumnKind;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.TimestampNTZType;
import org.apache.spark.sql.types.TimestampType;
import org.apache.spark.sql.types.UserDefinedType;
import org.jspecify.annotations.Nullable;

/** Some columns of a DataFrame, checked against its schema, and the way to read them as numbers. */
public final class FrameColumns implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A value as it is collected, and the copies that the driver makes of it. */
  private static final int BYTES_PER_VALUE = 32;

  private static final int BYTES_PER_ROW = 96;

  /** A label of so many bits is exact as a double. */
  private static final int LABEL_BITS = 53;

  /** A sample has so many values, within these numbers of rows. */
  private static final int SAMPLED_VALUES = 1 << 22;

  private static final int MIN_SAMPLE = 1 << 13;
  private static final int MAX_SAMPLE = 1 << 18;

  private final List<Field> fields;
  private final List<String> valueNames;

  private enum Kind {
    NUMBER,
    VECTOR,
    TIME,
    CATEGORY
  }

  private record Field(String name, Kind kind, int width) implements Serializable {}

  private FrameColumns(List<Field> fields) {
    this.fields = fields;
    this.valueNames =
        fields.stream()
            .flatMap(
                field ->
                    IntStream.range(0, field.width)
                        .mapToObj(
                            j ->
                                field.kind == Kind.VECTOR
                                    ? "%s[%s]".formatted(field.name, j)
                                    : field.name))
            .toList();
  }

  /** Returns a list of at least one name. */
  public static List<String> names(String first, String... more) {
    return Stream.concat(Stream.of(first), Arrays.stream(more)).toList();
  }

  /** Returns the names of some inputs, after requiring that there are any. */
  public static String[] atLeastOne(String[] names) {
    if (names.length == 0) {
      throw new IllegalArgumentException("inputCols must name at least one column");
    }
    return names;
  }

  /** Requires a column that gives one value for each row. */
  public static void requireScalar(Frame frame, String name) {
    requireScalar(frame.schema(), name);
  }

  /** Requires the same of a schema. */
  public static void requireScalar(StructType schema, String name) {
    if (kind(schema, name) == Kind.VECTOR) {
      throw new IllegalArgumentException(
          "column \"%s\" holds vectors, where single values are needed".formatted(name));
    }
  }

  /**
   * Takes numeric and MLlib vector columns, dates and timestamps, and strings and booleans as
   * categories.
   *
   * @throws IllegalArgumentException if a column is absent or has another type
   */
  public static FrameColumns mixed(Frame frame, List<String> names) {
    List<Kind> kinds = names.stream().map(name -> kind(frame.schema(), name)).toList();
    return new FrameColumns(
        IntStream.range(0, names.size())
            .mapToObj(i -> field(frame, names.get(i), kinds.get(i)))
            .toList());
  }

  /** Returns these columns and one more, which is taken for categories whatever its type. */
  public FrameColumns followedByIds(String name) {
    return new FrameColumns(
        Stream.concat(fields.stream(), Stream.of(new Field(name, Kind.CATEGORY, 1))).toList());
  }

  /** Requires a column that can be an input. */
  public static void requireInput(StructType schema, String name) {
    kind(schema, name);
  }

  private static Kind kind(StructType schema, String name) {
    DataType type = Frame.type(schema, name);
    if (type instanceof NumericType) {
      return Kind.NUMBER;
    }
    if (type instanceof UserDefinedType<?> defined && defined.userClass() == Vector.class) {
      return Kind.VECTOR;
    }
    if (type instanceof DateType
        || type instanceof TimestampType
        || type instanceof TimestampNTZType) {
      return Kind.TIME;
    }
    if (type instanceof StringType || type instanceof BooleanType) {
      return Kind.CATEGORY;
    }
    throw new IllegalArgumentException(
        "column \"%s\" has the type %s: cast it to a number, or to a vector of org.apache.spark.ml"
            .formatted(name, type.simpleString()));
  }

  private static Field field(Frame frame, String name, Kind kind) {
    if (kind != Kind.VECTOR) {
      return new Field(name, kind, 1);
    }
    Column column = frame.column(name);
    List<Row> first = frame.rows().where(column.isNotNull()).select(column).takeAsList(1);
    if (first.isEmpty()) {
      throw new IllegalArgumentException("column \"%s\" holds no vector".formatted(name));
    }
    return new Field(name, kind, ((Vector) first.get(0).get(0)).size());
  }

  /** Returns the number of values that a row gives. */
  public int width() {
    return fields.stream().mapToInt(Field::width).sum();
  }

  /**
   * Returns what one of a row's values is: a number, a time in seconds, or the label of a category.
   */
  public ColumnKind kind(int index) {
    return switch (fieldAt(index).kind) {
      case CATEGORY -> ColumnKind.CATEGORY;
      case TIME -> ColumnKind.TIME;
      case NUMBER, VECTOR -> ColumnKind.NUMBER;
    };
  }

  /** Returns what to select for {@link #values}, followed by further columns. */
  public Column[] selection(Frame frame, Column... more) {
    Stream<Column> own =
        fields.stream()
            .map(
                field ->
                    switch (field.kind) {
                      case NUMBER -> frame.column(field.name).cast(DataTypes.DoubleType);
                      case TIME ->
                          frame
                              .column(field.name)
                              .cast(DataTypes.TimestampType)
                              .cast(DataTypes.DoubleType);
                      case CATEGORY -> frame.column(field.name).cast(DataTypes.StringType);
                      case VECTOR -> frame.column(field.name);
                    });
    return Stream.concat(own, Arrays.stream(more)).toArray(Column[]::new);
  }

  /** Returns the position of the first further column in a row of the {@link #selection}. */
  public int end() {
    return fields.size();
  }

  /** Returns the values of a row of the {@link #selection}, with NaN for a null number. */
  public double[] values(Row row) {
    return IntStream.range(0, fields.size())
        .mapToObj(i -> values(row, i))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  private double[] values(Row row, int position) {
    Field field = fields.get(position);
    if (field.kind == Kind.CATEGORY) {
      long label = Categories.label(row.getString(position)) >>> (Long.SIZE - LABEL_BITS);
      return new double[] {(double) label};
    }
    if (row.isNullAt(position)) {
      return DoubleStream.generate(() -> Double.NaN).limit(field.width).toArray();
    }
    double[] values =
        row.get(position) instanceof Vector vector
            ? vector.toArray()
            : new double[] {row.getDouble(position)};
    if (values.length != field.width) {
      throw new IllegalArgumentException(
          "column \"%s\" has vectors of the sizes %s and %s"
              .formatted(field.name, field.width, values.length));
    }
    return values;
  }

  /** Returns the name of each value: that of its column, with the index for a vector. */
  public List<String> valueNames() {
    return valueNames;
  }

  /** Returns a row of the {@link #selection} as cells. */
  FrameRow cells(Row row) {
    @Nullable String[] texts = new @Nullable String[valueNames.size()];
    for (int position = 0, index = 0;
        position < fields.size();
        index += fields.get(position++).width) {
      if (fields.get(position).kind == Kind.CATEGORY) {
        texts[index] = Objects.requireNonNullElse(row.getString(position), "");
      }
    }
    return new FrameRow(valueNames, values(row), texts);
  }

  /** Brings all rows to the driver, shuffled in a way that they alone decide. */
  public FrameRow.All collect(Frame frame) {
    requireRoom(frame.rows().count());
    return collect(
        frame.context(), frame.rows().select(selection(frame)).javaRDD().map(this::cells));
  }

  /**
   * Does the same with a random sample of a DataFrame that has more rows than an assessment gains
   * from.
   *
   * @param together the rows that agree in so many first values are drawn together, as those of a
   *     curve must be: 0 for none
   */
  public FrameRow.All sample(Frame frame, int together) {
    double share =
        (double) Math.max(MIN_SAMPLE, Math.min(MAX_SAMPLE, SAMPLED_VALUES / width()))
            / frame.rows().count();
    if (share >= 1) {
      return collect(frame);
    }

    // Equal rows share a draw. Counting them first lets each have its own chance.
    return collect(
        frame.context(),
        together > 0
            ? frame
                .rows()
                .select(selection(frame))
                .javaRDD()
                .map(this::cells)
                .filter(row -> draw(row, together) < share)
            : frame
                .rows()
                .groupBy(selection(frame))
                .count()
                .javaRDD()
                .flatMap(
                    counted -> {
                      FrameRow row = cells(counted);
                      return Collections.nCopies(
                              (int)
                                  (share * counted.getLong(end()) + draw(row, row.values().length)),
                              row)
                          .iterator();
                    }));
  }

  private static double draw(FrameRow row, int values) {
    return Seeds.uniform(
        Arrays.stream(row.values(), 0, values)
            .mapToLong(Double::doubleToLongBits)
            .reduce(0, Seeds::derive),
        0);
  }

  private FrameRow.All collect(JavaSparkContext context, JavaRDD<FrameRow> rows) {
    return new FrameRow.All(
        valueNames,
        JobName.during(context, "bring rows to the driver", rows::collect).stream()
            .sorted(
                Comparator.comparing(
                    FrameRow::values,
                    Comparator.<double[]>comparingInt(Arrays::hashCode)
                        .thenComparing(Arrays::compare)))
            .toList());
  }

  /** Requires that the driver can hold so many rows. */
  void requireRoom(long rows) {
    Memory.require(
        rows * (BYTES_PER_ROW + (double) BYTES_PER_VALUE * width()),
        "%s values from each of %s rows".formatted(width(), rows),
        "use fewer columns or rows, or more spark.driver.memory");
  }

  private Field fieldAt(int index) {
    int end = 0;
    for (Field field : fields) {
      end += field.width;
      if (index < end) {
        return field;
      }
    }
    throw new IndexOutOfBoundsException(index);
  }
}
