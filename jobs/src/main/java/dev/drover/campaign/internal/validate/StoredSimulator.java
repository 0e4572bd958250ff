package dev.drover.campaign.internal.validate;

import dev.drover.assess.internal.runs.RunSet;
import dev.drover.campaign.internal.folder.ValidationFolder;
import dev.drover.report.internal.assess.RunTable;
import dev.drover.study.internal.JobContext;
import dev.drover.study.internal.validate.Answer;
import dev.drover.study.internal.validate.PredictedPoints;
import dev.drover.study.internal.validate.SimulatorCommand.Order;
import dev.drover.table.internal.InputException;
import dev.drover.table.internal.Location;
import dev.drover.table.internal.Table;
import dev.drover.validate.internal.Loop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The simulator as the loop of a validation sees it: a run comes from the folder if it is there,
 * and otherwise from the user's program, or from the user.
 */
final class StoredSimulator implements Loop.Simulator {
  private final ValidationFolder folder;
  private final RunStore store;
  private final PredictedPoints pool;
  private final Optional<Consumer<List<Order>>> program;
  private final int stored;
  private final List<List<String>> cells = new ArrayList<>();
  private List<Order> waiting = List.of();

  /**
   * Takes in the results that the user has put in the folder. The program, if there is one, makes
   * and stores runs.
   */
  StoredSimulator(
      ValidationFolder folder,
      RunStore store,
      PredictedPoints pool,
      Optional<Consumer<List<Order>>> program) {
    this.folder = folder;
    this.store = store;
    this.pool = pool;
    this.program = program;
    takeResults();
    this.stored = store.last();
  }

  /**
   * Their file is put away before any further point is asked for, so that it cannot be taken for
   * the results at that.
   */
  private void takeResults() {
    Location file = folder.file(ValidationFolder.RESULTS);
    if (!file.exists()) {
      return;
    }
    int[] planned = store.planned();
    List<Order> asked =
        folder.waiting().stream()
            .filter(number -> number <= planned.length)
            .map(number -> new Order(number, planned[number - 1], List.of()))
            .toList();
    if (asked.isEmpty()) {
      throw new InputException(
          file + " is there, but no points are waiting for results: move it away");
    }
    Map<Integer, Answer> answers =
        new TreeMap<>(
            pool.truth()
                .inAnyOrder(
                    Table.read(file),
                    pool.predictions()
                        .points()
                        .rows(asked.stream().mapToInt(Order::point).toArray())));
    answers.keySet().removeIf(k -> store.has(asked.get(k).point()));
    if (!answers.isEmpty()) {
      store.store(
          pool, answers.keySet().stream().map(asked::get).toList(), List.copyOf(answers.values()));
    }
    Location processes = folder.file(ValidationFolder.PROCESSES);
    IntStream.iterate(1, k -> k + 1)
        .mapToObj(k -> processes.child("results-" + k + ".csv"))
        .filter(copy -> !copy.exists())
        .findFirst()
        .orElseThrow()
        .writeText(file.readText());
    file.delete();
  }

  @Override
  public int stored() {
    return stored;
  }

  @Override
  public int[] batch(int number, Supplier<int[]> pick) {
    return store.batch(number, pick);
  }

  @Override
  public Optional<RunSet> runs(int[] points) {
    int first = cells.size();
    if (points.length > first) {
      cells.addAll(pool.cells(Arrays.copyOfRange(points, first, points.length)));
    }
    List<Order> missing =
        IntStream.range(first, points.length)
            .filter(run -> !store.has(points[run]))
            .mapToObj(run -> new Order(run + 1, points[run], cells.get(run)))
            .toList();
    if (!missing.isEmpty() && program.isEmpty()) {
      waiting = missing;
      return Optional.empty();
    }
    if (!missing.isEmpty()) {
      program.orElseThrow().accept(missing);
    }
    RunSet runs = pool.runs(points, store.answers(pool, points), JobContext.silent());
    if (points.length >= stored && points.length > 0) {
      folder.file(ValidationFolder.RUNS).write(out -> table(points, runs).write(out));
    }
    return Optional.of(runs);
  }

  /** Returns the runs at the points of the last call, or of an earlier one. */
  RunTable table(int[] points, RunSet runs) {
    return new RunTable(
        pool,
        points,
        cells.subList(0, points.length),
        store.answers(pool, points).stream().map(Answer::failure).toList(),
        runs);
  }

  /** Returns the runs that the user has yet to make. */
  List<Order> waiting() {
    return waiting;
  }
}
