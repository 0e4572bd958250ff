package dev.drover.study.internal;

import dev.drover.Warning.Code;
import dev.drover.split.internal.large.ColumnKind;
import dev.drover.split.internal.large.TableLayout;
import dev.drover.study.internal.input.ColumnRoles;
import dev.drover.study.internal.input.TableWarnings;
import dev.drover.table.internal.CellKinds;
import dev.drover.table.internal.Columns;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.StreamedTable;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The columns that decide a split.
 *
 * @param stratify the names of the columns of strata, with commas between them
 * @param group the column whose values keep rows together
 */
public record SplitColumns(ColumnRoles roles, List<String> stratify, @Nullable String group) {
  /** What an input column turned out to be. */
  public enum Kind {
    NUMERIC,
    CATEGORICAL,
    /** It makes no two rows unlike. */
    UNUSED
  }

  /** An input column, with the number of its cells that count as missing numbers. */
  public record Input(String name, Kind kind, long missing) {}

  /**
   * What the columns of a table turned out to be.
   *
   * @param responses those that were left out for being responses
   */
  public record Content(List<Input> inputs, List<String> responses, boolean isGrouped) {}

  /**
   * The columns to read, and what each is for.
   *
   * @param read those of the table: the inputs, the responses, any other strata, and last any
   *     groups
   * @param strata indices among those
   */
  record Chosen(
      int[] read,
      List<String> inputs,
      List<String> responses,
      List<Integer> strata,
      @Nullable String group)
      implements Serializable {
    int firstOfIds() {
      return read.length - (group == null ? 0 : 1);
    }

    /** Returns the index, among those that are read, of each column of the layout. */
    int[] inLayout() {
      return IntStream.concat(
              IntStream.concat(
                  IntStream.range(0, inputs.size()), strata.stream().mapToInt(Integer::intValue)),
              IntStream.range(firstOfIds(), read.length))
          .toArray();
    }

    /** Tells what each column is, and warns of cells that may be meant otherwise. */
    TableLayout layout(List<CellKinds> cells, JobContext context) {
      TableLayout layout =
          new TableLayout(
              IntStream.range(0, inputs.size())
                  .mapToObj(
                      j ->
                          TableWarnings.isCategorical(j, cells.get(j), context)
                              ? ColumnKind.CATEGORY
                              : cells.get(j).isMostlyTimes() ? ColumnKind.TIME : ColumnKind.NUMBER)
                  .toList(),
              // Any word makes a column of strata categorical, so that no class is taken for a
              // missing number.
              strata.stream()
                  .map(
                      j ->
                          cells.get(j).firstWord().isPresent()
                              ? ColumnKind.CATEGORY
                              : ColumnKind.NUMBER)
                  .toList(),
              group != null);
      int[] columns = inLayout();
      IntStream.range(0, columns.length)
          .filter(k -> layout.kind(k) != ColumnKind.CATEGORY)
          .forEach(k -> cells.get(columns[k]).requireWellSpelt());
      if (group != null && cells.get(firstOfIds()).blanks() > 0) {
        context.warn(
            Code.MISSING_GROUPS,
            "--group %s is empty in %s, which count as one group: if they are merged cells, fill each in"
                .formatted(group, Words.count(cells.get(firstOfIds()).blanks(), "row")));
      }
      return layout;
    }

    Content content(TableLayout layout, List<CellKinds> cells, IntPredicate hasInfluence) {
      return new Content(
          IntStream.range(0, inputs.size())
              .mapToObj(
                  j -> {
                    boolean isCategory = layout.kind(j) == ColumnKind.CATEGORY;
                    return new Input(
                        inputs.get(j),
                        !hasInfluence.test(j)
                            ? Kind.UNUSED
                            : isCategory ? Kind.CATEGORICAL : Kind.NUMERIC,
                        isCategory ? 0 : cells.get(j).gaps());
                  })
              .toList(),
          responses,
          group != null);
    }
  }

  Chosen choose(StreamedTable table, JobContext context) {
    Columns columns = table.columns();

    roles.requireOneWay();
    roles.requireNamedResponses(List.of(columns));
    List<Integer> strata =
        stratify.stream()
            .flatMap(names -> each(names, columns))
            .map(name -> readable(table, name))
            .distinct()
            .toList();
    Optional<Integer> groups = Optional.ofNullable(group).map(name -> readable(table, name));
    List<Integer> present = roles.responses(columns);
    List<Integer> chosen =
        roles.inputs().isEmpty()
            ? remaining(table, present, groups, context)
            : roles.inputs().stream().map(name -> readable(table, name)).distinct().toList();
    List<Integer> responses = present.stream().filter(column -> !chosen.contains(column)).toList();
    List<String> names = chosen.stream().map(columns.names()::get).toList();
    context.nameInputs(names);
    TableWarnings.ofIndex(columns, group == null ? roles : roles.ignoring(group), names, context);

    List<Integer> wanted =
        Stream.of(chosen, responses, strata).flatMap(List::stream).distinct().toList();
    return new Chosen(
        Stream.concat(wanted.stream(), groups.stream()).mapToInt(Integer::intValue).toArray(),
        names,
        responses.stream().map(columns.names()::get).toList(),
        strata.stream().map(wanted::indexOf).toList(),
        group);
  }

  /** A column whose own name has a comma comes first. */
  private static Stream<String> each(String names, Columns columns) {
    return columns.find(names).isPresent() ? Stream.of(names) : Stream.of(names.split(",", -1));
  }

  /** Returns the columns that have no other role. Failing those, a table is split by y and yhat. */
  private List<Integer> remaining(
      StreamedTable table, List<Integer> responses, Optional<Integer> groups, JobContext context) {
    Columns columns = table.columns();
    List<Integer> ignored = roles.ignored().stream().map(columns::column).toList();
    List<Integer> usable = new ArrayList<>();
    for (int column = 0; column < columns.names().size(); column++) {
      if (ignored.contains(column)
          || columns.isIndex(column)
          || groups.equals(Optional.of(column))) {
        continue;
      }
      if (table.isOpaque(column)) {
        context.warn(
            Code.COLUMN_IGNORED,
            "column "
                + columns.names().get(column)
                + " holds neither numbers nor text, so it is only copied");
      } else {
        usable.add(column);
      }
    }
    List<Integer> inputs = usable.stream().filter(column -> !responses.contains(column)).toList();
    if (usable.isEmpty() || (inputs.isEmpty() && roles.observedName() != null)) {
      throw new InputException(
          "no input column is left among " + String.join(", ", columns.names()));
    }
    if (inputs.isEmpty() || (responses.isEmpty() && ignored.isEmpty())) {
      context.warn(
          Code.RESPONSE_AMONG_INPUTS,
          "no column was left out as the response, and a split that looks at it flatters a model: name it with --observed, or the inputs with --inputs");
    }
    return inputs.isEmpty() ? usable : inputs;
  }

  private static int readable(StreamedTable table, String name) {
    int column = table.columns().column(name);
    if (table.isOpaque(column)) {
      throw new InputException(
          "%s, column %s: holds neither numbers nor text, so it cannot decide a split."
              .formatted(table.location(), name));
    }
    return column;
  }
}
