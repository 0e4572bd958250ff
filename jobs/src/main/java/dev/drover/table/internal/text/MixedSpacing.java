package dev.drover.table.internal.text;

import dev.drover.table.internal.cell.CellText;
import dev.drover.table.internal.cell.DecimalMark;
import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tells a file whose tabs are mixed with spaces, or repeated to align its columns, from one in
 * which each tab is a separator. The second reading comes first, since a cell may have a space in
 * it.
 *
 * @param data the first rows that have numbers, as one of the two readings splits them
 * @param words the others
 */
record MixedSpacing(List<TextRow> data, List<TextRow> words) {
  static boolean isIn(FirstRows sample) throws IOException {
    return !split(sample, '\t').fitsTabs() && split(sample, ' ').fitsSpaces(sample);
  }

  private static MixedSpacing split(FirstRows sample, char separator) throws IOException {
    List<TextRow> rows =
        sample.tryRows(Dialect.plain(separator), Separator.TRIAL_ROWS).stream()
            .filter(row -> !sample.preamble().marks(row))
            .toList();
    Predicate<TextRow> isData =
        row -> row.hasNumber() || row.cells().stream().anyMatch(MixedSpacing::hasSeveralNumbers);
    return new MixedSpacing(
        rows.stream().filter(isData).toList(), rows.stream().filter(isData.negate()).toList());
  }

  private boolean fitsSpaces(FirstRows sample) {
    return widest() == fewest()
        && (words.isEmpty()
            || words.stream()
                .anyMatch(row -> NameLine.split(sample.line(row.line()), widest()).isPresent()));
  }

  private boolean fitsTabs() {
    return widest() <= fewest()
        && data.stream().noneMatch(MixedSpacing::hasJoinedCells)
        && (words.isEmpty() || words.stream().anyMatch(this::namesTheCells));
  }

  private boolean namesTheCells(TextRow header) {
    if (header.size() >= widest()) {
      return header.width() <= fewest();
    }
    // R gives its row names no header cell, and leaves no cell empty.
    boolean labelled = header.size() > 1 && data.stream().noneMatch(row -> row.isNumber(0));
    return header.size() == widest() - 1
        && data.stream().noneMatch(row -> row.words().contains(""))
        && (labelled || header.words().stream().noneMatch(name -> name.contains(" ")));
  }

  /** The most cells that a row needs. */
  private int widest() {
    return data.stream().mapToInt(TextRow::width).max().orElse(0);
  }

  /** The fewest that one has. */
  private int fewest() {
    return data.stream().mapToInt(TextRow::size).min().orElse(-1);
  }

  private static boolean hasJoinedCells(TextRow row) {
    return IntStream.range(0, row.size())
        .anyMatch(i -> !row.quoted().get(i) && hasSeveralNumbers(row.cell(i)));
  }

  private static boolean hasSeveralNumbers(String cell) {
    String[] words = CellText.strip(cell).split(" +");
    return words.length > 1
        && Stream.of(words).allMatch(CellText::isNumber)
        && !DecimalMark.isMisspeltNumber(cell);
  }
}
