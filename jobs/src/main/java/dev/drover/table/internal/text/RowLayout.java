package dev.drover.table.internal.text;

import dev.drover.table.internal.Columns;
import dev.drover.table.internal.Cursor;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.Origin;
import dev.drover.table.internal.cell.CellText;
import dev.drover.table.internal.cell.DecimalMark;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * All that the first rows of a text file or a sheet tell about how to read the others.
 *
 * @param cellOfColumn where each column is in a row; cells with no name above them are left out
 * @param dataLine the first line below the header
 */
public record RowLayout(Origin origin, int[] cellOfColumn, long dataLine, Comments comments)
    implements Serializable {
  /**
   * Reads the layout from at least one row.
   *
   * @param unit what messages call a row
   */
  public static RowLayout of(
      Location file, String unit, Preamble preamble, List<TextRow> rows, char separator) {
    Header header = Header.of(file, preamble, rows, separator);
    List<TextRow> below = rows.stream().filter(row -> row.line() >= header.dataLine()).toList();
    Comments comments = Comments.of(preamble, below);
    List<String> names = header.names();
    List<TextRow> data =
        below.stream().filter(row -> !comments.include(row, row.size() == names.size())).toList();
    long unnamed = names.stream().takeWhile(name -> CellText.strip(name).isEmpty()).count();
    // An index comes first, and has a column for each of its levels.
    int[] cells =
        IntStream.range(0, names.size())
            .filter(
                i ->
                    i == 0
                        || !CellText.strip(names.get(i)).isEmpty()
                        || (i < unnamed && data.stream().anyMatch(row -> !row.cell(i).isEmpty())))
            .toArray();
    String place = "%s, %s %s".formatted(file, unit, Math.max(header.dataLine() - 1, 1));
    Columns columns =
        Columns.of(file, place, Arrays.stream(cells).mapToObj(names::get).toList(), header.given());
    Origin origin =
        new Origin(
            file,
            columns,
            DecimalMark.of(data.stream().flatMap(row -> row.cells().stream()).toList(), separator),
            unit,
            Map.of());
    return new RowLayout(origin, cells, header.dataLine(), comments);
  }

  /** Reads the rows of a source that starts below the header. */
  public Cursor cursor(RowSource source) {
    return new RowCursor(this, source);
  }
}
