package dev.drover.study.internal.input;

import dev.drover.table.internal.Columns;
import dev.drover.table.internal.InputException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells which columns of a command's tables are inputs.
 *
 * @param inputs those that the user named, or none
 * @param observedName that of the observed column, or of several with commas between them, if the
 *     user gave it
 * @param predictedNames likewise, those of the predicted columns
 * @param along the column of a curve's steps, if rows are those
 * @param deviations the columns of the model's own standard deviations
 */
public record ColumnRoles(
    List<String> inputs,
    List<String> ignored,
    @Nullable String observedName,
    List<String> predictedNames,
    @Nullable String along,
    List<String> deviations) {
  /** Every column is an input, but for y and yhat. */
  public static final ColumnRoles USUAL =
      new ColumnRoles(List.of(), List.of(), null, List.of(), null, List.of());

  public String observed() {
    return observedName != null ? observedName : "y";
  }

  /** Returns the observed columns. One of a table whose own name has a comma comes first. */
  public List<String> observed(Columns table) {
    return table.find(observed()).isPresent() ? List.of(observed()) : observedParts();
  }

  private List<String> observedParts() {
    return Stream.of(observed().split(",", -1)).map(String::strip).toList();
  }

  public ColumnRoles withInputs(List<String> names) {
    return new ColumnRoles(names, ignored, observedName, predictedNames, along, deviations);
  }

  public ColumnRoles withIgnored(List<String> names) {
    return new ColumnRoles(inputs, names, observedName, predictedNames, along, deviations);
  }

  public ColumnRoles withObserved(String names) {
    return new ColumnRoles(inputs, ignored, names, predictedNames, along, deviations);
  }

  public ColumnRoles withPredicted(List<String> names) {
    return new ColumnRoles(inputs, ignored, observedName, names, along, deviations);
  }

  public ColumnRoles withAlong(@Nullable String name) {
    return new ColumnRoles(inputs, ignored, observedName, predictedNames, name, deviations);
  }

  public ColumnRoles withDeviations(List<String> names) {
    return new ColumnRoles(inputs, ignored, observedName, predictedNames, along, names);
  }

  /** Returns the column of each model's predictions. */
  public List<String> predicted() {
    return predictedNames.isEmpty() ? List.of("yhat") : predictedNames;
  }

  /** Returns those of a table's columns that are responses or go with them. */
  public List<Integer> responses(Columns table) {
    return Stream.of(observed(table), predicted(), deviations)
        .flatMap(List::stream)
        .filter(name -> !name.isEmpty())
        .flatMap(name -> table.find(name).stream().boxed())
        .distinct()
        .toList();
  }

  /** Returns these roles with a further column that is no input. */
  public ColumnRoles ignoring(String column) {
    List<String> more = Stream.concat(ignored.stream(), Stream.of(column)).toList();
    return inputs.isEmpty() ? withIgnored(more) : this;
  }

  public void requireOneWay() {
    if (!inputs.isEmpty() && !ignored.isEmpty()) {
      throw new InputException("give --inputs or --ignore, not both");
    }
  }

  /** Returns the inputs where no marginals name them, so that a mistyped response would be one. */
  List<String> besideResponses(List<Columns> tables) {
    if (inputs.isEmpty()) {
      requireNamedResponses(tables);
    }
    return names(tables, name -> false);
  }

  /** Requires that each response which the user has named is in one of some tables. */
  public void requireNamedResponses(List<Columns> tables) {
    boolean whole =
        observedName == null
            || tables.stream().anyMatch(table -> table.find(observed()).isPresent());
    Stream.of(
            whole ? Stream.<String>empty() : observedParts().stream(),
            predictedNames.stream(),
            Stream.ofNullable(along))
        .flatMap(names -> names)
        .forEach(name -> requireInSome(tables, name));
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

  public List<String> remaining(Columns columns) {
    Set<Integer> excluded = new HashSet<>();
    ignored.forEach(name -> columns.find(name).ifPresent(excluded::add));

    excluded.addAll(responses(columns));
    Stream.ofNullable(along).forEach(name -> columns.find(name).ifPresent(excluded::add));
    return IntStream.range(0, columns.names().size())
        .filter(j -> !excluded.contains(j) && !columns.isIndex(j))
        .mapToObj(columns.names()::get)
        .toList();
  }

  static String spelling(String name, Columns columns) {
    return columns.names().get(columns.column(name));
  }
}
