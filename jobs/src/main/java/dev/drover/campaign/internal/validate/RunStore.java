package dev.drover.campaign.internal.validate;

import dev.drover.campaign.internal.folder.Part;
import dev.drover.campaign.internal.folder.ValidationFolder;
import dev.drover.campaign.internal.results.Replication;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.study.internal.validate.Answer;
import dev.drover.study.internal.validate.Invocation;
import dev.drover.study.internal.validate.PredictedPoints;
import dev.drover.study.internal.validate.SimulatorCommand;
import dev.drover.study.internal.validate.SimulatorCommand.Order;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The batches and the runs of a validation, as its folder keeps them. Each is a replication in a
 * {@link Part}, of the cell {@code batch} or {@code run}. The first number of each row is the index
 * of a point in the pool. A run's rows go on with the coordinates of that point, any step of a
 * curve, and the responses.
 */
final class RunStore {
  private static final String BATCH = "batch";
  private static final String RUN = ValidationFolder.RUN;
  private static final String POINT = "point";

  private final ValidationFolder folder;
  private final Map<Integer, int[]> batches = new TreeMap<>();
  private final Map<Integer, Replication> runs = new TreeMap<>();
  private int last;

  RunStore(ValidationFolder folder, Consumer<String> warnings) {
    this.folder = folder;
    folder.readParts(part -> part.replications().forEach(this::note), warnings);
  }

  private void note(Replication stored) {
    if (stored.cell().equals(BATCH)) {
      batches.put(stored.number(), stored.rows().stream().mapToInt(RunStore::point).toArray());
    } else if (stored.cell().equals(RUN) && !stored.rows().isEmpty()) {
      // A failed run may have been tried again.
      runs.merge(point(stored.rows().get(0)), stored, (one, other) -> one.failed() ? other : one);
      last = Math.max(last, stored.number());
    }
  }

  private static int point(Replication.Row row) {
    return (int) row.numbers()[0];
  }

  /** Deletes all that was stored. */
  void clear() {
    folder.clear();
    batches.clear();
    runs.clear();
    last = 0;
  }

  /** Passes over the failed runs, so that they are made again. */
  void forgetFailed() {
    runs.values().stream()
        .filter(Replication::failed)
        .forEach(
            run ->
                Invocation.forget(
                    SimulatorCommand.folderOf(
                        folder.file(ValidationFolder.PROCESSES), run.number(), run.number())));
    runs.values().removeIf(Replication::failed);
  }

  /**
   * Returns whether each stored run is at the point that the pool has for it, and has the columns
   * that are wanted now.
   */
  boolean suits(PredictedPoints pool) {
    Points points = pool.predictions().points();
    return batches.values().stream()
            .flatMapToInt(Arrays::stream)
            .allMatch(point -> point < points.size())
        && runs.entrySet().stream()
            .allMatch(
                run -> {
                  double[] numbers = run.getValue().rows().get(0).numbers();
                  return run.getKey() < points.size()
                      && numbers.length == names(pool).size()
                      && Arrays.equals(
                          Arrays.copyOfRange(numbers, 1, 1 + points.dimension()),
                          points.row(run.getKey()));
                });
  }

  private static List<String> names(PredictedPoints pool) {
    return Stream.of(
            List.of(POINT), pool.truth().space().reader().coordinateNames(), pool.truth().names())
        .flatMap(List::stream)
        .toList();
  }

  /**
   * Returns the points of a batch. New ones are stored before any is run, so that no later release
   * picks others in their place.
   */
  synchronized int[] batch(int number, Supplier<int[]> pick) {
    int[] points = batches.containsKey(number) ? batches.get(number) : pick.get();
    if (!batches.containsKey(number) && points.length > 0) {
      store(
          List.of(POINT),
          List.of(
              new Replication(
                  BATCH,
                  number,
                  0,
                  Arrays.stream(points)
                      .mapToObj(point -> new Replication.Row(List.of(), new double[] {point}))
                      .toList(),
                  "")));
    }
    return points;
  }

  /** Returns the point of each run that has been planned, in their order. */
  synchronized int[] planned() {
    return batches.values().stream().flatMapToInt(Arrays::stream).toArray();
  }

  synchronized void store(PredictedPoints pool, List<Order> orders, List<Answer> answers) {
    List<double[]> gap = List.<double[]>of(Vectors.filled(pool.truth().names().size(), Double.NaN));
    store(
        names(pool),
        IntStream.range(0, orders.size())
            .mapToObj(
                k -> {
                  Order order = orders.get(k);
                  Answer answer = answers.get(k);
                  double[] place =
                      Vectors.concat(
                          new double[] {order.point()},
                          pool.predictions().points().row(order.point()));
                  return new Replication(
                      RUN,
                      order.number(),
                      0,
                      (answer.hasFailed() ? gap : answer.rows())
                          .stream()
                              .map(
                                  row -> new Replication.Row(List.of(), Vectors.concat(place, row)))
                              .toList(),
                      answer.failure());
                })
            .toList());
  }

  private void store(List<String> numbers, List<Replication> replications) {
    folder.store(
        new Part(Part.Code.current(), List.of(), List.of(), numbers, List.of(), replications));
    replications.forEach(this::note);
  }

  synchronized boolean has(int point) {
    return runs.containsKey(point);
  }

  synchronized List<Answer> answers(PredictedPoints pool, int[] points) {
    int first = 1 + pool.predictions().points().dimension();
    return Arrays.stream(points)
        .mapToObj(point -> Objects.requireNonNull(runs.get(point)))
        .map(
            run ->
                run.failed()
                    ? Answer.failed(run.failure())
                    : new Answer(
                        run.rows().stream()
                            .map(
                                row ->
                                    Arrays.copyOfRange(row.numbers(), first, row.numbers().length))
                            .toList(),
                        ""))
        .toList();
  }

  /** Returns the highest number of a stored run. */
  synchronized int last() {
    return last;
  }

  synchronized int count() {
    return runs.size();
  }

  synchronized int failed() {
    return (int) runs.values().stream().filter(Replication::failed).count();
  }
}
