package dev.drover.table.internal.text;

import dev.drover.table.internal.cell.CellText;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A record of a text file or a row of a sheet, as it stands there.
 *
 * @param line the line on which it starts
 * @param nextLine the line after it
 * @param cells with any spaces around those that have no quotes
 * @param quoted which of the cells were in quotes
 */
public record TextRow(long line, long nextLine, List<String> cells, BitSet quoted) {
  private static final Pattern RULE = Pattern.compile("[-=_:+`]{3,}");

  /** Makes a row of one line, without quotes. */
  public TextRow(long line, List<String> cells) {
    this(line, line + 1, cells, new BitSet());
  }

  int size() {
    return cells.size();
  }

  /** A cell without the spaces outside its quotes, or the empty string beyond the last. */
  String cell(int index) {
    if (index >= size()) {
      return "";
    }
    return quoted.get(index) ? cells.get(index) : CellText.strip(cells.get(index));
  }

  /** The cells up to the last that is not empty, without any spaces around them. */
  List<String> words() {
    return cells.stream().limit(width()).map(CellText::strip).toList();
  }

  /** The number of cells, not counting empty ones at the end. */
  public int width() {
    int width = size();
    while (width > 0 && CellText.strip(cells.get(width - 1)).isEmpty()) {
      width--;
    }
    return width;
  }

  /** A lone {@code ""} is not blank: it is how a table of one column has a missing value. */
  public boolean isBlank() {
    return width() == 0 && quoted.stream().allMatch(i -> size() > 1 && cells.get(i).isEmpty());
  }

  /** Whether this only draws a line, as under a header, or ends a block of Markdown. */
  boolean isRule() {
    return quoted.isEmpty()
        && width() > 0
        && cells.stream()
            .map(CellText::strip)
            .allMatch(cell -> cell.isEmpty() || RULE.matcher(cell).matches());
  }

  boolean isNumber(int index) {
    return CellText.isNumber(cell(index));
  }

  IntStream numbers() {
    return IntStream.range(0, size()).filter(this::isNumber);
  }

  public boolean hasNumber() {
    return numbers().findAny().isPresent();
  }

  /** How many of some rows have the commonest size. */
  static int even(List<TextRow> rows) {
    return rows.stream()
        .collect(Collectors.toMap(TextRow::size, row -> 1, Integer::sum))
        .values()
        .stream()
        .reduce(0, Math::max);
  }
}
