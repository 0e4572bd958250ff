package dev.drover.table.internal;

import dev.drover.table.internal.file.FileErrors;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** A run of rows of a large table, to be sent to an executor and streamed there. */
public final class TablePart implements Cells.Source, Serializable {
  private static final long serialVersionUID = 1L;

  private final Columns columns;
  private final List<Piece> pieces;

  /** A slice of one file, and where that file has each of the table's columns. */
  record Piece(Origin origin, Slice slice, int[] columns) implements Serializable {}

  TablePart(Columns columns, List<Piece> pieces) {
    this.columns = columns;
    this.pieces = List.copyOf(pieces);
  }

  @Override
  public void forEachRow(List<String> names, Consumer<Cells> visitor) {
    int[] wanted = names.stream().mapToInt(columns::column).toArray();
    for (Piece piece : pieces) {
      Origin origin = piece.origin();
      int[] positions = Arrays.stream(wanted).map(column -> piece.columns()[column]).toArray();
      try (Cursor cursor = piece.slice().open(positions)) {
        Cells cells = new RowCells(cursor, origin, positions);
        while (cursor.next()) {
          visitor.accept(cells);
        }
        Totals.refuse(origin.file(), piece.slice(), cursor);
      } catch (IOException e) {
        throw FileErrors.of(origin.file(), "read", e);
      }
    }
  }
}
