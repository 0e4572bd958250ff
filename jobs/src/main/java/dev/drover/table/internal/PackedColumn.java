package dev.drover.table.internal;

import dev.drover.points.internal.Seeds;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A column that may hold anything, in eight bytes a cell: its number, or a hash of its text. */
public final class PackedColumn {
  private final BitSet hashed = new BitSet();
  private long[] cells = new long[1 << 6];
  private int size;
  private int words;
  private int misspelt;
  private @Nullable InputException firstWord;
  private @Nullable InputException firstMisspelt;

  PackedColumn() {}

  /** Adds the cell of the current row, from the given column of its file. */
  void add(Cursor cursor, Origin origin, int column) {
    if (size == cells.length) {
      cells = Arrays.copyOf(cells, size + size / 2);
    }
    double value = cursor.number(column);
    if (Double.isFinite(value)) {
      cells[size++] = Double.doubleToLongBits(value + 0.0);
      return;
    }
    String text = CellText.strip(cursor.text(column));
    hashed.set(size);
    cells[size++] = Seeds.derive(0, text);
    if (CellText.isMissing(text)) {
      return;
    }
    if (!DecimalMark.isMisspeltNumber(text)) {
      if (words++ == 0) {
        firstWord = origin.problem(cursor.position(), column, origin.objection(column, text));
      }
    } else if (misspelt++ == 0) {
      firstMisspelt = origin.problem(cursor.position(), column, origin.objection(column, text));
    }
  }

  /** Whether no more of the cells are words than are numbers. Missing cells are neither. */
  public boolean isMostlyNumbers() {
    return words <= size - hashed.cardinality() + misspelt;
  }

  /** The message about the first cell that is neither a number nor missing, if there is one. */
  public Optional<String> firstWord() {
    return Optional.ofNullable(firstWord).map(Throwable::getMessage);
  }

  /** How many cells are not finite numbers. */
  public int gaps() {
    return hashed.cardinality();
  }

  /**
   * The cells as numbers, with NaN for words and missing cells.
   *
   * @throws InputException if a number has thousands separators or a doubtful decimal mark
   */
  public double[] numbers() {
    if (firstMisspelt != null) {
      throw firstMisspelt;
    }
    return IntStream.range(0, size)
        .mapToDouble(row -> hashed.get(row) ? Double.NaN : Double.longBitsToDouble(cells[row]))
        .toArray();
  }

  /** A label for each cell, which is the same for the same number or text. */
  public long[] labels() {
    return Arrays.copyOf(cells, size);
  }
}
