package dev.drover.cli;

import dev.drover.report.internal.Console;
import dev.drover.split.Feature;
import dev.drover.split.Splitter;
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
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say which columns decide a split, and the reading of those columns. */
final class SplitColumns {
  /** What an input column turned out to be. */
  enum Kind {
    NUMERIC,
    CATEGORICAL,
    /** It makes no two rows unlike. */
    UNUSED
  }

  /** An input column, with the number of its cells that count as missing numbers. */
  record Input(String name, Kind kind, int missing, Feature feature) {}

  /** All that a split needs from a table. */
  record Content(List<Input> inputs, Optional<Feature> strata) {
    int rows() {
      return inputs.get(0).feature().size();
    }

    List<Feature> features() {
      return inputs.stream().map(Input::feature).toList();
    }

    Splitter stratify(Splitter splitter) {
      return strata.map(splitter::stratifiedBy).orElse(splitter);
    }
  }

  @Option(
      names = "--stratify",
      paramLabel = "COL",
      description = "Give each value of this column its share of the test rows.")
  @Nullable String stratify;

  @Mixin InputColumns inputs;

  Content read(StreamedTable table, Console console) {
    List<Integer> chosen = inputColumns(table, console);
    Optional<Integer> strata = Optional.ofNullable(stratify).map(name -> readable(table, name));
    List<Integer> wanted = Stream.concat(chosen.stream(), strata.stream()).distinct().toList();
    List<PackedColumn> cells = table.read(wanted.stream().mapToInt(Integer::intValue).toArray());
    List<Input> found =
        IntStream.range(0, chosen.size())
            .mapToObj(i -> input(table.columns().names().get(chosen.get(i)), cells.get(i), console))
            .toList();
    return new Content(found, strata.map(column -> strata(cells.get(wanted.indexOf(column)))));
  }

  private List<Integer> inputColumns(StreamedTable table, Console console) {
    inputs.requireOneWay();
    if (!inputs.named.isEmpty()) {
      return inputs.named.stream().map(name -> readable(table, name)).distinct().toList();
    }
    Columns columns = table.columns();
    List<Integer> excluded = inputs.ignored.stream().map(columns::column).toList();
    List<Integer> chosen = new ArrayList<>();
    for (int column = 0; column < columns.names().size(); column++) {
      String name = columns.names().get(column);
      if (excluded.contains(column) || name.isEmpty()) {
        continue;
      }
      if (table.isOpaque(column)) {
        console.warn("column " + name + " holds neither numbers nor text, so it is only copied");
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

  private static Input input(String name, PackedColumn cells, Console console) {
    if (!cells.isMostlyNumbers()) {
      Feature feature = Feature.categorical(cells.labels());
      return new Input(name, feature.hasInfluence() ? Kind.CATEGORICAL : Kind.UNUSED, 0, feature);
    }
    Feature feature = Feature.numeric(cells.numbers());
    cells
        .firstWord()
        .ifPresent(word -> console.warn(word + " Text among numbers counts as a missing value"));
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
