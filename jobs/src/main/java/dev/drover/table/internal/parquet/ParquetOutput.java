package dev.drover.table.internal.parquet;

import dev.drover.table.internal.Location;
import dev.drover.table.internal.file.FileErrors;
import dev.drover.table.internal.file.Pending;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;

/** Writes a flat Parquet table, all or nothing, with one small row group in memory at a time. */
public final class ParquetOutput {
  private static final long ROW_GROUP_BYTES = 1 << 24;

  private ParquetOutput() {}

  /**
   * Writes a file.
   *
   * @param columns in order, each with its class: String, Long or Double, whose NaN becomes null
   * @param rows gives each row to its argument
   */
  public static void write(
      Location file, Map<String, Class<?>> columns, Consumer<Consumer<List<?>>> rows) {
    MessageType schema =
        new MessageType(
            "table", columns.entrySet().stream().map(c -> type(c.getKey(), c.getValue())).toList());
    try (Pending pending = file.replace()) {
      ParquetWriter<Group> writer =
          ParquetSink.writer(pending.stream(), schema, ROW_GROUP_BYTES).build();
      rows.accept(row -> add(writer, new SimpleGroup(schema), row, file));
      // Closing writes the footer, so it is left out after a failure.
      writer.close();
      pending.finish().run();
      pending.publish().run();
    } catch (IOException e) {
      throw FileErrors.of(file, "written", e);
    }
  }

  static Type type(String name, Class<?> type) {
    if (type == String.class) {
      return Types.optional(PrimitiveTypeName.BINARY)
          .as(LogicalTypeAnnotation.stringType())
          .named(name);
    }
    return Types.optional(type == Long.class ? PrimitiveTypeName.INT64 : PrimitiveTypeName.DOUBLE)
        .named(name);
  }

  private static void add(ParquetWriter<Group> writer, Group group, List<?> row, Location file) {
    for (int i = 0; i < row.size(); i++) {
      if (row.get(i) instanceof String text) {
        group.add(i, text);
      } else if (row.get(i) instanceof Long whole) {
        group.add(i, whole.longValue());
      } else if (row.get(i) instanceof Double number && !number.isNaN()) {
        group.add(i, number.doubleValue());
      }
    }
    try {
      writer.write(group);
    } catch (IOException e) {
      throw new UncheckedIOException(file + ": cannot be written", e);
    }
  }
}
