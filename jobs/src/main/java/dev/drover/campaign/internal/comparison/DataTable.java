package dev.drover.campaign.internal.comparison;

import dev.drover.campaign.Cell;
import dev.drover.campaign.Parameter;
import dev.drover.kriging.internal.Observations;
import dev.drover.points.Points;
import dev.drover.points.internal.Seeds;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.Table;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/** A user's table of inputs and responses, read on the driver and sent along with an experiment. */
public record DataTable(List<String> inputs, Points points, double[] responses)
    implements Serializable {
  public static final Parameter<String> FILE = Parameter.file("table").byDefault("");
  public static final Parameter<String> OBSERVED =
      Parameter.of("observed", name -> name).byDefault("y");
  public static final Parameter<List<String>> IGNORE =
      Parameter.of("ignore", name -> name).list().byDefault("");

  /** The column that the commands take for a model's predictions, which would leak the response. */
  private static final String PREDICTED = "yhat";

  /** Returns what tells tables apart, given the getter of a cell, a trial or some results. */
  public static List<Object> identity(Function<Parameter<?>, Object> values) {
    return List.of(values.apply(FILE), values.apply(OBSERVED), values.apply(IGNORE));
  }

  /** Reads a cell's table. Its inputs are the named columns that have no other role. */
  public static DataTable read(Cell cell) {
    Table table = Table.read(Location.of(cell.get(FILE)));
    int observed = table.columns().column(cell.get(OBSERVED), "The key observed");
    List<Integer> others = new ArrayList<>(List.of(observed));
    table.find(PREDICTED).ifPresent(others::add);
    cell.get(IGNORE).stream()
        .filter(name -> !name.isEmpty())
        .forEach(name -> others.add(table.column(name)));
    int[] columns =
        IntStream.range(0, table.names().size())
            .filter(j -> !others.contains(j) && !table.names().get(j).isEmpty())
            .toArray();
    if (columns.length == 0) {
      throw cell.refuse(FILE, "has no input column left among " + String.join(", ", table.names()));
    }
    if (table.rowCount() == 0) {
      throw cell.refuse(FILE, "names a table with no rows");
    }
    table.refuseTotals();
    Arrays.stream(columns)
        .forEach(j -> table.refuseWords(j, "If this column is not an input, list it in ignore."));
    double[] responses = table.numbers(observed);
    if (Arrays.stream(responses).allMatch(response -> response == responses[0])) {
      throw cell.refuse(OBSERVED, "must name a column whose values differ, or there is no Q²");
    }
    Points.Builder points = Points.builder(columns.length);
    for (int i = 0; i < responses.length; i++) {
      int row = i;
      points.add(Arrays.stream(columns).mapToDouble(j -> table.number(row, j)).toArray());
    }
    return new DataTable(
        Arrays.stream(columns).mapToObj(table.names()::get).toList(), points.build(), responses);
  }

  /** Returns the given rows. */
  public Observations rows(int... rows) {
    return new Observations(points, responses).rows(rows);
  }

  /** Returns the numbers of all rows in random order. */
  public int[] shuffled(long seed) {
    int[] rows = IntStream.range(0, responses.length).toArray();
    MathArrays.shuffle(rows, Seeds.generator(seed));
    return rows;
  }

  @Override
  public String toString() {
    return "%s rows of the inputs %s".formatted(responses.length, String.join(", ", inputs));
  }
}
