package dev.drover.table.internal.text;

import dev.drover.table.internal.cell.CellText;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.function.ToIntFunction;

/** Passes over what stands above the header of a table. */
final class Titles {
  /** The header is looked for among so many rows. */
  private static final int MAX_ROWS = 100;

  private Titles() {}

  /**
   * Returns the index of the header, which is the first of the widest rows of words above the data,
   * or else of the first row. A row with a number is passed over only if it is narrower than that
   * header and than the data, and so cannot be a data point.
   */
  static int headerAmong(List<TextRow> rows, Preamble preamble) {
    int dataWidth = typical(rows, TextRow::width);
    int header = -1;
    int widestWithNumber = 0;
    for (int i = 0; i < rows.size(); i++) {
      TextRow row = rows.get(i);
      if (row.hasNumber()) {
        if (row.width() >= dataWidth || i >= MAX_ROWS) {
          return Math.max(header, 0);
        }
        widestWithNumber = Math.max(widestWithNumber, row.width());
      } else if (!preamble.marks(row)
          && !row.isRule()
          && row.width() > Math.max(widestWithNumber, header < 0 ? 0 : rows.get(header).width())) {
        header = i;
      }
    }
    return rows.get(0).width() == 1 ? Math.max(header, 0) : 0;
  }

  /**
   * Returns the rows of a table whose columns are aligned by spaces, from its header on. The names
   * may have spaces in them or commas between them, and a title any number of words.
   *
   * @param lines gives the text of a line
   */
  static List<TextRow> fromSpacedHeader(List<TextRow> rows, LongFunction<String> lines) {
    int width = typical(rows, TextRow::size);
    int numbers = typical(rows, row -> (int) row.numbers().count());
    int start = -1;
    List<TextRow> aligned = new ArrayList<>(rows);

    for (int i = 0; i < Math.min(rows.size(), MAX_ROWS); i++) {
      TextRow row = rows.get(i);
      long count = row.numbers().count();
      boolean wordless =
          row.words().stream()
              .allMatch(cell -> CellText.isNumber(cell) || CellText.isMissing(cell));
      if (row.size() == width && (wordless || (count > 0 && (count >= numbers || start >= 0)))) {
        break;
      }
      Optional<List<String>> names =
          row.isRule() ? Optional.empty() : NameLine.split(lines.apply(row.line()), width);
      if (names.isPresent()) {
        start = start < 0 ? i : start;
        aligned.set(i, new TextRow(row.line(), names.get()));
      }
    }
    return start < 0 ? rows : aligned.subList(start, rows.size());
  }

  /** Returns the median of a count over the rows that have a number. */
  private static int typical(List<TextRow> rows, ToIntFunction<TextRow> count) {
    int[] counts =
        rows.stream()
            .limit(2 * MAX_ROWS)
            .filter(TextRow::hasNumber)
            .mapToInt(count)
            .sorted()
            .toArray();
    return counts.length == 0 ? 0 : counts[counts.length / 2];
  }
}
