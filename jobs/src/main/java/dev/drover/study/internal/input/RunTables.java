package dev.drover.study.internal.input;

import dev.drover.assess.Predictions;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import dev.drover.study.internal.JobContext;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.Table;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads and checks tables of runs, for {@code assess} and {@code integrate}. */
public final class RunTables {

  private RunTables() {}

  public static Table withRows(Location location) {
    Table table = Table.read(location);
    requireRows(location, table.rowCount());
    return table;
  }

  private static void requireRows(Location location, int count) {
    if (count == 0) {
      throw new InputException(location + " has no rows");
    }
  }

  /** Requires that a table has the observed column and each predicted one, and that all differ. */
  public static void requireResponses(
      Table table, String observed, String option, List<String> predicted) {
    int truth = table.columns().column(observed, "--observed");
    Set<Integer> seen = new HashSet<>();
    for (String name : predicted) {
      if (table.columns().column(name, option) == truth) {
        throw new InputException(
            "--observed and %s name the same column, %s".formatted(option, observed));
      }
      if (!seen.add(table.column(name))) {
        throw new InputException("%s names the column %s twice".formatted(option, name));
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

  public static double[] observed(Table table, String column) {
    return table.numbers(table.columns().column(column, "--observed"));
  }

  /** Reads each model's predictions in one pass, and keeps none of the text of a large file. */
  public static List<Predictions> predictions(
      PointTable table, InputSpace space, List<String> models, JobContext context) {
    Location location = table.columns().file();

    PointReader inputs = space.reader();
    Points rows =
        table.read(
            new PointReader(
                Stream.concat(inputs.names().stream(), models.stream()).toList(),
                Vectors.concat(
                    inputs.lower(), Vectors.filled(models.size(), Double.NEGATIVE_INFINITY)),
                Vectors.concat(
                    inputs.upper(), Vectors.filled(models.size(), Double.POSITIVE_INFINITY)),
                inputs.complaints()));
    requireRows(location, rows.size());
    int dimension = space.dimension();
    TableWarnings.ofValues(location, List.of(), rows.dimension(), Tiles.of(rows)::column, context);
    Points points =
        Tiles.ofColumns(
            IntStream.range(0, dimension)
                .mapToObj(Tiles.of(rows)::column)
                .toArray(double[][]::new));
    return IntStream.range(0, models.size())
        .mapToObj(k -> Predictions.of(points, Tiles.of(rows).column(dimension + k)))
        .toList();
  }
}
