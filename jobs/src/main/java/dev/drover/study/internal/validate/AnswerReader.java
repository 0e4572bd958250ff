package dev.drover.study.internal.validate;

import dev.drover.assess.internal.runs.RunSet;
import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.study.internal.JobContext;
import dev.drover.study.internal.Words;
import dev.drover.study.internal.input.InputSpace;
import dev.drover.study.internal.runs.RunRows;
import dev.drover.study.internal.runs.Steps;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Table;
import dev.drover.table.internal.cell.CellText;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads the tables in which a simulator or a model answers.
 *
 * @param columns those that are wanted
 * @param steps what a curve must cover, if the answers are curves
 */
public record AnswerReader(InputSpace space, List<String> columns, Optional<Steps> steps) {
  /** Inputs that come back may have been rounded by so much, in scaled units. */
  private static final double ROUNDING = 0.01;

  /** Returns the names of the entries of a row. */
  public List<String> names() {
    return Stream.concat(steps.map(Steps::column).stream(), columns.stream()).toList();
  }

  /**
   * Returns the answers in a program's output, in the order of its points. It may have stopped
   * early.
   *
   * @throws InputException if that is no table of these columns, or has other points
   */
  public List<Answer> inOrder(Table table, Points asked) {
    List<int[]> runs = runs(table);
    if (runs.size() > asked.size()) {
      throw miscounted(table, runs.size(), asked.size());
    }
    for (int run = 0; run < runs.size() && asked.size() > 1 && hasInputs(table); run++) {
      Optional<double[]> point = point(table, runs.get(run)[0]);
      if (point.isPresent() && distance(point.get(), asked.row(run)) > ROUNDING) {
        if (nearest(point.get(), asked).isEmpty()) {
          // It writes its inputs in another form, which tells nothing of their order.
          break;
        }
        throw new InputException(
            "%s: row %s has the inputs of another point, but the rows must keep their order"
                .formatted(table.location(), runs.get(run)[0] + 1));
      }
    }
    return runs.stream().map(rows -> answer(table, rows)).toList();
  }

  /** Returns the error for a table with too many or too few runs. */
  public InputException miscounted(Table table, int found, int asked) {
    return new InputException(
        "%s: has %s for %s"
            .formatted(
                table.location(),
                Words.count(found, steps.isPresent() ? "curve" : "row"),
                Words.count(asked, "point")));
  }

  /**
   * The points that a person may answer.
   *
   * @param ids their cells in the further columns that went with them, by column
   * @param waiting the indices of those that are still waited for
   */
  public record Asked(Points points, Map<String, List<String>> ids, List<Integer> waiting) {}

  /**
   * Returns the answers that a person has given to some points, by their index. With the inputs or
   * an id, they may come in any order, and be only some. A run whose responses are all empty is yet
   * to come.
   */
  public Map<Integer, Answer> inAnyOrder(Table table, Asked asked) {
    List<int[]> runs = runs(table);
    IntUnaryOperator pointOfRun = matching(table, runs, asked);
    Map<Integer, Answer> answers = new TreeMap<>();
    for (int run = 0; run < runs.size(); run++) {
      int[] rows = runs.get(run);
      int index = pointOfRun.applyAsInt(run);
      for (int row : rows) {
        names().forEach(name -> requireNumberOrGap(table, row, table.column(name)));
      }
      boolean empty =
          Arrays.stream(rows)
              .allMatch(
                  row ->
                      columns.stream()
                          .allMatch(name -> table.text(row, table.column(name)).isEmpty()));
      if (!empty && answers.put(index, answer(table, rows)) != null) {
        throw table.problem(rows[0], 0, "this row repeats the point of an earlier one.");
      }
    }
    return answers;
  }

  /** Goes by the inputs, or else by a column that tells the points apart, or else by the order. */
  private IntUnaryOperator matching(Table table, List<int[]> runs, Asked asked) {
    String unknown = "this row is at none of the points that were asked for.";
    if (hasInputs(table)) {
      Points given = space.reader().read(table);
      int input = table.column(space.names().get(0));
      return run ->
          nearest(given.row(runs.get(run)[0]), asked.points)
              .orElseThrow(() -> table.problem(runs.get(run)[0], input, unknown));
    }
    for (Map.Entry<String, List<String>> ids : asked.ids.entrySet()) {
      List<String> cells = ids.getValue();
      if (table.find(ids.getKey()).isPresent() && Set.copyOf(cells).size() == cells.size()) {
        int column = table.column(ids.getKey());
        return run ->
            Optional.of(cells.indexOf(table.text(runs.get(run)[0], column)))
                .filter(index -> index >= 0)
                .orElseThrow(() -> table.problem(runs.get(run)[0], column, unknown));
      }
    }
    if (space.names().stream().anyMatch(name -> table.find(name).isPresent())) {
      // With only some of the inputs, the rows may have been sorted by one.
      space.names().forEach(table::column);
    }
    if (runs.size() != asked.waiting.size()) {
      throw new InputException(
          miscounted(table, runs.size(), asked.waiting.size()).getMessage()
              + ". Give all of them in order, or add the columns of the inputs");
    }
    return asked.waiting::get;
  }

  /** A typing error must be mended, and not be stored as a failed run. */
  private static void requireNumberOrGap(Table table, int row, int column) {
    String cell = table.text(row, column);
    if (!CellText.isMissing(cell) && !cell.matches("(?i)[-+]?inf(inity)?|failed")) {
      table.number(row, column);
    }
  }

  private boolean hasInputs(Table table) {
    return space.names().stream().allMatch(name -> table.find(name).isPresent());
  }

  private Optional<double[]> point(Table table, int row) {
    try {
      return Optional.of(space.reader().read(table.rows(new long[] {row})).row(0));
    } catch (InputException inAnotherForm) {
      return Optional.empty();
    }
  }

  private Optional<Integer> nearest(double[] point, Points asked) {
    double[] distances =
        IntStream.range(0, asked.size())
            .mapToDouble(row -> distance(point, asked.row(row)))
            .toArray();
    return Optional.of(Vectors.argMin(distances)).filter(row -> distances[row] <= ROUNDING);
  }

  private double distance(double[] x, double[] y) {
    double[] scales = space.distribution().scales();
    return IntStream.range(0, x.length)
        .mapToDouble(j -> Math.abs(x[j] - y[j]) / scales[j])
        .max()
        .orElseThrow();
  }

  /** A new curve starts where the step does not go on, or the inputs change. */
  private List<int[]> runs(Table table) {
    names().forEach(table::column);
    double[] along =
        steps
            .map(all -> table.numbersOrNaN(table.column(all.column())))
            .orElseGet(() -> new double[table.rowCount()]);
    int[] inputs = space.names().stream().flatMapToInt(name -> table.find(name).stream()).toArray();
    int[] starts =
        IntStream.rangeClosed(0, along.length)
            .filter(
                row ->
                    row == 0
                        || row == along.length
                        || !(along[row] > along[row - 1])
                        || Arrays.stream(inputs)
                            .anyMatch(j -> !table.text(row, j).equals(table.text(row - 1, j))))
            .toArray();
    return IntStream.range(1, starts.length)
        .mapToObj(k -> IntStream.range(starts[k - 1], starts[k]).toArray())
        .toList();
  }

  private Answer answer(Table table, int[] rows) {
    List<String> names = names();
    Table own = table.rows(Arrays.stream(rows).asLongStream().toArray());
    double[][] values =
        names.stream().map(name -> own.numbersOrNaN(own.column(name))).toArray(double[][]::new);
    for (int k = values.length - 1; k >= 0; k--) {
      for (int row = 0; row < rows.length; row++) {
        if (!Double.isFinite(values[k][row])) {
          String cell = own.text(row, own.column(names.get(k)));
          return Answer.failed(
              "%s is %s"
                  .formatted(
                      names.get(k),
                      cell.isEmpty()
                          ? "empty"
                          : cell.matches("[-+\\w]{1,12}") ? cell : CellText.show(cell)));
        }
      }
    }
    return steps
        .filter(all -> !all.areCoveredBy(values[0]))
        .map(
            all ->
                Answer.failed(
                    "the curve has %s only from %s to %s"
                        .formatted(
                            all.column(),
                            Words.exact(values[0][0]),
                            Words.exact(values[0][rows.length - 1]))))
        .orElseGet(() -> new Answer(List.of(Matrices.transpose(values)), ""));
  }

  /** Returns the runs at some points. */
  public RunSet gather(String name, Points points, List<Answer> answers, JobContext context) {
    double[] gaps = Vectors.filled(names().size(), Double.NaN);
    List<Answer> filled =
        answers.stream()
            .map(answer -> answer.hasFailed() ? new Answer(List.<double[]>of(gaps), "") : answer)
            .toList();
    IntFunction<double[]> column =
        k -> filled.stream().flatMapToDouble(answer -> Arrays.stream(answer.column(k))).toArray();
    Map<String, double[]> values = new HashMap<>();
    columns.forEach(each -> values.put(each, column.apply(names().lastIndexOf(each))));
    int[] pointOfRow =
        IntStream.range(0, filled.size())
            .flatMap(run -> filled.get(run).rows().stream().mapToInt(row -> run))
            .toArray();
    RunRows rows =
        new RunRows(
            name,
            points,
            pointOfRow,
            steps.isPresent() ? column.apply(0) : new double[0],
            values,
            columns);
    return steps.map(all -> all.gather(rows, true, context)).orElseGet(rows::asRuns);
  }
}
