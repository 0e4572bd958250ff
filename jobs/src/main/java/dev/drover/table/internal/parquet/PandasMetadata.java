package dev.drover.table.internal.parquet;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.drover.table.internal.Columns;
import dev.drover.table.internal.text.HeaderLevels;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What pandas notes in a Parquet file about its index and the levels of its column names. */
record PandasMetadata(JsonNode content) {
  static final String KEY = "pandas";

  /** A level in the text of a Python tuple, such as {@code ('in', 'gap')}. */
  private static final Pattern LEVEL = Pattern.compile("'([^']*)'|\"([^\"]*)\"|([^\\s,()]+)");

  private static final String INDEX = "index_columns";

  /** An index that is stored as its first value and its step, and so would not survive a split. */
  record Range(@Nullable String name, long start, long step) implements Serializable {}

  /** Metadata that are absent or not JSON say nothing. */
  static Optional<PandasMetadata> of(Map<String, String> metadata) {
    return json(metadata.get(KEY)).map(PandasMetadata::new);
  }

  static Optional<JsonNode> json(@Nullable String text) {
    try {
      return text == null ? Optional.empty() : Optional.of(new ObjectMapper().readTree(text));
    } catch (JsonProcessingException e) {
      return Optional.empty();
    }
  }

  /** Marks the index among some columns, and gives one name to each that has several levels. */
  Columns describe(Columns columns, List<String> fields) {
    List<Integer> index = new ArrayList<>();
    content
        .path(INDEX)
        .forEach(level -> index.add(level.isTextual() ? fields.indexOf(level.asText()) : -1));
    Columns indexed = columns.withIndex(index);
    if (content.path("column_indexes").size() < 2) {
      return indexed;
    }
    List<String> names =
        HeaderLevels.flattened(columns.names().stream().map(PandasMetadata::levels).toList());
    return Set.copyOf(names).size() == names.size() ? indexed.renamed(names) : indexed;
  }

  private static List<String> levels(String name) {
    if (!name.startsWith("(") || !name.endsWith(")")) {
      return List.of(name);
    }
    return LEVEL
        .matcher(name)
        .results()
        .map(
            level ->
                Stream.of(level.group(1), level.group(2), level.group(3))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElseThrow())
        .toList();
  }

  /**
   * Returns the range of a table with so many rows. As in pandas, one of another length counts from
   * 0.
   */
  Optional<Range> range(long rows) {
    JsonNode index = content.path(INDEX).path(0);
    if (!index.path("kind").asText().equals("range")) {
      return Optional.empty();
    }
    long start = index.path("start").asLong();
    long step = index.path("step").asLong(1);
    boolean fits = step != 0 && -Math.floorDiv(start - index.path("stop").asLong(), step) == rows;
    return Optional.of(
        new Range(index.path("name").textValue(), fits ? start : 0, fits ? step : 1));
  }

  /** Returns these metadata for a file that has its range in a column. */
  String withIndexIn(String field, Range range) {
    ObjectNode changed = content.deepCopy();
    changed.putArray(INDEX).add(field);
    if (changed.path("columns") instanceof ArrayNode columns) {
      columns
          .addObject()
          .put("name", range.name)
          .put("field_name", field)
          .put("pandas_type", "int64")
          .put("numpy_type", "int64")
          .putNull("metadata");
    }
    return changed.toString();
  }
}
