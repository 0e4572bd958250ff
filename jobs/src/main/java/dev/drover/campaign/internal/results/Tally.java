package dev.drover.campaign.internal.results;

import dev.drover.campaign.Statistics;
import dev.drover.campaign.internal.plan.GridCell;
import dev.drover.campaign.internal.plan.Plan;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The statistics of the first replications of one cell, whose draws stay in the spool. */
public final class Tally {
  /**
   * The rows with the same labels in all of a cell's replications.
   *
   * @param replications how many have the row
   * @param statistics one for each of the layout's numbers
   */
  public record Line(
      Tally tally, List<String> labels, int replications, List<Statistics> statistics) {
    Series series(int column) {
      return tally.series(labels, column);
    }
  }

  /**
   * What some consecutive replications have.
   *
   * @param rows how many have each, in the order of appearance
   */
  private record Census(
      int cell,
      int count,
      int failed,
      Map<List<String>, Integer> rows,
      @Nullable Replication firstSuccess,
      @Nullable Replication firstFailure)
      implements Serializable {
    static Census of(Stretch stretch) {
      List<Replication> all = stretch.replications();
      Map<List<String>, Integer> rows = new LinkedHashMap<>();
      all.forEach(
          replication ->
              replication.rows().forEach(row -> rows.merge(row.labels(), 1, Integer::sum)));
      return new Census(
          stretch.index(),
          all.size(),
          (int) all.stream().filter(Replication::failed).count(),
          rows,
          all.stream().filter(one -> !one.failed()).findFirst().orElse(null),
          all.stream().filter(Replication::failed).findFirst().orElse(null));
    }

    /** Uses this one up. */
    Census followedBy(Census next) {
      next.rows.forEach((labels, more) -> rows.merge(labels, more, Integer::sum));
      return new Census(
          cell,
          count + next.count,
          failed + next.failed,
          rows,
          firstSuccess != null ? firstSuccess : next.firstSuccess,
          firstFailure != null ? firstFailure : next.firstFailure);
    }
  }

  private final Spool spool;
  private final GridCell cell;
  private final Census census;
  private final Map<List<String>, double[]> first = new HashMap<>();
  private final List<Line> lines = new ArrayList<>();

  private Tally(Spool spool, GridCell cell, Census census) {
    this.spool = spool;
    this.cell = cell;
    this.census = census;
    if (census.firstSuccess != null) {
      census.firstSuccess.rows().forEach(row -> first.put(row.labels(), row.numbers()));
    }
  }

  /** Reads so many first replications of some cells, which go by their index. */
  public static List<Tally> of(Plan plan, Spool spool, SortedMap<Integer, Integer> counts) {
    Map<Integer, Census> censuses = new TreeMap<>();
    spool.read(counts, Census::of, part -> censuses.merge(part.cell, part, Census::followedBy));
    if (censuses.values().stream().mapToLong(Census::count).sum()
        < counts.values().stream().mapToLong(count -> count).sum()) {
      throw new UncheckedIOException(
          new IOException(
              "stored replications have gone from the folder; the same command computes them again"));
    }
    List<Tally> tallies =
        censuses.values().stream()
            .map(census -> new Tally(spool, plan.cells().get(census.cell), census))
            .toList();
    int width = plan.schema().numbers().size();
    Iterator<DrawSummary> summaries =
        spool
            .summarise(tallies.stream().flatMap(tally -> tally.allSeries(width)).toList())
            .iterator();
    for (Tally tally : tallies) {
      tally.census.rows.forEach(
          (labels, replications) ->
              tally.lines.add(
                  new Line(
                      tally,
                      labels,
                      replications,
                      IntStream.range(0, width)
                          .mapToObj(column -> summaries.next().published())
                          .toList())));
    }
    return tallies;
  }

  private Stream<Series> allSeries(int width) {
    return census.rows.keySet().stream()
        .flatMap(labels -> IntStream.range(0, width).mapToObj(column -> series(labels, column)));
  }

  private Series series(List<String> labels, int column) {
    return new Series(index(), count(), labels, column, null);
  }

  Spool spool() {
    return spool;
  }

  /** Returns that of the cell in its plan. */
  public int index() {
    return census.cell;
  }

  GridCell cell() {
    return cell;
  }

  public int count() {
    return census.count;
  }

  public int failed() {
    return census.failed;
  }

  public Optional<Replication> firstFailure() {
    return Optional.ofNullable(census.firstFailure);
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
