package dev.drover.campaign.internal.comparison;

import dev.drover.campaign.Cell;
import dev.drover.campaign.Parameter;
import dev.drover.distribution.internal.Encoding;
import dev.drover.internal.CodedWarning;
import dev.drover.kriging.internal.Observations;
import dev.drover.points.Points;
import dev.drover.points.internal.Seeds;
import dev.drover.study.internal.JobContext;
import dev.drover.study.internal.input.ColumnRoles;
import dev.drover.study.internal.input.SampledInputs;
import dev.drover.study.internal.input.TableWarnings;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.Table;
import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/** A user's table of inputs and responses, read on the driver and sent along with an experiment. */
public record ResponseTable(
    List<String> inputs,
    Encoding encoding,
    Points points,
    double[] responses,
    List<String> warnings)
    implements Serializable {
  public static final Parameter<String> FILE = Parameter.file("table").byDefault("");
  public static final Parameter<String> OBSERVED =
      Parameter.of("observed", name -> name).byDefault("y");
  public static final Parameter<List<String>> IGNORE =
      Parameter.of("ignore", name -> name).list().byDefault("");

  /** Returns what tells tables apart, given the getter of a cell, a trial or some results. */
  public static List<Object> identity(Function<Parameter<?>, Object> values) {
    return List.of(values.apply(FILE), values.apply(OBSERVED), values.apply(IGNORE));
  }

  /** Reads a cell's table. Its inputs are the named columns that have no other role. */
  public static ResponseTable read(Cell cell) {
    Table table = Table.read(Location.of(cell.get(FILE)));
    int observed = table.columns().column(cell.get(OBSERVED), "The key observed");
    List<String> ignored = cell.get(IGNORE).stream().filter(name -> !name.isEmpty()).toList();
    ignored.forEach(table::column);
    ColumnRoles roles = ColumnRoles.USUAL.withIgnored(ignored).withObserved(cell.get(OBSERVED));
    List<String> inputs = roles.remaining(table.columns());
    if (inputs.isEmpty()) {
      throw cell.refuse(FILE, "has no input column left among " + String.join(", ", table.names()));
    }
    if (table.rowCount() == 0) {
      throw cell.refuse(FILE, "names a table with no rows");
    }
    JobContext context = JobContext.silent();

    TableWarnings.ofIndex(table.columns(), roles, inputs, context);
    SampledInputs found = SampledInputs.of(table, table.location().toString(), inputs, context);
    double[] responses = table.numbers(observed);
    if (Observations.isConstant(responses)) {
      throw cell.refuse(OBSERVED, "must name a column whose values differ, or there is no Q²");
    }
    return new ResponseTable(
        inputs,
        found.reader().encoding(),
        found.rows(),
        responses,
        CodedWarning.messages(context.warnings()));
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
    return "%s rows of the inputs %s".formatted(responses.length, String.join(", ", inputs))
        + warnings.stream().map(warning -> ". Warning: " + warning).collect(Collectors.joining());
  }
}
