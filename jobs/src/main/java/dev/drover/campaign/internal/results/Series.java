package dev.drover.campaign.internal.results;

import dev.drover.Workers;
import dev.drover.linalg.internal.Vectors;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One number of one row, over the first replications of a cell.
 *
 * @param subtracted another series, for the differences in the replications that both have
 */
public record Series(
    int cell, int count, List<String> labels, int column, @Nullable Series subtracted)
    implements Serializable {
  Series minus(Series other) {
    return new Series(cell, Math.min(count, other.count), labels, column, other);
  }

  /** Returns how many replications of each cell some series need. */
  public static SortedMap<Integer, Integer> counts(List<Series> all) {
    SortedMap<Integer, Integer> counts = new TreeMap<>();
    for (Series series : all) {
      series.terms().forEach(term -> counts.merge(term.cell, series.count, Math::max));
    }
    return counts;
  }

  private Stream<Series> terms() {
    return Stream.concat(Stream.of(this), Stream.ofNullable(subtracted));
  }

  /** Brings the draws of some series into this JVM. */
  static Stream<double[]> drawsOf(List<Series> all, Spool spool) {
    List<List<Piece>> pieces = all.stream().<List<Piece>>map(series -> new ArrayList<>()).toList();
    spool.read(
        counts(all),
        new Cutter(all),
        found -> Arrays.stream(found).forEach(piece -> pieces.get(piece.series).add(piece)));
    return IntStream.range(0, all.size()).mapToObj(k -> all.get(k).draws(pieces.get(k)));
  }

  /**
   * The draws of one term of a series in one stretch.
   *
   * @param series its index among those that were asked for
   */
  public record Piece(int series, boolean isSubtracted, int[] numbers, double[] values)
      implements Serializable {}

  /** Returns the draws by replication, with NaN where one is missing. */
  public double[] draws(Iterable<Piece> pieces) {
    double[] draws = Vectors.filled(count, Double.NaN);
    double[] others = Vectors.filled(subtracted == null ? 0 : count, Double.NaN);
    for (Piece piece : pieces) {
      for (int i = 0; i < piece.numbers.length && piece.numbers[i] <= count; i++) {
        (piece.isSubtracted ? others : draws)[piece.numbers[i] - 1] = piece.values[i];
      }
    }
    for (int i = 0; i < others.length; i++) {
      draws[i] -= others[i];
    }
    return draws;
  }

  /** Finds the pieces of some series in a stretch. */
  public static final class Cutter implements Workers.Task<Stretch, Piece[]> {
    private static final long serialVersionUID = 1L;

    private final Map<RowKey, List<Term>> terms = new HashMap<>();

    private record RowKey(int cell, List<String> labels) implements Serializable {}

    private record Term(int series, boolean isSubtracted, int column) implements Serializable {}

    private record Found(int number, double[] values) {}

    public Cutter(List<Series> all) {
      for (int k = 0; k < all.size(); k++) {
        add(all.get(k), k, false);
        Series subtracted = all.get(k).subtracted;
        if (subtracted != null) {
          add(subtracted, k, true);
        }
      }
    }

    private void add(Series term, int series, boolean isSubtracted) {
      terms
          .computeIfAbsent(new RowKey(term.cell, term.labels), key -> new ArrayList<>())
          .add(new Term(series, isSubtracted, term.column));
    }

    @Override
    public Piece[] apply(Stretch stretch) {
      Map<List<String>, List<Found>> rows = new HashMap<>();
      for (Replication replication : stretch.replications()) {
        for (Replication.Row row : replication.rows()) {
          rows.computeIfAbsent(row.labels(), labels -> new ArrayList<>())
              .add(new Found(replication.number(), row.numbers()));
        }
      }
      List<Piece> pieces = new ArrayList<>();
      rows.forEach(
          (labels, found) -> {
            int[] numbers = found.stream().mapToInt(Found::number).toArray();
            for (Term term : terms.getOrDefault(new RowKey(stretch.index(), labels), List.of())) {
              pieces.add(
                  new Piece(
                      term.series,
                      term.isSubtracted,
                      numbers,
                      found.stream().mapToDouble(row -> row.values[term.column]).toArray()));
            }
          });
      return pieces.toArray(Piece[]::new);
    }
  }
}
