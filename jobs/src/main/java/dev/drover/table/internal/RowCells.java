package dev.drover.table.internal;

import dev.drover.table.internal.cell.CellText;

/** The cells of a row of one file, which has the wanted columns at some positions. */
record RowCells(FileRow row, Origin origin, int[] positions) implements Cells {
  @Override
  public double number(int index) {
    return row.number(positions[index]);
  }

  @Override
  public String text(int index) {
    if (origin.opaque().containsKey(positions[index])) {
      throw problem(index, objection(index));
    }
    return CellText.strip(row.text(positions[index]));
  }

  @Override
  public String objection(int index) {
    return origin.objection(positions[index], row.text(positions[index]));
  }

  @Override
  public InputException problem(int index, String what) {
    return origin.problem(row.position(), positions[index], what);
  }
}
