package dev.drover.study.internal.input;

import dev.drover.distribution.internal.Coding;
import dev.drover.distribution.internal.Range;
import dev.drover.study.internal.Words;
import dev.drover.table.internal.Cells;
import dev.drover.table.internal.Suggestion;
import dev.drover.table.internal.cell.CellText;
import dev.drover.table.internal.cell.DecimalMark;
import dev.drover.table.internal.cell.Moment;
import java.io.Serializable;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * One named input: how its cells become values, and by its {@link Coding} those become coordinates.
 */
public sealed interface Input extends Serializable {
  String name();

  Coding coding();

  /**
   * Returns the value of a cell, which is NaN for a gap or an unknown category.
   *
   * @throws InputException if the input can have no such value
   */
  double value(Cells row, int index);

  /** Returns the cell that holds a value. */
  String cell(double value);

  /** Returns a value for people to read. */
  default String shown(double value) {
    return cell(value);
  }

  /**
   * Returns whether its one coordinate is the number in its cells, and may be written as any number
   * is.
   */
  default boolean isPlain() {
    return false;
  }

  /** Returns whether it takes unexpected cells for NaN, and does not refuse them. */
  boolean overlooksCells();

  /** Returns what messages call one of its coordinates. */
  default String coordinateName(int axis) {
    return coding().isMark(axis) ? name() + " (missing)" : name();
  }

  /** The cells that count as a gap. */
  enum Gaps {
    NONE,
    /** Those that are empty, or say NA or the like. */
    MISSING,
    /** Any that is no number. */
    WORDS;

    boolean include(String cell) {
      return this != NONE
          && (CellText.isMissing(cell) || (this == WORDS && !DecimalMark.isMisspeltNumber(cell)));
    }
  }

  /**
   * A number within bounds.
   *
   * @param complaint what to say after one that is beyond them
   */
  record Numeric(
      String name, Coding coding, Range bounds, String complaint, boolean isWhole, Gaps gaps)
      implements Input {
    static Numeric unbounded(String name, Coding coding, Gaps gaps) {
      return new Numeric(
          name,
          coding,
          new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY),
          "",
          false,
          gaps);
    }

    @Override
    public double value(Cells row, int index) {
      double value = row.number(index);
      if (!Double.isFinite(value)) {
        return gaps.include(row.text(index)) ? Double.NaN : row.finite(index);
      }
      if (value < bounds.low() || value > bounds.high()) {
        throw row.problem(index, value + " " + complaint);
      }
      if (isWhole && value != Math.rint(value)) {
        throw row.problem(
            index, value + " is not a whole number, which the distribution makes this input.");
      }
      return value;
    }

    @Override
    public String cell(double value) {
      return isWhole
          ? Long.toString((long) value)
          : Double.isNaN(value) ? "" : CellText.format(value);
    }

    @Override
    public String shown(double value) {
      return Double.isNaN(value) ? "missing" : isWhole ? cell(value) : Words.figure(value);
    }

    @Override
    public boolean overlooksCells() {
      return gaps == Gaps.WORDS;
    }

    @Override
    public boolean isPlain() {
      return coding instanceof Coding.Plain && !isWhole;
    }

    @Override
    public String coordinateName(int axis) {
      return coding instanceof Coding.Logarithm
          ? "log(" + name + ")"
          : Input.super.coordinateName(axis);
    }
  }

  /**
   * A date or a time, in seconds from 1970.
   *
   * @param dayFirst how to read a date that may have either the day or the month first
   */
  record Time(String name, Coding coding, boolean dayFirst, Gaps gaps) implements Input {
    @Override
    public boolean overlooksCells() {
      return gaps == Gaps.WORDS;
    }

    @Override
    public double value(Cells row, int index) {
      String cell = row.text(index);
      Optional<Moment> moment = Moment.of(cell);
      if (moment.isPresent()) {
        return dayFirst && moment.get().order() == Moment.Order.EITHER
            ? Moment.withDayFirst(moment.get().seconds())
            : moment.get().seconds();
      }
      if (gaps == Gaps.WORDS || gaps.include(cell)) {
        return Double.NaN;
      }
      throw row.problem(
          index,
          CellText.show(cell)
              + " is not a date or a time, as the cells of this input in the distribution are.");
    }

    @Override
    public String cell(double value) {
      return Double.isNaN(value)
          ? ""
          : Instant.ofEpochSecond(Math.round(value)).toString().replaceFirst("(T00:00:00)?Z$", "");
    }

    @Override
    public String shown(double value) {
      return Double.isNaN(value) ? "missing" : cell(value);
    }
  }

  /**
   * One of some categories, by its index.
   *
   * @param indices that of each category, by its {@link #key}
   * @param others what becomes of any other
   */
  record Category(
      String name,
      Coding.Levels coding,
      List<String> labels,
      Map<String, Integer> indices,
      Others others)
      implements Input {
    /** What becomes of a category that is not listed. */
    enum Others {
      REFUSED,
      /** It is unexpected, and counts as halfway between the listed ones. */
      AVERAGED,
      /** It is one of the rare ones, which count as one. */
      POOLED
    }

    static Category of(String name, Coding.Levels coding, List<String> labels, Others others) {
      Map<String, Integer> indices = new HashMap<>();
      for (int level = 0; level < labels.size(); level++) {
        String label = labels.get(level);
        if (indices.put(key(DecimalMark.POINT.parse(label), label), level) != null) {
          throw new IllegalArgumentException(
              "the value %s is listed twice".formatted(CellText.show(label)));
        }
      }
      return new Category(name, coding, labels, indices, others);
    }

    /**
     * A number is the same however it is written, and so is a text that was guarded against a
     * spreadsheet.
     */
    static String key(double number, String text) {
      if (Double.isFinite(number)) {
        return CellText.format(number + 0.0).replaceFirst("\\.0$", "");
      }
      String bare =
          text.startsWith("'") && CellText.isFormula(text.substring(1)) ? text.substring(1) : text;
      return bare.equalsIgnoreCase("true") || bare.equalsIgnoreCase("false")
          ? bare.toLowerCase(Locale.ROOT)
          : bare;
    }

    /** Returns the index of a label, or −1. */
    int indexOf(String label) {
      return indices.getOrDefault(key(DecimalMark.POINT.parse(label), label), -1);
    }

    @Override
    public boolean overlooksCells() {
      return others == Others.AVERAGED && coding.width() > 0;
    }

    @Override
    public double value(Cells row, int index) {
      String cell = row.text(index);
      Integer level = indices.get(key(row.number(index), cell));
      if (level == null && others == Others.REFUSED) {
        throw row.problem(
            index,
            "%s is none of the values that the distribution gives this input: %s.%s"
                .formatted(
                    CellText.show(cell),
                    String.join(", ", labels.subList(0, Math.min(labels.size(), 30))),
                    Suggestion.hint(cell, labels)));
      }
      return level == null ? Double.NaN : level;
    }

    @Override
    public String cell(double value) {
      return Double.isNaN(value) ? "" : labels.get((int) value);
    }

    @Override
    public String shown(double value) {
      return Double.isNaN(value) ? "any other" : cell(value).isEmpty() ? "missing" : cell(value);
    }

    @Override
    public String coordinateName(int axis) {
      int[] marked =
          IntStream.range(0, labels.size())
              .filter(level -> coding.coordinate(level, axis) > 0)
              .toArray();
      return marked.length == 1 ? "%s (%s)".formatted(name, shown(marked[0])) : name;
    }
  }
}
