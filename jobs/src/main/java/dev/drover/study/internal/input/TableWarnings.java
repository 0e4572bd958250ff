package dev.drover.study.internal.input;

import dev.drover.Warning.Code;
import dev.drover.internal.CodedWarning;
import dev.drover.study.internal.JobContext;
import dev.drover.table.internal.Columns;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.Table;
import dev.drover.table.internal.Totals;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Warns of what a table holds that is probably no data, for every job that reads one. */
public final class TableWarnings {
  /** Fewer consecutive numbers may well be the levels of a factor. */
  private static final int MIN_COUNTED = 6;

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
      Location table,
      List<String> inputs,
      int count,
      IntFunction<double[]> columns,
      JobContext context) {
    // A lone input may be a regular grid.
    for (int j = 0; j < inputs.size() && inputs.size() > 1; j++) {
      if (countsRows(inputs.get(j), columns.apply(j))) {
        context.warn(new CodedWarning(Code.ROW_COUNTER, List.of(j), message(table, inputs.get(j))));
      }
    }
    if (Totals.endsInSums(IntStream.range(0, count).mapToObj(columns))) {
      context.warn(
          Code.ROW_OF_TOTALS,
          table
              + ": the last row is the sum of the others, and counts as data: delete it if it is a total");
    }
  }

  private static Function<IntFunction<String>, String> message(Location table, String column) {
    return names ->
        "%s: the input %s looks like a row counter: if it is one, name it in --ignore"
            .formatted(table, column);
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
    ofValues(table.location(), inputs, inputs.size(), columns::get, context);
  }
}
