package dev.drover.table.internal.text;

import dev.drover.table.internal.CellText;
import java.util.BitSet;
import java.util.List;

/**
 * A record of a text file, as it stands there.
 *
 * @param line the line on which it starts
 * @param quoted which of the cells were in quotes
 */
public record TextRow(long line, List<String> cells, BitSet quoted) {
  int size() {
    return cells.size();
  }

  String cell(int index) {
    return cells.get(index);
  }

  /** The number of cells, not counting empty ones at the end. */
  int width() {
    int width = size();
    while (width > 0 && CellText.strip(cell(width - 1)).isEmpty()) {
      width--;
    }
    return width;
  }

  /** A lone {@code ""} is not blank: it is how a table of one column has a missing value. */
  boolean isBlank() {
    return width() == 0 && !(size() == 1 && quoted.get(0));
  }

  boolean isComment() {
    return cell(0).startsWith("#") && !quoted.get(0);
  }

  boolean hasNumber() {
    return cells.stream().anyMatch(CellText::isNumber);
  }

  /** The line after this record, whose quoted cells may hold line breaks. */
  long nextLine() {
    return line + cells.stream().mapToLong(cell -> (cell + " ").lines().count() - 1).sum() + 1;
  }
}
