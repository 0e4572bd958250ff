package dev.drover.study.internal;

import dev.drover.Warning.Code;
import dev.drover.internal.CodedWarning;
import dev.drover.split.Feature;
import dev.drover.study.internal.input.ColumnRoles;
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

/** The columns that decide a split, and the reading of them. */
public record SplitColumns(ColumnRoles roles, @Nullable String stratify) {
  /** What an input column turned out to be. */
  public enum Kind {
    NUMERIC,
    CATEGORICAL,
    /** It makes no two rows unlike. */
    UNUSED
  }

  /** An input column, with the number of its cells that count as missing numbers. */
  public record Input(String name, Kind kind, int missing, Feature feature) {}

  /** All that a split needs from a table. */
  public record Content(List<Input> inputs, Optional<Feature> strata) {
    public int rows() {
      return inputs.get(0).feature().size();
    }

    List<Feature> features() {
      return inputs.stream().map(Input::feature).toList();
    }
  }

  Content read(StreamedTable table, JobContext context) {
    List<Integer> chosen = inputColumns(table, context);
    Optional<Integer> strata = Optional.ofNullable(stratify).map(name -> readable(table, name));
    List<Integer> wanted = Stream.concat(chosen.stream(), strata.stream()).distinct().toList();
    List<PackedColumn> cells = table.read(wanted.stream().mapToInt(Integer::intValue).toArray());
    context.nameInputs(chosen.stream().map(table.columns().names()::get).toList());
    List<Input> found =
        IntStream.range(0, chosen.size()).mapToObj(i -> input(i, cells.get(i), context)).toList();
    return new Content(found, strata.map(column -> strata(cells.get(wanted.indexOf(column)))));
  }

  private List<Integer> inputColumns(StreamedTable table, JobContext context) {
    roles.requireOneWay();
    if (!roles.inputs().isEmpty()) {
      return roles.inputs().stream().map(name -> readable(table, name)).distinct().toList();
    }
    Columns columns = table.columns();
    List<Integer> excluded = roles.ignored().stream().map(columns::column).toList();
    List<Integer> chosen = new ArrayList<>();
    for (int column = 0; column < columns.names().size(); column++) {
      String name = columns.names().get(column);
      if (excluded.contains(column) || name.isEmpty()) {
        continue;
      }
      if (table.isOpaque(column)) {
        context.warn(
            Code.COLUMN_IGNORED,
            "column " + name + " holds neither numbers nor text, so it is only copied");
      } else {
        chosen.add(column);
      }
    }
    if (chosen.isEmpty()) {
      throw new InputException(
          "no input column is left among " + String.join(", ", columns.names()));
    }
    return chosen;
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
    if (!cells.isMostlyNumbers()) {
      Feature feature = Feature.categorical(cells.labels());
      return new Input(name, feature.hasInfluence() ? Kind.CATEGORICAL : Kind.UNUSED, 0, feature);
    }
    Feature feature = Feature.numeric(cells.numbers());
    cells
        .firstWord()
        .ifPresent(
            word ->
                context.warn(
                    CodedWarning.about(
                        Code.TEXT_AMONG_NUMBERS,
                        index,
                        any -> word + " Text among numbers counts as a missing value")));
    Kind kind = feature.hasInfluence() ? Kind.NUMERIC : Kind.UNUSED;
    return new Input(name, kind, cells.gaps(), feature);
  }

  /** Any word makes the column categorical, so that no class is taken for a missing number. */
  private static Feature strata(PackedColumn cells) {
    return cells.firstWord().isPresent()
        ? Feature.categorical(cells.labels())
        : Feature.numeric(cells.numbers());
  }
}
