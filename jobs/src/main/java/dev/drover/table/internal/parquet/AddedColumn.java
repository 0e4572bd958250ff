package dev.drover.table.internal.parquet;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.arrow.vector.types.FloatingPointPrecision;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.schema.Type;

/**
 * A column that the parts of a table need and its files lack: that of a partition, or a range
 * index. Spark and Arrow take their schemas from the metadata, so it is added there too.
 */
record AddedColumn(String name, Kind kind) implements Serializable {
  private static final String SPARK_SCHEMA = "org.apache.spark.sql.parquet.row.metadata";

  /** The types, each with its name in Spark. */
  enum Kind {
    LONG,
    DOUBLE,
    STRING
  }

  /** Returns the column of the narrowest type that holds all its values. */
  static AddedColumn holding(String name, List<String> values) {
    List<String> present = values.stream().filter(value -> !value.isEmpty()).toList();
    if (present.stream().allMatch(value -> value.matches("0|-?[1-9]\\d{0,17}"))) {
      return new AddedColumn(name, Kind.LONG);
    }
    boolean fractions =
        present.stream()
            .allMatch(value -> value.matches("-?(0|[1-9]\\d{0,14})(\\.\\d+)?([eE][-+]?\\d{1,2})?"));
    return new AddedColumn(name, fractions ? Kind.DOUBLE : Kind.STRING);
  }

  Type type() {
    return ParquetOutput.type(
        name,
        switch (kind) {
          case LONG -> Long.class;
          case DOUBLE -> Double.class;
          case STRING -> String.class;
        });
  }

  /** Sets this column of a record. An empty value is a null. */
  void set(Group record, String value) {
    if (!value.isEmpty()) {
      switch (kind) {
        case LONG -> record.add(name, Long.parseLong(value));
        case DOUBLE -> record.add(name, Double.parseDouble(value));
        case STRING -> record.add(name, value);
      }
    }
  }

  /** Adds this column to the schema that Spark keeps among the metadata of a file. */
  void declareToSpark(Map<String, String> metadata) {
    JsonNode spark = PandasMetadata.json(metadata.get(SPARK_SCHEMA)).orElse(null);
    if (spark != null && spark.path("fields") instanceof ArrayNode fields) {
      fields
          .addObject()
          .put("name", name)
          .put("type", kind.name().toLowerCase(Locale.ROOT))
          .put("nullable", true)
          .putObject("metadata");
      metadata.put(SPARK_SCHEMA, spark.toString());
    }
  }

  Field inArrow() {
    return Field.nullable(
        name,
        switch (kind) {
          case LONG -> new ArrowType.Int(Long.SIZE, true);
          case DOUBLE -> new ArrowType.FloatingPoint(FloatingPointPrecision.DOUBLE);
          case STRING -> ArrowType.Utf8.INSTANCE;
        });
  }
}
