package dev.drover.study.internal.input;

import dev.drover.Warning.Code;
import dev.drover.internal.CodedWarning;
import dev.drover.study.internal.JobContext;
import dev.drover.table.internal.CellKinds;
import dev.drover.table.internal.Cells;
import dev.drover.table.internal.Columns;
import dev.drover.table.internal.Table;
import dev.drover.table.internal.Totals;
import dev.drover.table.internal.cell.CellText;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Warns of what a table holds that is probably no data, for every job that reads one. */
public final class TableWarnings {
  /** Fewer consecutive numbers may well be the levels of a factor. */
  private static final int MIN_COUNTED = 6;

  private static final int MAX_NAMED = 5;

  private static final Pattern ID_NAME =
      Pattern.compile("(?i)(.*[_ .])?(id|idx|index|no\\.?|nr\\.?)|#|run|row|case|sample");

  private TableWarnings() {}

  /** Tells of the named columns of an index that were left out, though the user did not say so. */
  public static void ofIndex(
      Columns columns, ColumnRoles roles, List<String> inputs, JobContext context) {
    List<Integer> ignored =
        roles.ignored().stream().flatMap(name -> columns.find(name).stream().boxed()).toList();
    List<String> names =
        IntStream.range(0, columns.names().size())
            .filter(column -> columns.isIndex(column) && !ignored.contains(column))
            .mapToObj(columns.names()::get)
            .filter(name -> !name.isEmpty() && !inputs.contains(name))
            .toList();
    if (roles.inputs().isEmpty() && !names.isEmpty()) {
      context.warn(
          Code.ROW_COUNTER,
          "%s: %s left out of the inputs as a row counter or index, unless --inputs asks for it"
              .formatted(
                  columns.file(), String.join(", ", names) + (names.size() == 1 ? " is" : " are")));
    }
  }

  /**
   * Looks for a row counter among the inputs, and for a last row of totals.
   *
   * @param inputs their names
   * @param count the number of columns, of which the inputs come first
   * @param columns gives the numbers of each, with NaN for any other cell
   */
  public static void ofValues(
      String table,
      List<String> inputs,
      int count,
      IntFunction<double[]> columns,
      JobContext context) {
    ofCounters(table, inputs, columns, context);
    ofTotals(table, IntStream.range(0, count).mapToObj(columns), context);
  }

  /** Looks for a row counter, which the first rows of a large table show as well. */
  public static void ofCounters(
      String table, List<String> inputs, IntFunction<double[]> columns, JobContext context) {
    // A lone input may be a regular grid.
    for (int j = 0; j < inputs.size() && inputs.size() > 1; j++) {
      if (countsRows(inputs.get(j), columns.apply(j))) {
        String message =
            "%s: the input %s looks like a row counter: if it is one, name it in --ignore"
                .formatted(table, inputs.get(j));
        context.warnOfColumns(CodedWarning.about(Code.ROW_COUNTER, j, any -> message));
      }
    }
  }

  /** Looks for a last row of totals. The rows before it may have been added up in any groups. */
  public static void ofTotals(String table, Stream<double[]> columns, JobContext context) {
    if (Totals.endsInSums(columns)) {
      context.warn(
          Code.ROW_OF_TOTALS,
          table
              + ": the last row is the sum of the others, and counts as data: delete it if it is a total");
    }
  }

  /** Whole numbers that go up by one, or under the name of an id any that are all different. */
  private static boolean countsRows(String name, double[] values) {
    if (values.length < MIN_COUNTED
        || !Arrays.stream(values).allMatch(value -> value == Math.rint(value))) {
      return false;
    }
    return IntStream.range(1, values.length).allMatch(row -> values[row] == values[row - 1] + 1)
        || (ID_NAME.matcher(name).matches() && areDistinct(values));
  }

  private static boolean areDistinct(double[] values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    return IntStream.range(1, sorted.length).allMatch(i -> sorted[i] > sorted[i - 1]);
  }

  /** Does the same for the inputs of a table in memory. */
  public static void ofValues(Table table, List<String> inputs, JobContext context) {
    List<double[]> columns =
        inputs.stream().map(name -> table.numbersOrNaN(table.column(name))).toList();
    ofValues(table.location().toString(), inputs, inputs.size(), columns::get, context);
  }

  /**
   * Returns whether an input's cells count as categories, and warns of those that are not taken as
   * they may be meant.
   */
  public static boolean isCategorical(int input, CellKinds cells, JobContext context) {
    BiConsumer<Code, String> warn =
        (code, message) -> context.warnOfColumns(CodedWarning.about(code, input, any -> message));
    if (cells.isMostlyNumbers() || cells.isMostlyTimes()) {
      cells
          .firstWord()
          .ifPresent(
              cell ->
                  warn.accept(
                      Code.TEXT_AMONG_NUMBERS,
                      cell + " Text among numbers counts as a missing value"));
      return false;
    }
    cells
        .firstQuantity()
        .ifPresent(
            cell ->
                warn.accept(
                    Code.UNITS_IN_CELLS,
                    cell + " As it is, the column counts as text, and its sizes play no part"));
    cells
        .ambiguousDate()
        .ifPresent(
            cell ->
                warn.accept(
                    Code.AMBIGUOUS_DATES,
                    cell + " The column counts as text: write its dates as 2026-01-31"));
    return true;
  }

  /** Tells of cells that count as a gap or as no category, though they say something. */
  public static void ofUnknown(
      Cells.Source table, String tableName, List<Input> inputs, JobContext context) {
    for (int j = 0; j < inputs.size(); j++) {
      Input input = inputs.get(j);
      Set<String> unknown = new TreeSet<>();
      if (input.overlooksCells()) {
        table.forEachRow(
            List.of(input.name()),
            row -> {
              if (Double.isNaN(input.value(row, 0))
                  && (input instanceof Input.Category || !CellText.isMissing(row.text(0)))) {
                unknown.add(CellText.show(row.text(0)));
              }
            });
      }
      if (!unknown.isEmpty()) {
        String cells = unknown.stream().limit(MAX_NAMED).collect(Collectors.joining(" or "));
        context.warnOfColumns(
            input instanceof Input.Category
                ? CodedWarning.about(
                    Code.UNKNOWN_CATEGORY,
                    j,
                    any ->
                        "%s: no row of the distribution has %s for %s, so that counts as halfway between the categories that it has"
                            .formatted(tableName, cells, input.name()))
                : CodedWarning.about(
                    Code.TEXT_AMONG_NUMBERS,
                    j,
                    any ->
                        "%s: %s for %s counts as a missing value"
                            .formatted(tableName, cells, input.name())));
      }
    }
  }

  /** Tells of training runs without a response, if others have one. */
  public static void ofFailures(Table table, List<String> observed, JobContext context) {
    List<double[]> columns =
        observed.stream()
            .flatMap(name -> table.find(name).stream().boxed())
            .map(table::numbersOrNaN)
            .toList();
    long bad =
        IntStream.range(0, table.rowCount())
            .filter(row -> columns.stream().anyMatch(values -> !Double.isFinite(values[row])))
            .count();
    if (bad > 0 && bad < table.rowCount()) {
      context.warn(
          Code.FAILED_RUNS,
          "%s: %s of its %s rows lack a response. If those runs have failed, --skip-failed keeps the picks away from where they do"
              .formatted(table.location(), bad, table.rowCount()));
    }
  }
}
