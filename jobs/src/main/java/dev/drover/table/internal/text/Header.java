package dev.drover.table.internal.text;

import dev.drover.table.internal.CellText;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.file.FileErrors;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The names of a text table, and where its rows start.
 *
 * @param names a name for each cell of a row, empty where the file gives none
 * @param given whether the file gives the names
 * @param dataLine the first line below the header
 */
record Header(List<String> names, boolean given, long dataLine) {
  /** Finds the header among the first rows of a file. */
  static Header of(FirstRows sample, List<TextRow> rows, char separator) {
    int index = afterTitles(rows);
    TextRow first = rows.get(index);
    List<TextRow> below = rows.subList(index + 1, rows.size());
    List<String> names = first.cells().stream().limit(first.width()).map(CellText::strip).toList();
    boolean words = !first.hasNumber() && names.stream().noneMatch("NaN"::equalsIgnoreCase);
    if (words || quotesItsNames(first, below) || isIndexedRange(names)) {
      return new Header(withRowNames(first, names, below), true, first.nextLine());
    }
    List<String> commented = namesIn(sample.lastComment(), separator);
    if (commented.size() == names.size()) {
      return new Header(commented, true, first.line());
    }
    if (names.stream().allMatch(cell -> CellText.isNumber(cell) || CellText.isMissing(cell))) {
      if (names.size() > 1 && isRange(names) && hasOnlyFractions(below)) {
        throw ambiguous(sample, first);
      }
      List<String> made = IntStream.rangeClosed(1, names.size()).mapToObj(i -> "x" + i).toList();
      return new Header(made, false, first.line());
    }
    if (names.stream().anyMatch(CellText::isFraction) || resemblesNextRow(first, below)) {
      throw ambiguous(sample, first);
    }
    return new Header(withRowNames(first, names, below), true, first.nextLine());
  }

  /**
   * The header is the first of the widest rows above the numbers. So a row that is passed over
   * holds no number, and cannot be a data point.
   */
  private static int afterTitles(List<TextRow> rows) {
    int header = -1;
    for (int i = 0; i < rows.size(); i++) {
      TextRow row = rows.get(i);
      if (row.hasNumber()) {
        return Math.max(header, 0);
      }
      if (!row.isComment() && (header < 0 || row.width() > rows.get(header).width())) {
        header = i;
      }
    }
    return rows.get(0).width() == 1 ? Math.max(header, 0) : 0;
  }

  /** Numbers in quotes, above numbers that have none, are names. */
  private static boolean quotesItsNames(TextRow first, List<TextRow> below) {
    return first.hasNumber()
        && numbers(first).allMatch(first.quoted()::get)
        && (below.isEmpty() || !numbers(below.get(0)).allMatch(below.get(0).quoted()::get));
  }

  private static IntStream numbers(TextRow row) {
    return IntStream.range(0, row.size()).filter(i -> CellText.isNumber(row.cell(i)));
  }

  /** Whether the names are those that pandas gives to an index and unnamed columns. */
  private static boolean isIndexedRange(List<String> names) {
    return names.get(0).isEmpty() && isRange(names.subList(1, names.size()));
  }

  private static boolean isRange(List<String> names) {
    return IntStream.range(0, names.size()).allMatch(i -> names.get(i).equals(Integer.toString(i)));
  }

  private static boolean hasOnlyFractions(List<TextRow> rows) {
    return !rows.isEmpty()
        && rows.stream()
            .allMatch(row -> numbers(row).allMatch(i -> CellText.isFraction(row.cell(i))));
  }

  private static boolean resemblesNextRow(TextRow first, List<TextRow> below) {
    return !below.isEmpty()
        && Arrays.equals(numbers(first).toArray(), numbers(below.get(0)).toArray())
        && !hasOnlyFractions(below);
  }

  /** NumPy writes its header as a comment. Prose is told from it by the spaces between words. */
  private static List<String> namesIn(String comment, char separator) {
    String between = separator == ' ' ? " +" : Pattern.quote(String.valueOf(separator));
    List<String> names =
        Pattern.compile(between)
            .splitAsStream(separator == ' ' ? comment.strip() : comment)
            .map(CellText::strip)
            .toList();
    boolean plain = names.stream().noneMatch(name -> name.contains(" ") || CellText.isNumber(name));
    return plain && !comment.isBlank() ? names : List.of();
  }

  /**
   * R's {@code write.table} gives its row names no header cell. They are in quotes or count from
   * one; any other extra cell is a ragged row, and taking it for a name would shift the columns.
   */
  private static List<String> withRowNames(TextRow header, List<String> names, List<TextRow> rows) {
    if (rows.isEmpty()
        || header.size() != names.size()
        || !rows.stream().allMatch(row -> row.size() == names.size() + 1)
        || rows.stream().allMatch(row -> row.width() <= names.size())) {
      return names;
    }
    boolean quoted = rows.stream().allMatch(row -> row.quoted().get(0) && !allQuoted(row));
    boolean counted =
        IntStream.range(0, rows.size())
            .allMatch(i -> rows.get(i).cell(0).equals(Integer.toString(i + 1)));
    return quoted || (counted && rows.size() > 1 && names.size() > 1)
        ? Stream.concat(Stream.of(""), names.stream()).toList()
        : names;
  }

  private static boolean allQuoted(TextRow row) {
    return row.quoted().cardinality() == row.size();
  }

  private static InputException ambiguous(FirstRows sample, TextRow first) {
    return FileErrors.atLine(
        sample.file(),
        first.line(),
        CellText.show(String.join(", ", first.cells()))
            + " may be a header or a row of data."
            + " Give the columns names that are not numbers, or put the names in quotes.");
  }
}
