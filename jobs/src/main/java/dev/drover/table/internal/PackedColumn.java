package dev.drover.table.internal;

import dev.drover.points.internal.Seeds;
import dev.drover.table.internal.cell.CellText;
import dev.drover.table.internal.cell.DecimalMark;
import dev.drover.table.internal.cell.Moment;
import dev.drover.table.internal.cell.Units;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A column that may hold anything, in eight bytes a cell: its number, its time, or a hash of it.
 */
public final class PackedColumn {
  /** From here on, whole numbers that differ may be the same double. */
  private static final double INEXACT = 0x1p53;

  private final boolean ofIds;
  private final BitSet numeric = new BitSet();
  private final BitSet timed = new BitSet();
  private final BitSet swappable = new BitSet();
  private final Set<Moment.Order> orders = EnumSet.noneOf(Moment.Order.class);
  private final Finding words = new Finding();
  private final Finding times = new Finding();
  private final Finding quantities = new Finding();
  private final Finding misspelt = new Finding();
  private final Finding doubtfulDates = new Finding();
  private long[] cells = new long[1 << 6];
  private int size;
  private int blanks;

  /** How many cells are of some kind, and the message about the first. */
  private static final class Finding {
    private int count;
    private @Nullable InputException first;

    void add(Supplier<InputException> problem) {
      if (count++ == 0) {
        first = problem.get();
      }
    }

    Optional<String> message() {
      return Optional.ofNullable(first).map(Throwable::getMessage);
    }
  }

  /**
   * Makes a column of ids, or one of anything. An id is a number only if it is a small whole one.
   */
  PackedColumn(boolean ofIds) {
    this.ofIds = ofIds;
  }

  /** Reads the named columns in one pass. None is taken for ids. */
  public static List<PackedColumn> of(Cells.Source table, List<String> names) {
    List<PackedColumn> columns = names.stream().map(name -> new PackedColumn(false)).toList();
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
    double value = row.number(column);
    if (ofIds ? value == Math.rint(value) && Math.abs(value) < INEXACT : Double.isFinite(value)) {
      numeric.set(size);
      cells[size++] = Double.doubleToLongBits(value + 0.0);
      return;
    }
    String text = row.text(column);
    cells[size] = Seeds.derive(0, text);
    blanks += text.isEmpty() ? 1 : 0;

    Supplier<InputException> objection = () -> row.problem(column, row.objection(column));
    if (DecimalMark.isMisspeltNumber(text)) {
      misspelt.add(objection);
    } else if (!CellText.isMissing(text)) {
      Optional<Moment> moment = Moment.of(text);
      if (moment.isPresent()) {
        times.add(objection);
        add(
            moment.get(),
            () ->
                row.problem(column, CellText.show(text) + " may have the day or the month first."));
      } else {
        words.add(objection);
        if (Units.isQuantity(text)) {
          quantities.add(objection);
        }
      }
    }
    size++;
  }

  private void add(Moment moment, Supplier<InputException> doubt) {
    cells[size] = Double.doubleToLongBits(moment.seconds());
    timed.set(size);
    orders.add(moment.order());
    if (moment.order() == Moment.Order.EITHER) {
      swappable.set(size);
      doubtfulDates.add(doubt);
    }
  }

  /**
   * Whether no more of the cells are words or times than are numbers. Missing cells are neither.
   */
  public boolean isMostlyNumbers() {
    return words.count + times.count <= numeric.cardinality() + misspelt.count;
  }

  /**
   * Whether most cells that are not missing are dates or times, and can be read in just one way.
   */
  public boolean isMostlyTimes() {
    return hasMostlyTimes() && ambiguousDate().isEmpty();
  }

  private boolean hasMostlyTimes() {
    return times.count > words.count + numeric.cardinality() + misspelt.count;
  }

  /** Whether some date shows that the day comes before the month. */
  public boolean hasDayFirst() {
    return orders.contains(Moment.Order.DAY_FIRST);
  }

  /**
   * The message about the first date in doubt, if the others do not settle the order of its parts.
   */
  public Optional<String> ambiguousDate() {
    boolean settled =
        orders.contains(Moment.Order.DAY_FIRST) != orders.contains(Moment.Order.MONTH_FIRST);
    return doubtfulDates.message().filter(message -> hasMostlyTimes() && !settled);
  }

  /** The message about the first number with a unit, if most words are such. */
  public Optional<String> firstQuantity() {
    return quantities.message().filter(message -> 2 * quantities.count > words.count);
  }

  /** The message about the first cell that is not missing, and that {@link #values} takes to be. */
  public Optional<String> firstWord() {
    return words.message().or(() -> isMostlyTimes() ? Optional.empty() : times.message());
  }

  /** How many of the {@link #values} are missing. */
  public int gaps() {
    return size - (isMostlyTimes() ? timed : numeric).cardinality();
  }

  /** How many cells are empty. */
  public int blanks() {
    return blanks;
  }

  /**
   * The cells as numbers, or as seconds if they are mostly times, with NaN for all others.
   *
   * @throws InputException if a number has thousands separators or a doubtful decimal mark
   */
  public double[] values() {
    if (isMostlyTimes()) {
      double[] seconds = values(timed);
      if (hasDayFirst()) {
        swappable.stream().forEach(row -> seconds[row] = Moment.withDayFirst(seconds[row]));
      }
      return seconds;
    }
    if (misspelt.first != null) {
      throw misspelt.first;
    }
    return numbers();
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
