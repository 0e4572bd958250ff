package dev.drover.split.internal;

import dev.drover.distribution.Distribution;
import dev.drover.kernel.Kernel;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.PointKey;
import dev.drover.points.internal.Seeds;
import dev.drover.points.internal.Tiles;
import dev.drover.select.Candidates;
import dev.drover.select.Herding;
import dev.drover.select.Rule;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Neighbouring rows that are split on their own, wherever this is sent. It holds no record, since
 * Kryo, with which many clusters serialize, cannot read one.
 */
public final class SplitCell implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int[] rows;
  private final Points points;
  private final int[] strata;
  private final int[] quotas;
  private final long[] copies;
  private final @Nullable Rule rule;
  private final int mostSweeps;
  private final boolean isBalanced;
  private final long seed;

  /**
   * Takes each point's row in the table, stratum and set of copies, and each stratum's test rows.
   */
  SplitCell(
      int[] rows,
      Points points,
      int[] strata,
      long[] copies,
      int[] quotas,
      SplitMethod method,
      long seed) {
    this.rows = rows;
    this.points = points;
    this.strata = strata;
    this.copies = copies;
    this.quotas = quotas;
    this.rule = method.rule();
    this.isBalanced = method.isBalanced();
    this.mostSweeps = method.sweeps();
    this.seed = seed;
  }

  /** Returns the rows of the table that this cell gives to the test set. */
  public int[] testRows() {
    int size = Arrays.stream(quotas).sum();
    if (size == 0) {
      return new int[0];
    }
    RandomGenerator random = Seeds.generator(seed);
    // The points of each stratum are in random order.
    IntStream first =
        rule != null
            ? proposals(rule, size)
            : isBalanced ? balanced(size, random) : IntStream.range(0, rows.length);
    if (isBalanced && mostSweeps == 0) {
      return first.map(point -> rows[point]).toArray();
    }
    RowSwaps swaps = new RowSwaps(points, strata, quotas, twins(size));
    first.forEach(swaps::offer);
    swaps.fill();
    int sweeps = 0;
    while (sweeps < mostSweeps && swaps.sweep(random) > 0) {
      sweeps++;
    }
    return Arrays.stream(swaps.test()).map(point -> rows[point]).toArray();
  }

  private Twins twins(int size) {
    return new Twins(Categories.of(copies), size);
  }

  private IntStream balanced(int size, RandomGenerator random) {
    List<double[]> variables = rows.length > 1 ? BalancingVariables.of(points, random) : List.of();
    boolean[] isTest = CubeMethod.draw(variables, strata, quotas, random);
    twins(size).trim(isTest, strata);
    return IntStream.range(0, rows.length).filter(point -> isTest[point]);
  }

  /**
   * A rule takes a point only once. So a point whose copies earn several test rows gets all but one
   * of those outright, and the rule picks the rest.
   */
  private IntStream proposals(Rule rule, int size) {
    Map<PointKey, List<Integer>> atPoint = new LinkedHashMap<>();
    for (int i = 0; i < rows.length; i++) {
      PointKey key = new PointKey(points.row(i), points.dimension());
      atPoint.computeIfAbsent(key, unseen -> new ArrayList<>()).add(i);
    }
    int[] outright =
        atPoint.values().stream()
            .flatMap(
                same ->
                    same.stream()
                        .limit((long) same.size() * size / rows.length)
                        // The first copy is the one that the rule would pick.
                        .skip(1))
            .mapToInt(Integer::intValue)
            .toArray();
    int count = Math.min(atPoint.size(), size - outright.length);
    IntStream picked = atPoint.size() == 1 ? IntStream.of(0) : picks(rule, count);
    return IntStream.concat(Arrays.stream(outright), picked);
  }

  private IntStream picks(Rule rule, int count) {
    long[] picked =
        Herding.of(kernel(count), Distribution.ofSample(points).unscaled())
            .by(rule)
            .run(Candidates.of(points), count)
            .rows();
    return Arrays.stream(picked).mapToInt(Math::toIntExact);
  }

  /** The length scale is the spacing of the picks in a cube that has the variance of the cell. */
  private Kernel kernel(int count) {
    double[] variances = new double[points.dimension()];
    Arrays.setAll(variances, j -> Vectors.meanSquare(Vectors.centred(Tiles.of(points).column(j))));
    double edge = Math.max(Math.sqrt(12 * Vectors.mean(variances)), Math.ulp(1.0));
    return Kernel.matern32(edge * Kernel.spacing(count, points.dimension())).isotropic();
  }
}
