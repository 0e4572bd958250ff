package dev.drover.split.internal;

import dev.drover.linalg.internal.Vectors;
import dev.drover.points.internal.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.util.MathArrays;

/** Rows of a table by stratum, with the number of test rows that each stratum has to give. */
public final class RowRegion {
  private final List<Stratum> strata;

  private record Stratum(int[] rows, int quota) {}

  private RowRegion(List<Stratum> strata) {
    this.strata = strata;
  }

  /**
   * Returns a whole table, with quotas in proportion to the strata. The rows of each stratum are
   * shuffled, so that no tie is ever settled by the order of the file, which may follow the
   * response.
   */
  public static RowRegion of(Categories levels, int testSize, long seed) {
    RandomGenerator random = Seeds.generator(seed);
    int[][] rows = levels.rows();
    long total = Arrays.stream(rows).mapToLong(members -> members.length).sum();
    int[] order = MathArrays.natural(rows.length);
    MathArrays.shuffle(order, random);
    // Rounding in order of size gives the small strata, taken together, their share too.
    List<int[]> bySize =
        Arrays.stream(order)
            .mapToObj(level -> rows[level])
            .sorted(Comparator.comparingInt(members -> members.length))
            .toList();
    Rounding rounding = new Rounding();
    List<Stratum> strata = new ArrayList<>();
    for (int[] members : bySize) {
      MathArrays.shuffle(members, random);
      strata.add(new Stratum(members, rounding.share(testSize, members.length, total)));
    }
    return new RowRegion(strata);
  }

  /** Returns the same with a given quota for each level. */
  public static RowRegion of(Categories levels, IntUnaryOperator quotas, long seed) {
    RandomGenerator random = Seeds.generator(seed);
    int[][] rows = levels.rows();
    List<Stratum> strata = new ArrayList<>();
    for (int level = 0; level < rows.length; level++) {
      MathArrays.shuffle(rows[level], random);
      strata.add(new Stratum(rows[level], quotas.applyAsInt(level)));
    }
    return new RowRegion(strata);
  }

  /** Returns a random test set that meets the quotas. */
  public int[] draw() {
    return strata.stream()
        .flatMapToInt(stratum -> Arrays.stream(stratum.rows, 0, stratum.quota))
        .toArray();
  }

  /**
   * Returns the leaves of a k-d tree: {@code count} regions of equal size that share the quotas.
   */
  public List<RowRegion> cut(Space space, Categories copies, int count) {
    if (count == 1) {
      return List.of(this);
    }
    int[] counts = {count / 2, count - count / 2};
    List<RowRegion> halves = halve(space, copies, (double) counts[0] / count);
    return IntStream.range(0, 2)
        .parallel()
        .mapToObj(i -> halves.get(i).cut(space, copies, counts[i]))
        .flatMap(List::stream)
        .toList();
  }

  /** Cuts across the widest axis, with the given share of the rows on the lower side. */
  private List<RowRegion> halve(Space space, Categories copies, double share) {
    int[] rows = rows();
    double[] values =
        Arrays.stream(rows).mapToDouble(space.axes().get(space.widest(rows))::at).toArray();
    boolean[] isLow = lowest(values, i -> copies.level(rows[i]), (int) (share * rows.length));
    Rounding rounding = new Rounding();
    List<Stratum> lower = new ArrayList<>();
    List<Stratum> upper = new ArrayList<>();
    int start = 0;
    for (Stratum stratum : strata) {
      int end = start + stratum.rows.length;
      int[] low = IntStream.range(start, end).filter(i -> isLow[i]).map(i -> rows[i]).toArray();
      int[] high = IntStream.range(start, end).filter(i -> !isLow[i]).map(i -> rows[i]).toArray();
      int quota = rounding.share(stratum.quota, low.length, stratum.rows.length);
      lower.add(new Stratum(low, quota));
      upper.add(new Stratum(high, stratum.quota - quota));
      start = end;
    }
    return Stream.of(lower, upper)
        .map(
            side ->
                new RowRegion(side.stream().filter(stratum -> stratum.rows.length > 0).toList()))
        .toList();
  }

  /**
   * Marks the {@code count} lowest values. Equal ones go by a key, so that copies stay together.
   */
  private static boolean[] lowest(double[] values, IntToDoubleFunction key, int count) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    double threshold = sorted[count];
    long ties = Arrays.stream(sorted, 0, count).filter(value -> value == threshold).count();
    boolean[] marks = new boolean[values.length];
    for (int i = 0; i < values.length; i++) {
      marks[i] = values[i] < threshold;
    }
    Vectors.sortedBy(IntStream.range(0, values.length).filter(i -> values[i] == threshold), key)
        .limit(ties)
        .forEach(i -> marks[i] = true);
    return marks;
  }

  /** Returns this region as a piece of work that needs nothing else. */
  public SplitCell toCell(Space space, Categories copies, SplitMethod method, long seed) {
    int[] rows = rows();
    int[] stratumOfPoint =
        IntStream.range(0, strata.size())
            .flatMap(s -> Arrays.stream(strata.get(s).rows).map(row -> s))
            .toArray();
    int[] quotas = strata.stream().mapToInt(Stratum::quota).toArray();
    long[] copyOfPoint = Arrays.stream(rows).mapToLong(copies::level).toArray();
    return new SplitCell(
        rows, space.points(rows), stratumOfPoint, copyOfPoint, quotas, method, seed);
  }

  private int[] rows() {
    return strata.stream().flatMapToInt(stratum -> Arrays.stream(stratum.rows)).toArray();
  }

  /** Rounds shares up or down so that their running sum stays within a half of the exact one. */
  private static final class Rounding {
    private double owed;

    int share(int amount, long part, long whole) {
      int share = (int) (amount * part / whole);
      owed += (double) (amount * part % whole) / whole;
      if (owed > 0.5) {
        owed--;
        return share + 1;
      }
      return share;
    }
  }
}
