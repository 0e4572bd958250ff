package dev.drover.table.internal.text;

import dev.drover.table.internal.cell.CellText;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * Tells the comments among the rows of a table from data that start with the same mark, as the ids
 * {@code #1} and {@code #2} do. It takes two signs of four: that the file has comments at its top,
 * that the first column holds numbers, that a space follows the mark, and that the row has the
 * wrong number of cells. A row that fits, with a label first and numbers after it, is always data.
 */
record Comments(String mark, boolean atTop, boolean numbersFirst) implements Serializable {
  static Comments of(Preamble preamble, List<TextRow> data) {
    List<TextRow> unmarked = data.stream().filter(row -> !preamble.marks(row)).toList();
    boolean numeric =
        !unmarked.isEmpty()
            && unmarked.stream()
                .allMatch(row -> row.isNumber(0) || CellText.isMissing(row.cell(0)));
    return new Comments(preamble.mark(), !preamble.comments().isEmpty(), numeric);
  }

  boolean include(TextRow row, boolean fits) {
    String first = row.cell(0);
    // A stray quote may have joined a comment with the rows below it.
    if (!Preamble.startsWith(first, mark)
        || row.quoted().get(0)
        || row.nextLine() > row.line() + 1) {
      return false;
    }
    boolean spaced = first.equals(mark) || Character.isWhitespace(first.charAt(mark.length()));
    boolean labelled = fits && !numbersFirst && row.hasNumber();
    return !labelled
        && Stream.of(atTop, numbersFirst, spaced, !fits).filter(sign -> sign).count() >= 2;
  }
}
