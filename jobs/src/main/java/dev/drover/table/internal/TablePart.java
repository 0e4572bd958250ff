package dev.drover.table.internal;

import dev.drover.table.internal.file.FileErrors;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A run of rows of a large table, to be sent to an executor and streamed there. */
public final class TablePart implements Cells.Source, Serializable {
  private static final long serialVersionUID = 1L;

  private final Columns columns;
  private final List<Piece> pieces;

  /** A slice of one file, and where that file has each of the table's columns. */
  public record Piece(Origin origin, Slice slice, int[] columns) implements Serializable {}

  TablePart(Columns columns, List<Piece> pieces) {
    this.columns = columns;
    this.pieces = List.copyOf(pieces);
  }

  public List<Piece> pieces() {
    return pieces;
  }

  @Override
  public void forEachRow(List<String> names, Consumer<Cells> visitor) {
    forEachRow(names.stream().mapToInt(columns::column).toArray(), visitor);
  }

  void forEachRow(int[] wanted, Consumer<Cells> visitor) {
    try (Rows rows = open(wanted)) {
      while (rows.next()) {
        visitor.accept(rows.cells());
      }
    }
  }

  /** Starts to go through the rows, of which only the given columns may be asked. */
  public Rows open(int[] wanted) {
    return new Rows(pieces.iterator(), wanted);
  }

  /** Moves through the rows of a part, from file to file. */
  public static final class Rows implements AutoCloseable {
    private final Iterator<Piece> pieces;
    private final int[] wanted;
    private @Nullable Open current;

    private record Open(Piece piece, Cursor cursor, RowCells cells) {}

    private Rows(Iterator<Piece> pieces, int[] wanted) {
      this.pieces = pieces;
      this.wanted = wanted;
    }

    /** Moves to the next row, if there is one. */
    public boolean next() {
      while (current != null || pieces.hasNext()) {
        Piece piece = current != null ? current.piece : pieces.next();
        try {
          Open open = current != null ? current : open(piece);
          current = open;
          if (open.cursor.next()) {
            return true;
          }
          Totals.refuse(piece.origin.file(), piece.slice, open.cursor);
        } catch (IOException e) {
          throw FileErrors.of(piece.origin.file(), "read", e);
        }
        close();
      }
      return false;
    }

    private Open open(Piece piece) throws IOException {
      int[] positions = Arrays.stream(wanted).map(column -> piece.columns[column]).toArray();
      Cursor cursor = piece.slice.open(positions);
      return new Open(piece, cursor, new RowCells(cursor, piece.origin, positions));
    }

    RowCells cells() {
      return Objects.requireNonNull(current).cells;
    }

    Cursor cursor() {
      return Objects.requireNonNull(current).cursor;
    }

    /** Adds the current row to a copy of the table, as it stands in its file. */
    public void copyTo(CsvOutput output) {
      Open open = Objects.requireNonNull(current);
      for (int position : open.cells.positions()) {
        open.cursor.copy(position, output);
      }
      output.endRow();
    }

    /**
     * Reads at most so many further rows, and makes no messages about their cells.
     *
     * @param firstOfIds the columns from this index on hold ids
     */
    public List<PackedColumn> pack(int count, int firstOfIds) {
      List<PackedColumn> packed = PackedColumn.empty(wanted.length, firstOfIds, false);
      for (int row = 0; row < count && next(); row++) {
        PackedColumn.addTo(packed, cells());
      }
      return packed;
    }

    @Override
    public void close() {
      Open open = current;
      current = null;
      if (open != null) {
        try {
          open.cursor.close();
        } catch (IOException e) {
          throw FileErrors.of(open.piece.origin.file(), "read", e);
        }
      }
    }
  }

  /**
   * Returns some rows of a table as columns, with the messages about their cells.
   *
   * @param rows for each of its parts that has any, their numbers in it
   */
  public static List<PackedColumn> pack(
      List<TablePart> parts,
      SortedMap<Integer, SortedSet<Long>> rows,
      int[] wanted,
      int firstOfIds) {
    List<PackedColumn> packed = PackedColumn.empty(wanted.length, firstOfIds, true);
    rows.forEach(
        (part, numbers) -> {
          try (Rows all = parts.get(part).open(wanted)) {
            for (long row = 0; row <= numbers.last() && all.next(); row++) {
              if (numbers.contains(row)) {
                PackedColumn.addTo(packed, all.cells());
              }
            }
          }
        });
    return packed;
  }
}
