package dev.drover.split.internal;

import dev.drover.Workers;
import dev.drover.points.internal.Seeds;
import dev.drover.split.TestSize;
import dev.drover.split.internal.SplitMethod.Picks;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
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
 *
 * @param sizes the rows of each group
 * @param strata that of each group
 */
public record GroupSizes(int[] sizes, Categories strata) {
  /** A smaller gain in rows could cycle. */
  private static final double ROUNDING = 1e-6;

  /**
   * Picks groups, given their means, that have about a share of the rows. Their size is a further
   * axis.
   */
  public Picks pick(
      List<Coordinate> means, double share, SplitMethod method, long seed, Workers workers) {
    if (sizes.length < 2) {
      throw new IllegalArgumentException("all rows are in one group, which cannot be split");
    }
    Space space =
        new Space(sizes.length, means)
            .with(new NumericColumn(Arrays.stream(sizes).asDoubleStream().toArray()).axes());
    Picks picks =
        method.pick(
            space,
            space.copies(),
            strata,
            SplitMethod.testRows(TestSize.fraction(share), sizes.length),
            seed,
            workers);
    BitSet tested = picks.test();
    RandomGenerator random = Seeds.generator(Seeds.derive(seed, "groups"));
    double lacking = 0;
    for (int[] stratum : strata.rows()) {
      MathArrays.shuffle(stratum, random);
      for (int group : stratum) {
        lacking += (share - (tested.get(group) ? 1 : 0)) * sizes[group];
      }
      lacking = exchange(stratum, tested, lacking);
    }
    return picks;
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
          boolean empties = (in == 0 && count == 1) || (out == 0 && count == sizes.length - 1);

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
      groups.computeIfAbsent(sizes[group], size -> new ArrayDeque<>()).add(group);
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
