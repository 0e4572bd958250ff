package dev.drover.table.internal.parquet;

import dev.drover.table.internal.InputException;
import dev.drover.table.internal.RowCopier;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntSupplier;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.MessageColumnIO;
import org.apache.parquet.io.ParquetDecodingException;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.MessageType;

/**
 * Copies Parquet records of any shape, with the schema and the metadata of the first file. Spark
 * and Arrow find their own column types in that metadata.
 */
public record ParquetCopier(
    List<ParquetFile> files, MessageType schema, Map<String, String> metadata)
    implements RowCopier {
  private static final long ROW_GROUP_BYTES = 1 << 26;

  public static ParquetCopier of(List<ParquetFile> files) throws IOException {
    FileMetaData first = footer(files.get(0));
    for (ParquetFile file : files) {
      if (!Set.copyOf(footer(file).getSchema().getFields())
          .equals(Set.copyOf(first.getSchema().getFields()))) {
        throw new InputException(
            "%s: its columns differ in name or type from those of %s. Save the files with one schema."
                .formatted(file.origin().file(), files.get(0).origin().file()));
      }
    }
    Map<String, String> metadata = new HashMap<>(first.getKeyValueMetaData());
    metadata.remove(ParquetWriter.OBJECT_MODEL_NAME_PROP);
    return new ParquetCopier(files, first.getSchema(), metadata);
  }

  private static FileMetaData footer(ParquetFile file) throws IOException {
    try (ParquetFileReader reader = ParquetFile.openReader(file.origin().file())) {
      return reader.getFileMetaData();
    }
  }

  @Override
  public String extension() {
    return ".parquet";
  }

  @Override
  public void copy(List<OutputStream> streams, IntSupplier next) throws IOException {
    List<ParquetWriter<Group>> writers = new ArrayList<>();
    for (OutputStream stream : streams) {
      writers.add(
          ParquetSink.writer(stream, schema, ROW_GROUP_BYTES).withExtraMetaData(metadata).build());
    }
    for (ParquetFile file : files) {
      copy(file, writers, next);
    }
    // Closing writes the footer, so it is left out after a failure.
    for (ParquetWriter<Group> writer : writers) {
      writer.close();
    }
  }

  private void copy(ParquetFile file, List<ParquetWriter<Group>> writers, IntSupplier next)
      throws IOException {
    try (ParquetFileReader reader = ParquetFile.openReader(file.origin().file())) {
      FileMetaData footer = reader.getFileMetaData();
      MessageColumnIO columns =
          new ColumnIOFactory(footer.getCreatedBy()).getColumnIO(schema, footer.getSchema());
      for (ParquetFile.RowGroup group : file.groups()) {
        RecordReader<Group> records =
            columns.getRecordReader(
                reader.readRowGroup(group.index()), new GroupRecordConverter(schema));
        for (long row = 0; row < group.rows(); row++) {
          writers.get(next.getAsInt()).write(records.read());
        }
      }
    } catch (ParquetDecodingException e) {
      throw ParquetFile.damaged(file.origin().file(), e);
    }
  }
}
