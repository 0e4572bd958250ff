package dev.drover.table.internal.text;

import dev.drover.table.internal.cell.CellText;
import dev.drover.table.internal.cell.Units;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Makes one name for each column from several, as a MultiIndex of pandas or merged cells give them.
 */
public final class HeaderLevels {
  private HeaderLevels() {}

  /**
   * Returns the innermost name of each column, or failing that its outermost, if those are distinct
   * words. Otherwise it is all its names with underscores between them. A last level of units does
   * not count.
   *
   * @param columns the names of each, from the outermost
   */
  public static List<String> flattened(List<List<String>> columns) {
    boolean endsInUnits =
        Units.isClearRow(
            columns.stream()
                .filter(names -> names.size() > 1)
                .map(names -> names.get(names.size() - 1))
                .toList());
    List<List<String>> levels =
        columns.stream()
            .map(
                names ->
                    names.stream()
                        .limit(endsInUnits && names.size() > 1 ? names.size() - 1 : names.size())
                        .filter(name -> !name.isEmpty())
                        .toList())
            .toList();
    return Stream.<Function<List<String>, String>>of(
            names -> names.get(names.size() - 1), names -> names.get(0))
        .map(
            pick -> levels.stream().map(names -> names.isEmpty() ? "" : pick.apply(names)).toList())
        .filter(
            names ->
                areDistinct(names) && names.stream().noneMatch(name -> name.matches("[\\d.]+%?")))
        .findFirst()
        .orElseGet(() -> levels.stream().map(names -> String.join("_", names)).toList());
  }

  /** Whether no name comes twice. Empty ones do not count. */
  static boolean areDistinct(List<String> names) {
    Set<String> seen = new HashSet<>();
    return names.stream().allMatch(name -> name.isEmpty() || seen.add(name));
  }

  /** Returns the names from some rows. A merged cell is empty after its first column. */
  static List<String> of(List<TextRow> rows) {
    int width = rows.stream().mapToInt(TextRow::width).max().orElse(0);
    List<List<String>> columns = new ArrayList<>();
    for (int column = 0; column < width; column++) {
      List<String> names = new ArrayList<>();
      boolean named = !rows.get(rows.size() - 1).cell(column).isEmpty();
      for (int level = 0; level < rows.size(); level++) {
        String name = CellText.strip(rows.get(level).cell(column));
        names.add(
            name.isEmpty() && named && column > 0 ? columns.get(column - 1).get(level) : name);
      }
      columns.add(names);
    }
    return flattened(columns);
  }
}
