package dev.drover.table.internal.text;

import dev.drover.table.internal.CsvOutput;
import dev.drover.table.internal.DataFile;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.RowCopier;
import dev.drover.table.internal.StreamedTable;
import dev.drover.table.internal.cell.DecimalMark;
import dev.drover.table.internal.file.Encoding;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;

/** Copies rows of text or of sheets into UTF-8 files. */
public record TextCopier(StreamedTable table, char separator) implements RowCopier {
  /** Takes the comma, unless the numbers may have decimal commas: then their own separator. */
  public static TextCopier of(StreamedTable table, List<DataFile> files) {
    Optional<DataFile> withCommas =
        files.stream().filter(file -> file.origin().mark() != DecimalMark.POINT).findFirst();
    if (has(files, DecimalMark.POINT) && has(files, DecimalMark.COMMA)) {
      throw new InputException(
          table.location()
              + ": some files have decimal commas and some do not. Save them in one way.");
    }
    return new TextCopier(
        table,
        withCommas
            .map(file -> file instanceof TextFile text ? text.layout().dialect().separator() : ';')
            .orElse(','));
  }

  private static boolean has(List<DataFile> files, DecimalMark mark) {
    return files.stream()
        .anyMatch(file -> file.origin().mark() == mark && file.estimatedRows() > 0);
  }

  @Override
  public String extension() {
    return ".csv";
  }

  @Override
  public void copy(List<OutputStream> streams, IntSupplier next) {
    List<CsvOutput> outputs =
        streams.stream()
            .map(stream -> CsvOutput.copying(Encoding.encode(stream), table.columns(), separator))
            .toList();
    table.forEachRow(
        IntStream.range(0, table.columns().names().size()).toArray(),
        (cursor, origin, positions) -> {
          CsvOutput output = outputs.get(next.getAsInt());
          for (int position : positions) {
            cursor.copy(position, output);
          }
          output.endRow();
        });
    outputs.forEach(CsvOutput::flush);
  }
}
