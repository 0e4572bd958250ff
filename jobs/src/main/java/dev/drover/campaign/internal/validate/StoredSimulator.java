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
import java.util.function.BiConsumer;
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
  private final Optional<BiConsumer<List<Order>, Integer>> program;
  private final int stored;
  private final List<List<String>> cells = new ArrayList<>();
  private List<Order> waiting = List.of();

  /**
   * Takes in the results that the user has put in the folder. The program, if there is one, makes
   * and stores runs, given the first number of their batch.
   */
  StoredSimulator(
      ValidationFolder folder,
      RunStore store,
      PredictedPoints pool,
      Optional<BiConsumer<List<Order>, Integer>> program) {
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
    List<Integer> asked =
        folder.waiting().stream()
            .filter(number -> number <= planned.length)
            .map(number -> number - 1)
            .toList();
    if (asked.isEmpty()) {
      throw new InputException(
          file + " is there, but no points are waiting for results: move it away");
    }
    Map<Integer, Answer> answers =
        new TreeMap<>(pool.truth().inAnyOrder(Table.read(file), pool.asked(planned, asked)));
    answers.forEach((run, answer) -> requireAsStored(file, run + 1, planned[run], answer));
    answers.keySet().removeIf(run -> store.has(planned[run]));
    if (!answers.isEmpty()) {
      store.store(
          pool,
          answers.keySet().stream()
              .map(run -> new Order(run + 1, planned[run], List.of()))
              .toList(),
          List.copyOf(answers.values()));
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

  /** A sheet that grows may repeat earlier results, but not revise them. */
  private void requireAsStored(Location file, int number, int point, Answer given) {
    if (store.has(point)
        && !Arrays.deepEquals(
            store.answers(pool, new int[] {point}).get(0).rows().toArray(),
            given.rows().toArray())) {
      throw new InputException(
          "%s has another result for run %s than is stored: take that row out, or if the run had failed, add --retry-failed"
              .formatted(file, number));
    }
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
      program.orElseThrow().accept(missing, first + 1);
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
