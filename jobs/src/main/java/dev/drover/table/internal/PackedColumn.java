package dev.drover.table.internal;

import dev.drover.points.internal.Seeds;
import dev.drover.table.internal.cell.CellText;
import dev.drover.table.internal.cell.DecimalMark;
import dev.drover.table.internal.cell.Moment;
import dev.drover.table.internal.cell.Units;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A column that may hold anything, in eight bytes a cell: its number, its time, or a hash of it.
 */
public final class PackedColumn implements Serializable {
  private static final long serialVersionUID = 1L;

  /** From here on, whole numbers that differ may be the same double. */
  private static final double INEXACT = 0x1p53;

  private final boolean ofIds;
  private final boolean isWorded;
  private final BitSet numeric = new BitSet();
  private final BitSet timed = new BitSet();
  private final BitSet swappable = new BitSet();
  private final CellKinds kinds = new CellKinds();
  private long[] cells = new long[1 << 6];
  private int size;

  /**
   * Makes a column of ids, or one of anything. An id is a number only if it is a small whole one.
   *
   * @param isWorded whether messages are made, for each of which a slice of text has to count all
   *     the lines before it
   */
  PackedColumn(boolean ofIds, boolean isWorded) {
    this.ofIds = ofIds;
    this.isWorded = isWorded;
  }

  /** Returns so many empty columns, of which those from an index on are for ids. */
  static List<PackedColumn> empty(int count, int firstOfIds, boolean areWorded) {
    return IntStream.range(0, count)
        .mapToObj(i -> new PackedColumn(i >= firstOfIds, areWorded))
        .toList();
  }

  /** Reads the named columns in one pass. None is taken for ids. */
  public static List<PackedColumn> of(Cells.Source table, List<String> names) {
    List<PackedColumn> columns = empty(names.size(), names.size(), true);
    table.forEachRow(names, row -> addTo(columns, row));
    return columns;
  }

  /** Adds each cell of a row to its column. */
  static void addTo(List<PackedColumn> columns, Cells row) {
    for (int i = 0; i < columns.size(); i++) {
      columns.get(i).add(row, i);
    }
  }

  private void add(Cells row, int column) {
    if (size == cells.length) {
      cells = Arrays.copyOf(cells, size + size / 2);
    }
    kinds.size++;
    double value = row.number(column);
    if (ofIds ? value == Math.rint(value) && Math.abs(value) < INEXACT : Double.isFinite(value)) {
      numeric.set(size);
      kinds.numbers++;
      cells[size++] = Double.doubleToLongBits(value + 0.0);
      return;
    }
    String text = row.text(column);
    cells[size] = Seeds.derive(0, text);
    kinds.blanks += text.isEmpty() ? 1 : 0;

    Supplier<InputException> objection =
        isWorded ? () -> row.problem(column, row.objection(column)) : null;
    if (DecimalMark.isMisspeltNumber(text)) {
      kinds.misspelt.add(size, objection);
    } else if (!CellText.isMissing(text)) {
      Optional<Moment> moment = Moment.of(text);
      if (moment.isPresent()) {
        kinds.times.add(size, objection);
        add(
            moment.get(),
            isWorded
                ? () ->
                    row.problem(
                        column, CellText.show(text) + " may have the day or the month first.")
                : null);
      } else {
        kinds.words.add(size, objection);
        if (Units.isQuantity(text)) {
          kinds.quantities.add(size, objection);
        }
      }
    }
    size++;
  }

  private void add(Moment moment, @Nullable Supplier<InputException> doubt) {
    cells[size] = Double.doubleToLongBits(moment.seconds());
    timed.set(size);
    kinds.orders.add(moment.order());
    if (moment.order() == Moment.Order.EITHER) {
      swappable.set(size);
      kinds.doubtfulDates.add(size, doubt);
    }
  }

  /** What its cells are. */
  public CellKinds kinds() {
    return kinds;
  }

  public int size() {
    return size;
  }

  /**
   * The cells as numbers, or as seconds if they are mostly times, with NaN for all others.
   *
   * @throws InputException if a number has thousands separators or a doubtful decimal mark
   */
  public double[] values() {
    return values(kinds);
  }

  /** The same for a piece of a longer column, whose cells decide how it is read. */
  public double[] values(CellKinds whole) {
    whole.requireWellSpelt();
    if (!whole.isMostlyTimes()) {
      return numbers();
    }
    double[] seconds = values(timed);
    if (whole.hasDayFirst()) {
      swappable.stream().forEach(row -> seconds[row] = Moment.withDayFirst(seconds[row]));
    }
    return seconds;
  }

  /** The cells that are numbers, with NaN for all others. */
  public double[] numbers() {
    return values(numeric);
  }

  private double[] values(BitSet rows) {
    return IntStream.range(0, size)
        .mapToDouble(row -> rows.get(row) ? Double.longBitsToDouble(cells[row]) : Double.NaN)
        .toArray();
  }

  /** A label for each cell, which is the same for the same number, time or text. */
  public long[] labels() {
    return Arrays.copyOf(cells, size);
  }
}
