package dev.drover.study.internal.input;

import dev.drover.study.internal.Words;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.Table;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads and checks tables of runs, for {@code assess} and {@code integrate}. */
public final class RunTables {

  /** The advice for rows without a response. */
  public static final String IF_FAILED = "If those runs have failed, --skip-failed takes them so.";

  private RunTables() {}

  public static Table withRows(Location location) {
    Table table = Table.read(location);
    if (table.rowCount() == 0) {
      throw new InputException(location + " has no rows");
    }
    return table;
  }

  /** Requires that a table has each observed and each predicted column, and that all differ. */
  public static void requireResponses(
      Table table, List<String> observed, String option, List<String> predicted) {
    Set<Integer> truths = new HashSet<>();
    for (String name : observed) {
      if (!truths.add(table.columns().column(name, "--observed"))) {
        throw new InputException("--observed names the column %s twice".formatted(name));
      }
    }
    Set<Integer> seen = new HashSet<>();
    for (String name : predicted) {
      if (truths.contains(table.columns().column(name, option))) {
        throw new InputException(
            "--observed and %s name the same column, %s".formatted(option, name));
      }
      if (!seen.add(table.column(name))) {
        throw new InputException("%s names the column %s twice".formatted(option, name));
      }
    }
  }

  /** Requires that a table has a column of standard deviations, of which none is negative. */
  public static void requireDeviations(Table table, String name) {
    int column = table.columns().column(name, "--predicted-sd");
    double[] deviations = table.numbersOrNaN(column);
    for (int row = 0; row < deviations.length; row++) {
      if (deviations[row] < 0) {
        throw table.problem(
            row, column, deviations[row] + " is negative, which no standard deviation is.");
      }
    }
  }

  /** Requires that the test table has the inputs, which are the training table's other columns. */
  public static void requireInputs(Table test, InputSpace space, Location train) {
    try {
      space.names().forEach(test::column);
    } catch (InputException e) {
      throw new InputException(
          "%s If that column of %s is not an input, name it in --ignore."
              .formatted(e.getMessage(), train),
          e);
    }
  }

  /** Requires that the observed column is no input, which would make any model of it exact. */
  public static void requireNoInput(Table table, String observed, InputSpace space) {
    int truth = table.column(observed);
    if (space.names().stream().anyMatch(name -> table.column(name) == truth)) {
      throw new InputException(
          "--inputs names %s, which is the observed response".formatted(observed));
    }
  }

  /** Returns a column of responses, and counts the rows without one if there are any. */
  public static double[] observed(Table table, String column, String advice) {
    int index = table.columns().column(column, "--observed");
    try {
      return table.numbers(index);
    } catch (InputException e) {
      long bad =
          Arrays.stream(table.numbersOrNaN(index)).filter(value -> !Double.isFinite(value)).count();
      throw new InputException(
          "%s %s of its %s %s no number for %s. %s"
              .formatted(
                  e.getMessage(),
                  bad,
                  Words.count(table.rowCount(), "row"),
                  bad == 1 ? "has" : "have",
                  column,
                  advice),
          e);
    }
  }
}
