package dev.drover.table.internal;

import dev.drover.table.internal.cell.Moment;
import java.io.Serializable;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** How many cells of a column are numbers, times, words or empty, and so what the column is. */
public final class CellKinds implements Serializable {
  private static final long serialVersionUID = 1L;

  final Finding words = new Finding();
  final Finding times = new Finding();
  final Finding quantities = new Finding();
  final Finding misspelt = new Finding();
  final Finding doubtfulDates = new Finding();
  final Set<Moment.Order> orders = EnumSet.noneOf(Moment.Order.class);
  long size;
  long numbers;
  long blanks;

  /** How many cells are of some kind, and the row of the first with the message about it. */
  static final class Finding implements Serializable {
    private static final long serialVersionUID = 1L;

    private long count;
    private long firstRow;
    private @Nullable InputException first;

    void add(long row, @Nullable Supplier<InputException> problem) {
      if (count++ == 0) {
        firstRow = row;
        first = problem == null ? null : problem.get();
      }
    }

    Optional<String> message() {
      return Optional.ofNullable(first).map(Throwable::getMessage);
    }
  }

  private List<Finding> findings() {
    return List.of(words, times, quantities, misspelt, doubtfulDates);
  }

  /** Adds the cells that follow these. */
  public void append(CellKinds later) {
    for (int k = 0; k < findings().size(); k++) {
      Finding own = findings().get(k);
      Finding more = later.findings().get(k);
      own.firstRow = own.count > 0 ? own.firstRow : size + more.firstRow;
      own.count += more.count;
    }
    orders.addAll(later.orders);
    size += later.size;
    numbers += later.numbers;
    blanks += later.blanks;
  }

  /** Returns the rows that messages are about. */
  public LongStream notableRows() {
    return findings().stream().filter(found -> found.count > 0).mapToLong(found -> found.firstRow);
  }

  /** Takes the messages of some cells among which those rows are. */
  public void wordAs(CellKinds notable) {
    for (int k = 0; k < findings().size(); k++) {
      findings().get(k).first = notable.findings().get(k).first;
    }
  }

  /**
   * Whether no more of the cells are words or times than are numbers. Missing cells are neither.
   */
  public boolean isMostlyNumbers() {
    return words.count + times.count <= numbers + misspelt.count;
  }

  /**
   * Whether most cells that are not missing are dates or times, and can be read in just one way.
   */
  public boolean isMostlyTimes() {
    return hasMostlyTimes() && ambiguousDate().isEmpty();
  }

  private boolean hasMostlyTimes() {
    return times.count > words.count + numbers + misspelt.count;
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

  /**
   * The message about the first cell that is not missing, and that {@link PackedColumn#values}
   * takes to be.
   */
  public Optional<String> firstWord() {
    return words.message().or(() -> isMostlyTimes() ? Optional.empty() : times.message());
  }

  /** How many of those values are missing. */
  public long gaps() {
    return size - (isMostlyTimes() ? times.count : numbers);
  }

  /** How many cells are empty. */
  public long blanks() {
    return blanks;
  }

  public long size() {
    return size;
  }

  /**
   * Refuses, for a column of values, a number with thousands separators or a doubtful decimal mark.
   */
  public void requireWellSpelt() {
    if (!isMostlyTimes() && misspelt.first != null) {
      throw misspelt.first;
    }
  }
}
