package dev.drover.table.internal.text;

import dev.drover.table.internal.Columns;
import dev.drover.table.internal.Cursor;
import dev.drover.table.internal.DataFile;
import dev.drover.table.internal.DecimalMark;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.Origin;
import dev.drover.table.internal.Slice;
import dev.drover.table.internal.file.Encoding;
import dev.drover.table.internal.file.Head;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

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
    char separator = Separator.of(sample);
    List<TextRow> rows = sample.rows(separator, Integer.MAX_VALUE);
    Header header = Header.of(sample, rows, separator);
    List<TextRow> data = rows.stream().filter(row -> row.line() >= header.dataLine()).toList();

    List<String> names = header.names();
    int[] cells =
        IntStream.range(0, names.size()).filter(i -> i == 0 || !names.get(i).isEmpty()).toArray();
    Columns columns =
        new Columns(
            file,
            file + ", line " + Math.max(header.dataLine() - 1, 1),
            Arrays.stream(cells).mapToObj(names::get).toList(),
            header.given());
    Origin origin = new Origin(file, columns, DecimalMark.of(data, separator), "line", Map.of());
    TextLayout layout = new TextLayout(origin, encoding, separator, cells, header.dataLine() - 1);

    long length = file.length();
    double heads = head.isWhole() ? 1 : length * head.expansion() / head.length();
    boolean cuttable = !head.isZipped() && encoding.isAsciiCompatible();
    return new TextFile(
        layout, length, cuttable ? dataStart(head, layout) : -1, Math.round(data.size() * heads));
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
    boolean holdsMiddle = from <= length / 2 && length / 2 < to;
    return holdsMiddle ? Optional.of(new Whole(layout)) : Optional.empty();
  }

  private record Whole(TextLayout layout) implements Slice {
    @Override
    public Cursor open(int[] columns) throws IOException {
      return layout.readOn(Head.open(layout.origin().file()));
    }
  }
}
