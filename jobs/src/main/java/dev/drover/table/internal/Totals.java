package dev.drover.table.internal;

import dev.drover.table.internal.cell.CellText;
import dev.drover.table.internal.file.Head;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the row of totals or means with which a spreadsheet may end, and which is no data. */
public final class Totals {
  static final String OBJECTION = "this row sums up the others. Delete it.";

  private static final Pattern LABEL = Pattern.compile("(?i)((grand )?totals?|sum|average|mean):?");

  /** How far a total that a spreadsheet shows may be from the exact one. */
  private static final double ROUNDING = 0.005;

  /** Without a label, the sum of fewer numbers may be chance. */
  private static final int MIN_TERMS = 4;

  private final double[] sums;
  private final long[] counts;
  private final double[] last;

  Totals(int columns) {
    sums = new double[columns];
    counts = new long[columns];
    last = new double[columns];
    Arrays.fill(last, Double.NaN);
  }

  public static boolean hasLabel(List<String> cells) {
    return cells.stream().map(CellText::strip).anyMatch(LABEL.asMatchPredicate());
  }

  /**
   * Whether the last row has the sum of the others in at least half of the columns in which it has
   * a number. NaN stands for any other cell.
   */
  public static boolean endsInSums(Stream<double[]> columns) {
    List<Boolean> summed =
        columns
            .filter(
                values -> values.length > MIN_TERMS && Double.isFinite(values[values.length - 1]))
            .map(Totals::endsInSum)
            .toList();
    return summed.contains(true) && 2 * Collections.frequency(summed, true) >= summed.size();
  }

  private static boolean endsInSum(double[] values) {
    DoubleSummaryStatistics terms =
        Arrays.stream(values, 0, values.length - 1)
            .filter(value -> Double.isFinite(value) && value != 0)
            .summaryStatistics();
    return terms.getCount() >= MIN_TERMS && shows(values[values.length - 1], terms.getSum());
  }

  /**
   * Refuses a file that ends in totals, given a cursor that has just left a slice of it. Only a
   * labelled row at the end of the file makes this read the whole file.
   */
  static void refuse(Location file, Slice slice, Cursor spent) throws IOException {
    if (!spent.isLabelledAsTotal() || !slice.endsFile()) {
      return;
    }
    try (Head head = Head.open(file)) {
      DataFile data = DataFile.of(head);
      Totals totals = new Totals(data.origin().columns().names().size());
      try (Cursor cursor = data.readOn(head)) {
        while (cursor.next()) {
          totals.add(cursor::number);
        }
        OptionalInt column = totals.summedColumn();
        if (column.isPresent() && cursor.isLabelledAsTotal()) {
          throw data.origin().problem(cursor.position(), column.getAsInt(), OBJECTION);
        }
      }
    }
  }

  /** Takes the next row. As in a spreadsheet, cells that are not numbers do not count. */
  void add(IntToDoubleFunction row) {
    for (int column = 0; column < last.length; column++) {
      if (Double.isFinite(last[column])) {
        sums[column] += last[column];
        counts[column]++;
      }
    }
    Arrays.setAll(last, row);
  }

  /** Returns a column in which the last row has the sum or the mean of several before it. */
  OptionalInt summedColumn() {
    return IntStream.range(0, last.length)
        .filter(j -> counts[j] > 1)
        .filter(j -> shows(last[j], sums[j]) || shows(last[j], sums[j] / (double) counts[j]))
        .findFirst();
  }

  private static boolean shows(double cell, double exact) {
    return Math.abs(cell - exact) < ROUNDING * Math.abs(cell);
  }
}
