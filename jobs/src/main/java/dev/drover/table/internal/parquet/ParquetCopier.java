package dev.drover.table.internal.parquet;

import dev.drover.table.internal.DataFile;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.RowCopier;
import dev.drover.table.internal.TablePart;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntSupplier;
import java.util.stream.Stream;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.MessageColumnIO;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;

/**
 * Copies Parquet records of any shape, with the schema and the metadata of the first file. Spark
 * and Arrow find their own column types in that metadata. The columns of partitions, and a range
 * index of pandas, are added after the stored ones.
 */
public final class ParquetCopier implements RowCopier {
  private static final long serialVersionUID = 1L;
  private static final long ROW_GROUP_BYTES = 1 << 26;

  /** Has the schema of all. */
  private final Location firstFile;

  /** What the folders above each file give to the first added columns. */
  private final Map<Location, List<String>> partitions = new HashMap<>();

  private final Map<String, String> metadata;
  private final List<AddedColumn> added = new ArrayList<>();
  private final PandasMetadata.@Nullable Range range;

  /** Takes Parquet files, which may be in partitions. */
  public ParquetCopier(List<DataFile> files) throws IOException {
    FileMetaData first = footer(files.get(0).origin().file());
    for (DataFile file : files) {
      if (!Set.copyOf(footer(file.origin().file()).getSchema().getFields())
          .equals(Set.copyOf(first.getSchema().getFields()))) {
        throw new InputException(
            "%s: its columns differ in name or type from those of %s. Save the files with one schema."
                .formatted(file.origin().file(), files.get(0).origin().file()));
      }
    }
    this.firstFile = files.get(0).origin().file();
    this.metadata = new TreeMap<>(first.getKeyValueMetaData());
    metadata.remove(ParquetWriter.OBJECT_MODEL_NAME_PROP);
    for (String name : files.get(0).partition().keySet()) {
      added.add(
          AddedColumn.holding(name, files.stream().map(file -> valueOf(name, file)).toList()));
    }
    files.forEach(
        file ->
            partitions.put(
                file.origin().file(),
                added.stream().map(column -> valueOf(column.name(), file)).toList()));
    Optional<PandasMetadata> pandas = PandasMetadata.of(metadata);
    long rows = files.stream().mapToLong(DataFile::estimatedRows).sum();
    this.range = pandas.flatMap(notes -> notes.range(rows)).orElse(null);
    if (range != null) {
      String field = freeName(range.name(), first.getSchema());
      added.add(new AddedColumn(field, AddedColumn.Kind.LONG));
      metadata.put(PandasMetadata.KEY, pandas.orElseThrow().withIndexIn(field, range));
    }
    added.forEach(column -> column.declareToSpark(metadata));
    ArrowSchema.update(metadata, added);
  }

  /** The files have the same columns, though perhaps in another letter case. */
  private static String valueOf(String column, DataFile file) {
    List<String> names = file.origin().columns().names();
    return file.partition().getOrDefault(names.get(file.origin().columns().column(column)), "");
  }

  private String freeName(@Nullable String wanted, MessageType stored) {
    Stream<String> levels =
        Stream.iterate(0, level -> level + 1).map("__index_level_%s__"::formatted);
    return Stream.concat(Stream.ofNullable(wanted), levels)
        .filter(
            name ->
                !stored.containsField(name)
                    && added.stream().noneMatch(column -> column.name().equals(name)))
        .findFirst()
        .orElseThrow();
  }

  private static FileMetaData footer(Location file) throws IOException {
    try (ParquetFileReader reader = ParquetFile.openReader(file)) {
      return reader.getFileMetaData();
    }
  }

  @Override
  public String extension() {
    return ".parquet";
  }

  @Override
  public void copy(
      TablePart part, boolean isFirst, long before, List<OutputStream> streams, IntSupplier next)
      throws IOException {
    MessageType stored = footer(firstFile).getSchema();
    MessageType schema =
        new MessageType(
            stored.getName(),
            Stream.concat(stored.getFields().stream(), added.stream().map(AddedColumn::type))
                .toList());
    List<ParquetWriter<Group>> writers = new ArrayList<>();
    for (OutputStream stream : streams) {
      writers.add(
          ParquetSink.writer(stream, schema, ROW_GROUP_BYTES).withExtraMetaData(metadata).build());
    }
    long row = before;
    for (TablePart.Piece piece : part.pieces()) {
      row = copy((ParquetFile.Groups) piece.slice().inFile(), row, stored, schema, writers, next);
    }
    // Closing writes the footer, so it is left out after a failure.
    for (ParquetWriter<Group> writer : writers) {
      writer.close();
    }
  }

  /** Row groups are copied as they are stored. */
  @Override
  public void join(List<Location> pieces, OutputStream out) throws IOException {
    FileMetaData first = footer(pieces.get(0));
    ParquetFileWriter writer =
        new ParquetFileWriter(
            new ParquetSink(out),
            first.getSchema(),
            ParquetFileWriter.Mode.CREATE,
            ROW_GROUP_BYTES,
            0,
            ParquetProperties.DEFAULT_COLUMN_INDEX_TRUNCATE_LENGTH,
            ParquetProperties.DEFAULT_STATISTICS_TRUNCATE_LENGTH,
            true);
    writer.start();
    for (Location piece : pieces) {
      try (ParquetFileReader reader = ParquetFile.openReader(piece)) {
        reader.appendTo(writer);
      }
    }
    writer.end(first.getKeyValueMetaData());
  }

  /** Copies row groups that follow so many rows, and returns the number after them. */
  private long copy(
      ParquetFile.Groups groups,
      long before,
      MessageType stored,
      MessageType schema,
      List<ParquetWriter<Group>> writers,
      IntSupplier next)
      throws IOException {
    Location source = groups.file();
    List<String> values = Objects.requireNonNull(partitions.get(source));
    long number = before;
    try (ParquetFileReader reader = ParquetFile.openReader(source)) {
      FileMetaData footer = reader.getFileMetaData();
      MessageColumnIO columns =
          new ColumnIOFactory(footer.getCreatedBy()).getColumnIO(stored, footer.getSchema());
      for (ParquetFile.RowGroup group : groups.groups()) {
        RecordReader<Group> records =
            ParquetFile.decoded(
                source,
                () ->
                    columns.getRecordReader(
                        reader.readRowGroup(group.index()), new GroupRecordConverter(schema)));
        for (long row = 0; row < group.rows(); row++, number++) {
          Group record = ParquetFile.decoded(source, records::read);
          for (int i = 0; i < values.size(); i++) {
            added.get(i).set(record, values.get(i));
          }
          if (range != null) {
            record.add(schema.getFieldCount() - 1, range.start() + number * range.step());
          }
          writers.get(next.getAsInt()).write(record);
        }
      }
    }
    return number;
  }
}
