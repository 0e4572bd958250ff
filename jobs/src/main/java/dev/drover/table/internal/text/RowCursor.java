package dev.drover.table.internal.text;

import dev.drover.table.internal.CsvOutput;
import dev.drover.table.internal.Cursor;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Origin;
import dev.drover.table.internal.Totals;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Moves through the rows of text or of a sheet, and refuses any that does not fit the header. */
final class RowCursor implements Cursor {
  private final RowSource source;
  private final Comments comments;
  private final Origin origin;
  private final int[] cellOfColumn;
  private final int width;
  private final BitSet named = new BitSet();
  private TextRow row = new TextRow(0, List.of());

  RowCursor(RowLayout layout, RowSource source) {
    this.source = source;
    this.comments = layout.comments();
    this.origin = layout.origin();
    this.cellOfColumn = layout.cellOfColumn();
    Arrays.stream(cellOfColumn).forEach(named::set);
    this.width = named.length();
  }

  @Override
  public boolean next() throws IOException {
    TextRow next = source.next();
    while (next != null && (comments.include(next, fits(next)) || (!fits(next) && next.isRule()))) {
      next = source.next();
    }
    if (next == null) {
      return false;
    }
    row = next;
    if (!fits(row)) {
      throw ragged();
    }
    for (int cell = named.nextClearBit(0); cell < width; cell = named.nextClearBit(cell + 1)) {
      if (!row.cell(cell).isEmpty()) {
        throw problem("cell " + (cell + 1) + " has a value, but its column has no name.");
      }
    }
    return true;
  }

  private boolean fits(TextRow other) {
    return (source.isSheet() || other.size() >= width) && other.width() <= width;
  }

  private InputException ragged() {
    int cells = row.size() < width ? row.size() : row.width();
    return problem(
        "the row has "
            + (cells == 1 ? "1 cell" : cells + " cells")
            + (origin.columns().hasHeader() ? ", but the header has " : ", but the first row has ")
            + width
            + (cells > width ? ". Look for a missing name, or a separator inside a cell." : "."));
  }

  private InputException problem(String what) {
    return new InputException(
        "%s, %s %s: %s".formatted(origin.file(), origin.unit(), position(), what));
  }

  @Override
  public long position() {
    return source.position(row);
  }

  @Override
  public String text(int column) {
    return row.cell(cellOfColumn[column]);
  }

  @Override
  public double number(int column) {
    return origin.mark().parse(text(column));
  }

  @Override
  public void copy(int column, CsvOutput output) {
    int cell = cellOfColumn[column];
    if (source.isSheet()) {
      output.text(row.cell(cell));
    } else {
      output.unchanged(row.cells().get(cell), row.quoted().get(cell));
    }
  }

  @Override
  public boolean isLabelledAsTotal() {
    return Totals.hasLabel(row.cells());
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
