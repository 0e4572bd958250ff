package dev.drover.cli;

import dev.drover.table.internal.Columns;
import dev.drover.table.internal.InputException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Tells which columns of a command's tables are inputs.
 *
 * @param inputs those that the user named, or none
 * @param responses the observed and predicted columns, which a table need not have
 * @param named those of the responses that the user named, which some table must have
 */
record ColumnRoles(
    List<String> inputs, List<String> ignored, List<String> responses, List<String> named) {
  /** Returns the inputs where no marginals name them, so that a mistyped response would be one. */
  List<String> besideResponses(List<Columns> tables) {
    if (inputs.isEmpty()) {
      named.forEach(name -> requireInSome(tables, name));
    }
    return names(tables, name -> false);
  }

  private static void requireInSome(List<Columns> tables, String name) {
    if (tables.stream().allMatch(table -> table.find(name).isEmpty())) {
      tables.get(0).column(name);
    }
  }

  /** Returns the first table's inputs. An ignored name must be in some table, or be declared. */
  List<String> names(List<Columns> tables, Predicate<String> isDeclared) {
    Columns columns = tables.get(0);
    ignored.stream().filter(isDeclared.negate()).forEach(name -> requireInSome(tables, name));
    return checked(
        inputs.isEmpty()
            ? remaining(columns)
            : inputs.stream().map(name -> spelling(name, columns)).toList(),
        columns.names());
  }

  static List<String> checked(List<String> names, List<String> available) {
    if (names.isEmpty()) {
      throw new InputException("no input column is left among " + String.join(", ", available));
    }
    if (Set.copyOf(names).size() < names.size()) {
      throw new InputException("--inputs names a column twice: " + String.join(", ", names));
    }
    return List.copyOf(names);
  }

  List<String> remaining(Columns columns) {
    Set<Integer> excluded = new HashSet<>();
    ignored.forEach(name -> columns.find(name).ifPresent(excluded::add));

    responses.forEach(name -> columns.find(name).ifPresent(excluded::add));
    return IntStream.range(0, columns.names().size())
        .filter(j -> !excluded.contains(j))
        .mapToObj(columns.names()::get)
        .filter(name -> !name.isEmpty())
        .toList();
  }

  static String spelling(String name, Columns columns) {
    return columns.names().get(columns.column(name));
  }
}
