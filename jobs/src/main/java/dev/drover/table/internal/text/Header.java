package dev.drover.table.internal.text;

import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.cell.CellText;
import dev.drover.table.internal.cell.Units;
import dev.drover.table.internal.file.FileErrors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The names of a table in text or in a sheet, and where its rows start.
 *
 * @param names a name for each cell of a row as it is written, empty where the file gives none
 * @param given whether the file gives the names
 * @param dataLine the first line below the header
 */
record Header(List<String> names, boolean given, long dataLine) {
  /** So many rows tell which columns hold numbers. */
  private static final int SAMPLED_ROWS = 20;

  private static final int MAX_LINES = 5;

  private static final Pattern NO_UNIT = Pattern.compile("(?i)[-–]?|\\[.*]|\\(.*\\)|units?:?");

  /** Finds the header among the first rows of a file. */
  static Header of(Location file, Preamble preamble, List<TextRow> rows, char separator) {
    if (file.options().noHeader()) {
      return unnamed(rows);
    }
    int index = Titles.headerAmong(rows, preamble);
    TextRow first = rows.get(index);
    List<TextRow> below =
        rows.stream()
            .skip(index + 1)
            .filter(row -> row.hasNumber() || !preamble.marks(row))
            .toList();
    List<String> names = first.words();
    Optional<List<String>> commented = NameLine.among(preamble.comments(), separator, names.size());
    if (commented.isPresent() && Units.isClearRow(names) && !Units.isRow(commented.get())) {
      return new Header(commented.get(), true, first.nextLine());
    }
    boolean words = !first.hasNumber() && names.stream().noneMatch("NaN"::equalsIgnoreCase);
    if (words || quotesItsNames(first, below) || isIndexedRange(names)) {
      return from(first, below);
    }
    if (commented.isPresent()) {
      return new Header(commented.get(), true, first.line());
    }
    if (names.stream().allMatch(cell -> CellText.isNumber(cell) || CellText.isMissing(cell))) {
      if (names.size() > 1 && isRange(names) && hasOnlyFractions(below)) {
        throw ambiguous(file, first);
      }
      return new Header(numbered(names.size()), false, first.line());
    }
    if (names.stream().anyMatch(CellText::isFraction) || resemblesNextRow(first, below)) {
      throw ambiguous(file, first);
    }
    return from(first, below);
  }

  private static Header unnamed(List<TextRow> rows) {
    TextRow first = rows.get(0);
    int widest = rows.stream().mapToInt(TextRow::width).max().orElse(0);
    return new Header(numbered(Math.min(widest, first.size())), false, first.line());
  }

  private static List<String> numbered(int count) {
    return IntStream.rangeClosed(1, count).mapToObj(i -> "x" + i).toList();
  }

  /**
   * Returns the header that starts with a row, and goes on with any units, rules or further names.
   */
  private static Header from(TextRow first, List<TextRow> below) {
    int[] numeric = numericColumns(below);
    List<TextRow> levels = new ArrayList<>(List.of(first));
    int taken = 0;
    for (; numeric.length > 0 && taken < Math.min(below.size(), MAX_LINES); taken++) {
      TextRow row = below.get(taken);
      if (row.isRule() || hasOnlyDashes(row) || hasUnits(row, numeric)) {
        continue;
      }
      if (taken > 0
          && (levels.size() > 1 || first.cell(0).isEmpty())
          && namesOnlyTheIndex(row, levels)) {
        // Then the first cells above it name the levels, and not a column.
        levels.replaceAll(Header::withoutFirstCell);
      } else if (isFurtherLevel(row, first, numeric, below.get(below.size() - 1))) {
        levels.add(row);
      } else {
        break;
      }
    }
    List<String> names =
        levels.size() > 1
            ? HeaderLevels.of(levels)
            : withRowNames(
                first, first.cells().subList(0, first.width()), below.subList(taken, below.size()));
    return new Header(names, true, (taken == 0 ? first : below.get(taken - 1)).nextLine());
  }

  /**
   * A column of text has no unit, so a word there makes the row one of data, unless it is a label.
   * So does a leading 1, which may count the rows.
   */
  private static boolean hasUnits(TextRow row, int[] numeric) {
    return !row.isNumber(numeric[0])
        && Units.isRow(Arrays.stream(numeric).mapToObj(row::cell).map(CellText::strip).toList())
        && IntStream.range(0, row.width())
            .allMatch(
                i ->
                    Arrays.binarySearch(numeric, i) >= 0 || NO_UNIT.matcher(row.cell(i)).matches());
  }

  /**
   * Words above the numbers are names if those of the first row will not do alone, or if they stand
   * beside the empty corner of an index. Other words may be data, such as those of a failed run.
   */
  private static boolean isFurtherLevel(TextRow row, TextRow first, int[] numeric, TextRow last) {
    boolean repeats = !HeaderLevels.areDistinct(first.words());
    boolean inCorner = first.cell(0).isEmpty() && row.cell(0).isEmpty() && !last.cell(0).isEmpty();
    long corner = first.words().stream().takeWhile(String::isEmpty).count();
    boolean merged = Arrays.stream(numeric).anyMatch(i -> i > corner && first.cell(i).isEmpty());
    boolean words =
        !row.hasNumber() && Arrays.stream(numeric).anyMatch(i -> !CellText.isMissing(row.cell(i)));
    return words ? repeats || inCorner || merged : repeats && inCorner;
  }

  private static int[] numericColumns(List<TextRow> rows) {
    List<TextRow> data = rows.stream().filter(TextRow::hasNumber).limit(SAMPLED_ROWS).toList();
    return IntStream.range(0, data.stream().mapToInt(TextRow::size).max().orElse(0))
        .filter(
            column -> 2 * data.stream().filter(row -> row.isNumber(column)).count() > data.size())
        .toArray();
  }

  /** Whether the units say that no column has one. As data, such a row would hold nothing. */
  private static boolean hasOnlyDashes(TextRow row) {
    return row.width() > 1
        && row.words().stream().allMatch(cell -> cell.isEmpty() || cell.equals("-"));
  }

  /** Under several levels of names, pandas gives the names of its index a row of their own. */
  private static boolean namesOnlyTheIndex(TextRow row, List<TextRow> levels) {
    return !row.hasNumber()
        && IntStream.range(1, row.width())
            .allMatch(i -> levels.stream().allMatch(level -> level.cell(i).isEmpty()));
  }

  private static TextRow withoutFirstCell(TextRow row) {
    return new TextRow(
        row.line(), Stream.concat(Stream.of(""), row.cells().stream().skip(1)).toList());
  }

  /** Numbers in quotes, above numbers that have none, are names. */
  private static boolean quotesItsNames(TextRow first, List<TextRow> below) {
    return first.hasNumber()
        && first.numbers().allMatch(first.quoted()::get)
        && (below.isEmpty() || !below.get(0).numbers().allMatch(below.get(0).quoted()::get));
  }

  /** Whether the names are those that pandas gives to an index and unnamed columns. */
  private static boolean isIndexedRange(List<String> names) {
    return !names.isEmpty() && names.get(0).isEmpty() && isRange(names.subList(1, names.size()));
  }

  private static boolean isRange(List<String> names) {
    return IntStream.range(0, names.size()).allMatch(i -> names.get(i).equals(Integer.toString(i)));
  }

  private static boolean hasOnlyFractions(List<TextRow> rows) {
    return !rows.isEmpty()
        && rows.stream()
            .allMatch(row -> row.numbers().allMatch(i -> CellText.isFraction(row.cell(i))));
  }

  private static boolean resemblesNextRow(TextRow first, List<TextRow> below) {
    return !below.isEmpty()
        && Arrays.equals(first.numbers().toArray(), below.get(0).numbers().toArray())
        && !hasOnlyFractions(below);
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

  private static InputException ambiguous(Location file, TextRow first) {
    return FileErrors.atLine(
        file,
        first.line(),
        CellText.show(String.join(", ", first.words()))
            + " may be a header or a row of data."
            + " For data, give --no-header. Otherwise use names that are not numbers, or put them in quotes.");
  }
}
