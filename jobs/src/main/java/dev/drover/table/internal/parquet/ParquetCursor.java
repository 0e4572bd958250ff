package dev.drover.table.internal.parquet;

import dev.drover.table.internal.Cursor;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.cell.CellText;
import dev.drover.table.internal.cell.DecimalMark;
import java.io.IOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.parquet.column.ColumnReadStore;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;

/** Moves through some row groups of a Parquet file, decoding only the columns that are wanted. */
final class ParquetCursor implements Cursor {
  private final Location file;
  private final ParquetFileReader reader;
  private final Iterator<ParquetFile.RowGroup> groups;
  private final int[] columns;
  private final MessageType schema;
  private final List<Function<ColumnReader, Object>> decoders;
  private final Object[] cells;
  private List<ColumnReader> values = List.of();
  private long position;
  private long groupEnd;

  ParquetCursor(Location file, List<ParquetFile.RowGroup> groups, int[] wanted) throws IOException {
    this.file = file;
    this.reader = ParquetFile.openReader(file);
    this.groups = groups.iterator();
    MessageType whole = reader.getFileMetaData().getSchema();
    this.columns =
        Arrays.stream(wanted)
            .distinct()
            .sorted()
            .filter(column -> ParquetValues.decoder(whole.getType(column)).isPresent())
            .toArray();
    List<Type> fields = Arrays.stream(columns).mapToObj(whole::getType).toList();
    this.schema = new MessageType(whole.getName(), fields);
    this.decoders = fields.stream().map(ParquetValues::decoder).map(Optional::orElseThrow).toList();
    this.cells = new Object[whole.getFieldCount()];
    Arrays.fill(cells, "");
    reader.setRequestedSchema(schema);
  }

  @Override
  public boolean next() throws IOException {
    return ParquetFile.decoded(file, this::advance);
  }

  private boolean advance() throws IOException {
    if (position == groupEnd) {
      if (!groups.hasNext()) {
        return false;
      }
      start(groups.next());
    }
    for (int i = 0; i < columns.length; i++) {
      ColumnReader in = values.get(i);
      boolean isNull = in.getCurrentDefinitionLevel() < in.getDescriptor().getMaxDefinitionLevel();
      cells[columns[i]] = isNull ? "" : decoders.get(i).apply(in);
      in.consume();
    }
    position++;
    return true;
  }

  private void start(ParquetFile.RowGroup group) throws IOException {
    ColumnReadStore store =
        new ColumnReadStoreImpl(
            reader.readRowGroup(group.index()),
            new DummyRecordConverter(schema).getRootConverter(),
            schema,
            reader.getFileMetaData().getCreatedBy());
    values = schema.getColumns().stream().map(store::getColumnReader).toList();
    position = group.rowsBefore();
    groupEnd = position + group.rows();
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public String text(int column) {
    return cells[column] instanceof Double value
        ? CellText.format(value)
        : cells[column].toString();
  }

  @Override
  public double number(int column) {
    return cells[column] instanceof Double value ? value : DecimalMark.POINT.parse(text(column));
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
