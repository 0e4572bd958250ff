package dev.drover.table.internal.text;

import dev.drover.table.internal.CellText;
import dev.drover.table.internal.DecimalMark;
import dev.drover.table.internal.file.FileErrors;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Detects what stands between the cells of a text file. */
final class Separator {
  private static final int TRIAL_ROWS = 50;

  /** On a tie the first wins, since a comma is the likeliest to be part of a cell. */
  private static final char[] USUAL = {'\t', ';', ',', '|'};

  private static final Pattern DECIMAL_COMMA =
      Pattern.compile("[-+\u2212]?\\d+(,\\d+)?([eE][-+]?\\d+)?");
  private static final Pattern NOT_TWO_INTEGERS = Pattern.compile("-0,.*|.*,0\\d.*");
  private static final Pattern MANY_DECIMALS = Pattern.compile(".*,\\d{7}.*");

  /** How well a separator splits the sample: into rows of one size, and then into numbers. */
  private record Trial(char separator, int evenRows, int numberLength) {
    boolean beats(Trial other) {
      return evenRows != other.evenRows
          ? evenRows > other.evenRows
          : numberLength > other.numberLength;
    }
  }

  private Separator() {}

  static char of(FirstRows sample) throws IOException {
    Optional<Character> declared = sample.preamble().separator();
    if (declared.isPresent()) {
      return declared.get();
    }
    Trial best = new Trial(',', 0, 0);
    for (char separator : USUAL) {
      Trial trial = trial(sample, separator);
      best = trial.beats(best) ? trial : best;
    }
    if (best.separator() == ',' && isColumnOfDecimalCommas(sample)) {
      return ';';
    }
    if (best.separator() == '\t' && !isTidy(sample, '\t') && isTidy(sample, ' ')) {
      return ' ';
    }
    return best.evenRows() == 0 && trial(sample, ' ').numberLength() > 0 ? ' ' : best.separator();
  }

  private static Trial trial(FirstRows sample, char separator) throws IOException {
    List<TextRow> rows = sample.tryRows(Dialect.plain(separator), TRIAL_ROWS);
    List<TextRow> split = rows.stream().filter(row -> row.size() > 1).toList();
    if (split.isEmpty() || 2 * split.size() < rows.size()) {
      return new Trial(separator, 0, 0);
    }
    int numberLength =
        split.stream().flatMapToInt(row -> row.numbers().map(i -> row.cell(i).length())).sum();
    return new Trial(separator, TextRow.even(split), numberLength);
  }

  /**
   * Whether the rows of numbers, and any header, have the same cells, with one number at most in
   * each. Tabs that are mixed with spaces, or repeated to align the columns, fail in that.
   */
  private static boolean isTidy(FirstRows sample, char separator) throws IOException {
    Map<Boolean, List<TextRow>> rows =
        sample.tryRows(Dialect.plain(separator), TRIAL_ROWS).stream()
            .filter(row -> !sample.preamble().marks(row))
            .collect(
                Collectors.partitioningBy(
                    row ->
                        row.hasNumber()
                            || row.cells().stream().anyMatch(Separator::hasSeveralNumbers)));
    List<TextRow> data = rows.getOrDefault(true, List.of());
    List<TextRow> words = rows.getOrDefault(false, List.of());
    int widest = data.stream().mapToInt(TextRow::width).max().orElse(0);
    int fewest = data.stream().mapToInt(TextRow::size).min().orElse(-1);
    if (separator == ' ') {
      return widest == fewest
          && (words.isEmpty()
              || words.stream()
                  .anyMatch(row -> NameLine.split(sample.line(row.line()), widest).isPresent()));
    }
    // R gives its row names no header cell, and leaves no cell empty.
    boolean full = data.stream().noneMatch(row -> row.words().contains(""));
    boolean labelled = data.stream().noneMatch(row -> row.isNumber(0));
    Predicate<TextRow> lacksRowName =
        row ->
            full
                && row.size() == widest - 1
                && ((labelled && row.size() > 1)
                    || row.words().stream().noneMatch(name -> name.contains(" ")));
    boolean named =
        words.isEmpty()
            || words.stream()
                .anyMatch(
                    row ->
                        (row.width() <= fewest && row.size() >= widest) || lacksRowName.test(row));
    return widest <= fewest
        && named
        && data.stream()
            .allMatch(
                row ->
                    IntStream.range(0, row.size())
                        .noneMatch(i -> !row.quoted().get(i) && hasSeveralNumbers(row.cell(i))));
  }

  private static boolean hasSeveralNumbers(String cell) {
    String[] words = CellText.strip(cell).split(" +");
    return words.length > 1
        && Stream.of(words).allMatch(CellText::isNumber)
        && !DecimalMark.isMisspeltNumber(cell);
  }

  /** A single column shows no separator, so its 0,5 looks like two columns of integers. */
  private static boolean isColumnOfDecimalCommas(FirstRows sample) throws IOException {
    List<TextRow> rows = sample.tryRows(Dialect.plain(';'), TRIAL_ROWS);
    if (rows.isEmpty() || rows.stream().anyMatch(row -> row.size() > 1)) {
      return false;
    }
    boolean named = !rows.get(0).hasNumber();
    List<TextRow> data = rows.subList(named ? 1 : 0, rows.size());
    List<String> lines = data.stream().map(row -> row.cell(0)).toList();
    if ((named
            && sample.tryRows(Dialect.plain(','), 1).stream().anyMatch(header -> header.size() > 1))
        || (!named && sample.preamble().last().contains(","))
        || data.stream().anyMatch(row -> row.quoted().get(0))
        || lines.stream().noneMatch(line -> line.contains(","))
        || !lines.stream().allMatch(DECIMAL_COMMA.asMatchPredicate())) {
      return false;
    }
    boolean odd = lines.stream().anyMatch(NOT_TWO_INTEGERS.asMatchPredicate());
    boolean precise = lines.stream().anyMatch(MANY_DECIMALS.asMatchPredicate());
    if (named && (odd || precise)) {
      return true;
    }
    if (named || odd || precise) {
      throw FileErrors.atLine(
          sample.file(),
          data.get(0).line(),
          "the rows may be one column with decimal commas or two columns of integers."
              + " Add a first line \"sep=;\" for one column, or name both columns.");
    }
    return false;
  }
}
