package dev.drover.split.internal;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.util.MathArrays;

/**
 * Groups of rows that must stay in one part. Each is split as one point, at the mean of its rows.
 * Then whole groups change sides until the test set has as nearly the wanted rows as they allow.
 */
public final class RowGroups {
  /** A smaller gain in rows could cycle. */
  private static final double ROUNDING = 1e-6;

  private final int[][] members;
  private final Categories strata;

  /** Takes the group and the stratum of each row. A group belongs to the rarest stratum in it. */
  public RowGroups(Categories groups, Categories strataOfRows) {
    Comparator<Integer> rarity =
        Comparator.comparingInt(strataOfRows::size).thenComparingInt(level -> level);
    this.members = groups.rows();
    this.strata =
        Categories.of(
            Arrays.stream(members)
                .mapToLong(
                    rows ->
                        Arrays.stream(rows).mapToObj(strataOfRows::level).min(rarity).orElseThrow())
                .toArray());
  }

  /** Returns the stratum of each group. */
  public Categories strata() {
    return strata;
  }

  /** Returns the groups as points, with their size as a further axis. */
  public Space of(Space rows) {
    double[] sizes = Arrays.stream(members).mapToDouble(group -> group.length).toArray();
    return new Space(members.length, rows.axes().stream().map(this::means).toList())
        .with(new NumericColumn(sizes).axes());
  }

  private Coordinate means(Coordinate axis) {
    double[] means =
        Arrays.stream(members)
            .mapToDouble(rows -> Arrays.stream(rows).mapToDouble(axis::at).sum() / rows.length)
            .toArray();
    return group -> means[group];
  }

  /**
   * Returns the rows of some groups, after the exchanges that bring them nearer to a share of all.
   */
  public BitSet rows(BitSet groups, double share, RandomGenerator random) {
    BitSet tested = (BitSet) groups.clone();
    double lacking = 0;
    for (int[] stratum : strata.rows()) {
      MathArrays.shuffle(stratum, random);
      for (int group : stratum) {
        lacking += (share - (tested.get(group) ? 1 : 0)) * members[group].length;
      }
      lacking = exchange(stratum, tested, lacking);
    }
    BitSet rows = new BitSet();
    tested.stream().flatMap(group -> Arrays.stream(members[group])).forEach(rows::set);
    return rows;
  }

  /** Makes the best move or swap while one helps, and returns how many rows are still lacking. */
  private double exchange(int[] stratum, BitSet tested, double wanted) {
    Side test = new Side();
    Side train = new Side();
    Arrays.stream(stratum).forEach(group -> (tested.get(group) ? test : train).add(group));
    double lacking = wanted;
    while (true) {
      int count = tested.cardinality();
      int bestOut = 0;
      int bestIn = 0;
      for (int out : test.groups.keySet()) {
        for (int in : train.sizesAround(lacking + out)) {
          boolean empties = (in == 0 && count == 1) || (out == 0 && count == members.length - 1);

          if (!empties
              && Math.abs(lacking + out - in) < Math.abs(lacking + bestOut - bestIn) - ROUNDING) {
            bestOut = out;
            bestIn = in;
          }
        }
      }
      if (bestOut == bestIn) {
        return lacking;
      }
      test.give(bestOut, train, tested);
      train.give(bestIn, test, tested);
      lacking += bestOut - bestIn;
    }
  }

  /** The groups of a stratum in one part, by their size. The size 0 stands for no group. */
  private final class Side {
    private final NavigableMap<Integer, Deque<Integer>> groups =
        new TreeMap<>(Map.of(0, new ArrayDeque<>()));

    void add(int group) {
      groups.computeIfAbsent(members[group].length, size -> new ArrayDeque<>()).add(group);
    }

    List<Integer> sizesAround(double size) {
      int below = (int) Math.floor(size);
      return Stream.of(groups.floorKey(below), groups.higherKey(below))
          .filter(Objects::nonNull)
          .toList();
    }

    void give(int size, Side other, BitSet tested) {
      if (size > 0) {
        Deque<Integer> ofSize = Objects.requireNonNull(groups.get(size));
        int group = ofSize.remove();
        if (ofSize.isEmpty()) {
          groups.remove(size);
        }
        other.add(group);
        tested.flip(group);
      }
    }
  }
}
