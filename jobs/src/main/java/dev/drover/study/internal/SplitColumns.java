package dev.drover.study.internal;

import dev.drover.Warning.Code;
import dev.drover.split.Feature;
import dev.drover.study.internal.input.ColumnRoles;
import dev.drover.study.internal.input.TableWarnings;
import dev.drover.table.internal.Columns;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.PackedColumn;
import dev.drover.table.internal.StreamedTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The columns that decide a split, and the reading of them.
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
  public record Input(String name, Kind kind, int missing, Feature feature) {}

  /**
   * All that a split needs from a table.
   *
   * @param responses the columns that were left out for being responses
   */
  public record Content(
      List<Input> inputs, List<String> responses, List<Feature> strata, Optional<Feature> groups) {
    public int rows() {
      return inputs.get(0).feature().size();
    }

    List<Feature> features() {
      return inputs.stream().map(Input::feature).toList();
    }
  }

  Content read(StreamedTable table, JobContext context) {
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
    List<PackedColumn> cells =
        table.read(
            Stream.concat(wanted.stream(), groups.stream()).mapToInt(Integer::intValue).toArray(),
            wanted.size());
    TableWarnings.ofValues(
        table.location().toString(),
        names,
        chosen.size() + responses.size(),
        i -> cells.get(i).numbers(),
        context);
    return new Content(
        IntStream.range(0, chosen.size()).mapToObj(i -> input(i, cells.get(i), context)).toList(),
        responses.stream().map(columns.names()::get).toList(),
        strata.stream().map(column -> strata(cells.get(wanted.indexOf(column)))).toList(),
        groups.map(column -> groups(cells.get(wanted.size()), context)));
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

  private static Input input(int index, PackedColumn cells, JobContext context) {
    String name = context.inputs().get(index);
    if (TableWarnings.isCategorical(index, cells, context)) {
      Feature feature = Feature.categorical(cells.labels());
      return new Input(name, feature.hasInfluence() ? Kind.CATEGORICAL : Kind.UNUSED, 0, feature);
    }
    Feature feature =
        cells.isMostlyTimes() ? Feature.times(cells.values()) : Feature.numeric(cells.values());
    return new Input(
        name, feature.hasInfluence() ? Kind.NUMERIC : Kind.UNUSED, cells.gaps(), feature);
  }

  /** Any word makes the column categorical, so that no class is taken for a missing number. */
  private static Feature strata(PackedColumn cells) {
    return cells.firstWord().isPresent()
        ? Feature.categorical(cells.labels())
        : Feature.numeric(cells.values());
  }

  private Feature groups(PackedColumn cells, JobContext context) {
    if (cells.blanks() > 0) {
      context.warn(
          Code.MISSING_GROUPS,
          "--group %s is empty in %s, which count as one group: if they are merged cells, fill each in"
              .formatted(group, Words.count(cells.blanks(), "row")));
    }
    return Feature.categorical(cells.labels());
  }
}
