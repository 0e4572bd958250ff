package dev.drover.table.internal.text;

import dev.drover.table.internal.file.FileErrors;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Detects what stands between the cells of a text file. */
final class Separator {
  static final int TRIAL_ROWS = 50;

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
    if (best.separator() == '\t' && MixedSpacing.isIn(sample)) {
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
