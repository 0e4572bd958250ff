package dev.drover.table.internal.parquet;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.arrow.vector.ipc.ReadChannel;
import org.apache.arrow.vector.ipc.WriteChannel;
import org.apache.arrow.vector.ipc.message.MessageSerializer;
import org.apache.arrow.vector.types.pojo.DictionaryEncoding;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.FieldType;
import org.apache.arrow.vector.types.pojo.Schema;

/** The schema that Arrow, and so pandas, keeps among the metadata of a Parquet file. */
final class ArrowSchema {
  private static final String KEY = "ARROW:schema";

  private ArrowSchema() {}

  /**
   * Makes it fit a copy of the file with more columns. A schema that this version of Arrow cannot
   * read is dropped if it has to change: readers then go by Parquet's own types.
   */
  static void update(Map<String, String> metadata, List<AddedColumn> added) {
    String encoded = metadata.get(KEY);
    if (encoded == null) {
      return;
    }
    try {
      InputStream in = new ByteArrayInputStream(Base64.getDecoder().decode(encoded));
      Schema schema = MessageSerializer.deserializeSchema(new ReadChannel(Channels.newChannel(in)));
      List<Field> fields =
          Stream.concat(
                  schema.getFields().stream().map(ArrowSchema::unordered),
                  added.stream().map(AddedColumn::inArrow))
              .toList();
      if (!fields.equals(schema.getFields())) {
        Map<String, String> notes = new TreeMap<>(schema.getCustomMetadata());
        notes.computeIfPresent(PandasMetadata.KEY, (key, old) -> metadata.get(key));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        MessageSerializer.serialize(
            new WriteChannel(Channels.newChannel(out)), new Schema(fields, notes));
        metadata.put(KEY, Base64.getEncoder().encodeToString(out.toByteArray()));
      }
    } catch (IOException | RuntimeException unreadable) {
      if (!added.isEmpty()) {
        metadata.remove(KEY);
      }
    }
  }

  /**
   * The order of categories is that of the file's dictionary, which Parquet's writer makes anew
   * from the rows. A copy must not claim that it means something.
   */
  private static Field unordered(Field field) {
    DictionaryEncoding dictionary = field.getDictionary();
    if (dictionary == null || !dictionary.isOrdered()) {
      return field;
    }
    DictionaryEncoding plain =
        new DictionaryEncoding(dictionary.getId(), false, dictionary.getIndexType());
    return new Field(
        field.getName(),
        new FieldType(field.isNullable(), field.getType(), plain, field.getMetadata()),
        field.getChildren());
  }
}
