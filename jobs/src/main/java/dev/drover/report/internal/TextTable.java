package dev.drover.report.internal;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table for a terminal, with numeric columns aligned to the right.
 *
 * <pre>
 * estimator    ISE
 * ---------  -----
 * plain      12.50
 * weighted    0.35
 * </pre>
 */
public final class TextTable {
  private static final String GUTTER = "  ";
  private static final Pattern ZERO_WIDTH = Pattern.compile("[\\p{Mn}\\p{Me}\\p{Cf}]");
  private static final Pattern DOUBLE_WIDTH =
      Pattern.compile("[\\p{IsHan}\\p{IsHangul}\\u3000-\\u30FF\\uFF01-\\uFF60]");

  private final TableBody cells;

  private TextTable(TableBody cells) {
    this.cells = cells;
  }

  /**
   * Returns a table of the given cells, with their control characters replaced.
   *
   * @throws IllegalArgumentException if a row is not as long as the header
   */
  public static TextTable of(List<String> header, List<List<String>> rows) {
    return new TextTable(
        new TableBody(printable(header), rows.stream().map(TextTable::printable).toList()));
  }

  /** Returns the lines, each with no trailing space and ended by a newline. */
  @Override
  public String toString() {
    List<Column> columns =
        IntStream.range(0, cells.header().size()).mapToObj(this::column).toList();
    List<String> rule = columns.stream().map(column -> "-".repeat(column.width())).toList();
    return Stream.concat(Stream.of(cells.header(), rule), cells.rows().stream())
        .map(row -> line(row, columns))
        .collect(joining("\n", "", "\n"));
  }

  private Column column(int index) {
    int widest =
        cells.rows().stream().mapToInt(row -> displayWidth(row.get(index))).max().orElse(0);
    return new Column(
        Math.max(widest, displayWidth(cells.header().get(index))), cells.isNumericColumn(index));
  }

  private static String line(List<String> row, List<Column> columns) {
    return IntStream.range(0, row.size())
        .mapToObj(index -> columns.get(index).pad(row.get(index)))
        .collect(joining(GUTTER))
        .stripTrailing();
  }

  private static List<String> printable(List<String> row) {
    return row.stream().map(Text::line).toList();
  }

  private static int displayWidth(String cell) {
    String visible = ZERO_WIDTH.matcher(cell).replaceAll("");
    return visible.codePointCount(0, visible.length())
        + (int) DOUBLE_WIDTH.matcher(visible).results().count();
  }

  private record Column(int width, boolean numeric) {
    String pad(String cell) {
      String padding = " ".repeat(width - displayWidth(cell));
      return numeric ? padding + cell : cell + padding;
    }
  }
}
