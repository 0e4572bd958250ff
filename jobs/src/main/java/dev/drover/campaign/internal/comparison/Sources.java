package dev.drover.campaign.internal.comparison;

import static dev.drover.campaign.internal.comparison.Comparison.CANDIDATES;
import static dev.drover.campaign.internal.comparison.Comparison.DIMENSION;
import static dev.drover.campaign.internal.comparison.Comparison.ESTIMATORS;
import static dev.drover.campaign.internal.comparison.Comparison.FORM;
import static dev.drover.campaign.internal.comparison.Comparison.FUNCTION;
import static dev.drover.campaign.internal.comparison.Comparison.KERNEL;
import static dev.drover.campaign.internal.comparison.Comparison.TEST_SIZE;
import static dev.drover.campaign.internal.comparison.Comparison.TRAIN_SIZE;

import dev.drover.campaign.Cell;
import dev.drover.campaign.Parameter;
import dev.drover.functions.Dimensions;
import dev.drover.functions.FunctionFamily;
import dev.drover.kernel.Kernel;
import dev.drover.kernel.internal.Suitability;
import dev.drover.study.internal.PlainDesign;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The functions and tables of a {@link Comparison}, checked against its grid. A function is left
 * out in the dimensions that it does not have, but one that is left out everywhere is an error. A
 * table has its own dimension, whatever the grid says.
 */
final class Sources implements Serializable {
  /** The function that stands for the rows of {@link ResponseTable#FILE}. */
  static final String TABLE = "table";

  private static final long serialVersionUID = 1L;

  private final Map<List<Object>, ResponseTable> tables = new LinkedHashMap<>();
  private final Set<String> notes = new LinkedHashSet<>();

  Sources(List<Cell> cells) {
    cells.stream().filter(Sources::isTable).forEach(this::read);
    for (Cell cell : cells) {
      if (tables.isEmpty() && !cell.get(ResponseTable.FILE).isEmpty()) {
        throw cell.refuse(ResponseTable.FILE, "has no use unless function is, or lists, table");
      }
    }
    cells.stream()
        .filter(cell -> !isTable(cell))
        .collect(
            Collectors.groupingBy(
                cell -> cell.get(FUNCTION), LinkedHashMap::new, Collectors.toList()))
        .values()
        .forEach(this::checkDimensions);
    cells.stream().filter(this::admits).forEach(this::check);
  }

  private static boolean isTable(Cell cell) {
    return cell.get(FUNCTION).equals(TABLE);
  }

  private void read(Cell cell) {
    if (cell.get(ResponseTable.FILE).isEmpty()) {
      throw cell.refuse(FUNCTION, "is table, so the key table must name a file");
    }
    ResponseTable table =
        tables.computeIfAbsent(
            ResponseTable.identity(cell::get), absent -> ResponseTable.read(cell));
    notes.add("The table of %s has %s.".formatted(cell.get(ResponseTable.OBSERVED), table));
  }

  private void checkDimensions(List<Cell> ofOneFunction) {
    Cell first = ofOneFunction.get(0);
    String has = "%s has %s inputs".formatted(first.get(FUNCTION), dimensions(first));
    if (ofOneFunction.stream().noneMatch(this::admits)) {
      throw first.refuse(DIMENSION, "must list one that suits each function, but " + has);
    }
    if (!ofOneFunction.stream().allMatch(this::admits)) {
      notes.add("The function " + has + ", and is left out in other dimensions.");
    }
  }

  private void check(Cell cell) {
    int testSize = cell.get(TEST_SIZE);
    if (cell.get(CANDIDATES) < testSize) {
      throw cell.refuse(
          CANDIDATES,
          "must be at least test-size, %s, not %s".formatted(testSize, cell.get(CANDIDATES)));
    }
    if (Comparison.validates(cell::get)) {
      if (!List.of("adaptive", "herding").contains(cell.get(Comparison.METHOD))) {
        throw cell.refuse(
            Comparison.METHOD, "must be adaptive or herding to stop at a gate or a width");
      }
      if (cell.get(Comparison.PREDICTIONS) < testSize) {
        throw cell.refuse(
            Comparison.PREDICTIONS,
            "must be at least test-size, %s, since a validation picks among them"
                .formatted(testSize));
      }
    }
    if (Set.copyOf(cell.get(ESTIMATORS)).size() < cell.get(ESTIMATORS).size()) {
      throw cell.refuse(ESTIMATORS, "must list none twice");
    }
    try {
      Suitability.require(
          Kernel.of(cell.get(KERNEL), cell.get(FORM), 1),
          dimension(cell),
          "an assessment",
          Kernel.Property.values());
    } catch (IllegalArgumentException e) {
      throw cell.refuse(KERNEL, "will not do: " + e.getMessage());
    }
    if (isTable(cell)) {
      if (cell.get(Comparison.NEAR_COPIES) > 0) {
        throw cell.refuse(
            Comparison.NEAR_COPIES,
            "needs a function, since a table has no responses at new points");
      }
      if (Comparison.method(cell.get(Comparison.METHOD)).kind() instanceof PlainDesign plain
          && plain.isConstructed()) {
        throw cell.refuse(
            Comparison.METHOD, "makes its own points, and so cannot pick rows of a table");
      }
      int distinct = table(cell::get).points().distinctRows().length;
      if (distinct < cell.get(TRAIN_SIZE) + testSize) {
        throw cell.refuse(
            ResponseTable.FILE,
            "has %s distinct points, too few for %s training and %s test points"
                .formatted(distinct, cell.get(TRAIN_SIZE), testSize));
      }
    }
  }

  private static Dimensions dimensions(Cell cell) {
    return FunctionFamily.named(cell.get(FUNCTION)).dimensions();
  }

  int dimension(Cell cell) {
    return isTable(cell) ? table(cell::get).points().dimension() : cell.get(DIMENSION);
  }

  boolean admits(Cell cell) {
    return isTable(cell) || dimensions(cell).contains(cell.get(DIMENSION));
  }

  ResponseTable table(Function<Parameter<?>, Object> values) {
    return Objects.requireNonNull(tables.get(ResponseTable.identity(values)));
  }

  /** Returns what the report says of the tables, and of the combinations that do not exist. */
  List<String> notes() {
    return List.copyOf(notes);
  }
}
