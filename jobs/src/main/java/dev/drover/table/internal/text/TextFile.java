package dev.drover.table.internal.text;

import dev.drover.table.internal.Cursor;
import dev.drover.table.internal.DataFile;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.Origin;
import dev.drover.table.internal.Slice;
import dev.drover.table.internal.file.Encoding;
import dev.drover.table.internal.file.Head;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/**
 * A file of delimited text.
 *
 * @param length the stored size in bytes
 * @param dataStart the offset of the line below the header, or -1 if the file cannot be cut
 */
public record TextFile(TextLayout layout, long length, long dataStart, long estimatedRows)
    implements DataFile {
  public static TextFile of(Head head) throws IOException {
    Location file = head.file();
    Encoding encoding = Encoding.of(head);
    FirstRows sample = new FirstRows(head, encoding);
    Dialect dialect = Dialect.of(sample);
    List<TextRow> all = sample.rows(dialect);
    List<TextRow> rows =
        dialect.isSpaced() && !file.options().noHeader()
            ? Titles.fromSpacedHeader(all, sample::line)
            : all;
    TextLayout layout =
        new TextLayout(
            RowLayout.of(file, "line", sample.preamble(), rows, dialect.separator()),
            encoding,
            dialect);
    long sampled = rows.stream().filter(row -> row.line() > layout.headerLines()).count();
    long length = file.length();
    double heads = head.isWhole() ? 1 : length * head.expansion() / head.length();
    boolean cuttable = !head.isZipped() && encoding.isAsciiCompatible();
    return new TextFile(
        layout, length, cuttable ? dataStart(head, layout) : -1, Math.round(sampled * heads));
  }

  private static int dataStart(Head head, TextLayout layout) {
    int at = layout.encoding().markLength();
    for (long lines = 0; lines < layout.headerLines() && at < head.length(); at++) {
      boolean feedFollows = at + 1 < head.length() && head.byteAt(at + 1) == '\n';
      lines += head.byteAt(at) == '\n' || (head.byteAt(at) == '\r' && !feedFollows) ? 1 : 0;
    }
    return at;
  }

  @Override
  public Origin origin() {
    return layout.origin();
  }

  @Override
  public Cursor readOn(Head head) throws IOException {
    return layout.readOn(head);
  }

  @Override
  public Optional<Slice> slice(long from, long to) {
    if (dataStart >= 0) {
      return Optional.of(new TextRange(layout, dataStart, length, from, to));
    }
    return DataFile.uncut(new Whole(layout), length, from, to);
  }

  private record Whole(TextLayout layout) implements Slice {
    @Override
    public Cursor open(int[] columns) throws IOException {
      return layout.readOn(Head.open(layout.origin().file()));
    }
  }
}
