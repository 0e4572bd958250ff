package dev.drover.campaign.internal.results;

import dev.drover.campaign.Statistics;
import dev.drover.campaign.internal.plan.GridCell;
import dev.drover.campaign.internal.plan.Plan;
import dev.drover.linalg.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The statistics of the first replications of one cell, whose draws stay in the spool. */
public final class Tally {
  /** The most draws in memory at once, unless one quantity alone has more. */
  private static final int MAX_DRAWS = 1 << 21;

  /**
   * The rows with the same labels in all of a cell's replications.
   *
   * @param replications how many have the row
   * @param statistics one for each of the layout's numbers
   */
  public record Line(
      Tally tally, List<String> labels, int replications, List<Statistics> statistics) {}

  private record Quantity(List<String> labels, int column) {}

  private final Spool spool;
  private final int index;
  private final GridCell cell;
  private final int count;
  private final Map<List<String>, double[]> first = new HashMap<>();
  private final List<Line> lines = new ArrayList<>();
  private int failed;
  private Optional<Replication> firstFailure = Optional.empty();

  /** Reads the replications from 1 to {@code count} of the plan's cell with the given index. */
  public Tally(Plan plan, Spool spool, int index, int count) {
    this.spool = spool;
    this.index = index;
    this.cell = plan.cells().get(index);
    this.count = count;
    Map<List<String>, Integer> rows = new LinkedHashMap<>();
    forEach(
        replication -> {
          if (replication.failed()) {
            failed++;
            firstFailure = firstFailure.or(() -> Optional.of(replication));
          } else if (replication.number() == failed + 1) {
            replication.rows().forEach(row -> first.put(row.labels(), row.numbers()));
          }
          replication.rows().forEach(row -> rows.merge(row.labels(), 1, Integer::sum));
        });
    int width = plan.schema().numbers().size();
    List<Statistics> all = summarise(List.copyOf(rows.keySet()), width);
    rows.forEach(
        (labels, replications) -> {
          int from = lines.size() * width;
          lines.add(new Line(this, labels, replications, all.subList(from, from + width)));
        });
  }

  private List<Statistics> summarise(List<List<String>> rows, int width) {
    List<Quantity> quantities =
        rows.stream()
            .flatMap(labels -> IntStream.range(0, width).mapToObj(c -> new Quantity(labels, c)))
            .toList();
    int atOnce = Math.max(1, MAX_DRAWS / count);
    List<Statistics> statistics = new ArrayList<>();
    for (int from = 0; from < quantities.size(); from += atOnce) {
      List<Quantity> some = quantities.subList(from, Math.min(from + atOnce, quantities.size()));
      Arrays.stream(draws(some)).map(Statistics::of).forEach(statistics::add);
    }
    return statistics;
  }

  /** Returns one number of a row by replication, with NaN where it is missing. */
  double[] draws(List<String> labels, int column) {
    return draws(List.of(new Quantity(labels, column)))[0];
  }

  private double[][] draws(List<Quantity> quantities) {
    double[][] draws = new double[quantities.size()][];
    Map<List<String>, List<Integer>> wanted = new HashMap<>();
    for (int i = 0; i < draws.length; i++) {
      draws[i] = Vectors.filled(count, Double.NaN);
      wanted.computeIfAbsent(quantities.get(i).labels, labels -> new ArrayList<>()).add(i);
    }
    forEach(
        replication -> {
          for (Replication.Row row : replication.rows()) {
            for (int i : wanted.getOrDefault(row.labels(), List.of())) {
              draws[i][replication.number() - 1] = row.numbers()[quantities.get(i).column];
            }
          }
        });
    return draws;
  }

  /** Reads the replications in the order of their numbers. */
  void forEach(Consumer<Replication> reader) {
    for (int number = 1; number <= count; number++) {
      reader.accept(spool.get(index, number));
    }
  }

  GridCell cell() {
    return cell;
  }

  public int count() {
    return count;
  }

  public int failed() {
    return failed;
  }

  public Optional<Replication> firstFailure() {
    return firstFailure;
  }

  /** Returns the rows in their order of appearance. */
  List<Line> lines() {
    return lines;
  }

  /** Returns the numbers of the first replication that succeeded, by their labels. */
  Map<List<String>, double[]> first() {
    return first;
  }
}
