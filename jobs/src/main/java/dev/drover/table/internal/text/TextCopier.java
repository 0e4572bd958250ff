package dev.drover.table.internal.text;

import dev.drover.table.internal.Columns;
import dev.drover.table.internal.CsvOutput;
import dev.drover.table.internal.DataFile;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.RowCopier;
import dev.drover.table.internal.StreamedTable;
import dev.drover.table.internal.TablePart;
import dev.drover.table.internal.cell.DecimalMark;
import dev.drover.table.internal.file.Encoding;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;

/** Copies rows of text or of sheets into UTF-8 files. */
public record TextCopier(Columns columns, char separator) implements RowCopier {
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
        table.columns(),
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
  public void copy(
      TablePart part, boolean isFirst, long before, List<OutputStream> streams, IntSupplier next) {
    int width = columns.names().size();
    List<CsvOutput> outputs =
        streams.stream()
            .map(Encoding::encode)
            .map(
                out ->
                    isFirst
                        ? CsvOutput.copying(out, columns, separator)
                        : CsvOutput.continuing(out, width, separator))
            .toList();
    try (TablePart.Rows rows = part.open(IntStream.range(0, width).toArray())) {
      while (rows.next()) {
        rows.copyTo(outputs.get(next.getAsInt()));
      }
    }
    outputs.forEach(CsvOutput::flush);
  }

  @Override
  public void join(List<Location> pieces, OutputStream out) throws IOException {
    for (Location piece : pieces) {
      try (InputStream in = piece.open()) {
        in.transferTo(out);
      }
    }
  }
}
