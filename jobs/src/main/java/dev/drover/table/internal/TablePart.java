package dev.drover.table.internal;

import dev.drover.table.internal.file.FileErrors;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** A run of rows of a large table, to be sent to an executor and streamed there. */
public final class TablePart implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Columns columns;
  private final List<Piece> pieces;

  /** Receives the rows of a part. */
  @FunctionalInterface
  public interface RowVisitor {
    /** Takes a row of finite numbers. Both arguments are valid only during the call. */
    void row(double[] values, Place place);
  }

  /** Where the current row is in its file. */
  @FunctionalInterface
  public interface Place {
    /** An exception to throw about {@code values[index]}. Making it may read the file again. */
    InputException problem(int index, String what);
  }

  /** A slice of one file, and where that file has each of the table's columns. */
  record Piece(Origin origin, Slice slice, int[] columns) implements Serializable {}

  TablePart(Columns columns, List<Piece> pieces) {
    this.columns = columns;
    this.pieces = List.copyOf(pieces);
  }

  /** Gives the visitor the named columns of each row, under the rules of {@link Table#number}. */
  public void read(List<String> names, RowVisitor visitor) {
    int[] wanted = names.stream().mapToInt(columns::column).toArray();
    for (Piece piece : pieces) {
      read(piece, Arrays.stream(wanted).map(column -> piece.columns()[column]).toArray(), visitor);
    }
  }

  private static void read(Piece piece, int[] wanted, RowVisitor visitor) {
    Origin origin = piece.origin();
    double[] values = new double[wanted.length];
    try (Cursor cursor = piece.slice().open(wanted)) {
      Place place = (index, what) -> origin.problem(cursor.position(), wanted[index], what);
      while (cursor.next()) {
        for (int i = 0; i < wanted.length; i++) {
          values[i] = cursor.number(wanted[i]);
          if (!Double.isFinite(values[i])) {
            throw place.problem(i, origin.objection(wanted[i], cursor.text(wanted[i])));
          }
        }
        visitor.row(values, place);
      }
      Totals.refuse(origin.file(), piece.slice(), cursor);
    } catch (IOException e) {
      throw FileErrors.of(origin.file(), "read", e);
    }
  }
}
