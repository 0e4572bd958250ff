package dev.drover.assess.internal.weights;

import dev.drover.kriging.internal.ConditionalKernel;
import dev.drover.kriging.internal.SquaredErrorKernel;
import dev.drover.linalg.internal.Cholesky;
import dev.drover.linalg.internal.ScaledCholesky;
import dev.drover.points.internal.PointKey;
import dev.drover.points.internal.Tiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The equations (13) of Pronzato and Rendas (2021) for the weights of one test design, factorised
 * and ready for any estimate of their right-hand side.
 *
 * <p>Two kinds of test point would make the matrix singular. Repeats share one weight equally. A
 * point on a training point, whose error is known unless there is a nugget, gets weight 0.
 */
public final class WeightSystem {
  /** A variance below this many times its own rounding noise counts as zero. */
  private static final double MIN_SIGNAL = 100;

  /**
   * The entries have lost digits to the conditioning, which shows where test points are close, as
   * along a curve.
   */
  private static final List<Double> JITTERS =
      Stream.concat(Cholesky.JITTERS.stream(), Stream.of(1e-7, 1e-6, 1e-5, 1e-4, 1e-3)).toList();

  private final int size;
  private final List<List<Integer>> groups;
  private final Entries entries;

  /** Scaled, because the variances span orders of magnitude. */
  private final ScaledCholesky factor;

  /**
   * The kernel at the first point of each group.
   *
   * @param matrix its values between different observations
   * @param excess what noise adds between an observation and itself
   */
  private record Entries(int order, double[] matrix, double[] excess) {}

  /** Sets up the equations for test points that the kernel's covariance has embedded. */
  public WeightSystem(SquaredErrorKernel kernel, Tiles test, int dimension) {
    this(
        test,
        groups(kernel.covariance(), 0, test, dimension),
        rows -> new Entries(rows.size(), kernel.matrix(rows), new double[rows.size()]));
  }

  /** Sets up the equations for test points that the kernel has embedded. */
  WeightSystem(SquareMoments kernel, Tiles test, int dimension) {
    this(
        test,
        groups(kernel.covariance(), kernel.nugget(), test, dimension),
        rows -> new Entries(rows.size(), kernel.matrix(rows), kernel.excess(rows)));
  }

  private WeightSystem(Tiles test, List<List<Integer>> groups, Function<Tiles, Entries> kernel) {
    this(test.size(), groups, kernel.apply(leaders(test, groups)));
  }

  private WeightSystem(int size, List<List<Integer>> groups, Entries entries) {
    this.size = size;
    this.groups = groups;
    this.entries = entries;
    int order = groups.size();
    double[][] matrix = new double[order][];
    for (int g = 0; g < order; g++) {
      int first = g * entries.order;
      matrix[g] = Arrays.copyOfRange(entries.matrix, first, first + order);
      matrix[g][g] += entries.excess[g] / groups.get(g).size();
    }
    factor = ScaledCholesky.of(matrix, JITTERS);
  }

  private static List<List<Integer>> groups(
      ConditionalKernel covariance, double nugget, Tiles test, int dimension) {
    double[] variances = covariance.variances(test);
    double[] rounding = covariance.noise(test);
    Map<PointKey, List<Integer>> repeats = new LinkedHashMap<>();
    for (int i = 0; i < test.size(); i++) {
      if (variances[i] + nugget > MIN_SIGNAL * rounding[i]) {
        repeats
            .computeIfAbsent(new PointKey(test.row(i), dimension), key -> new ArrayList<>())
            .add(i);
      }
    }
    return List.copyOf(repeats.values());
  }

  private static Tiles leaders(Tiles test, List<List<Integer>> groups) {
    return Tiles.of(
        test.asPoints().rows(groups.stream().mapToInt(group -> group.get(0)).toArray()));
  }

  /** Returns the equations of the first {@code count} test points alone. */
  WeightSystem first(int count) {
    if (count == size) {
      return this;
    }
    List<List<Integer>> begun =
        groups.stream()
            .takeWhile(group -> group.get(0) < count)
            .map(group -> group.stream().takeWhile(row -> row < count).toList())
            .toList();
    return new WeightSystem(count, begun, entries);
  }

  /** Returns the weights, given the kernel's potential at each test point. */
  public double[] solve(double[] potentials) {
    double[] solution =
        factor.solve(groups.stream().mapToDouble(group -> potentials[group.get(0)]).toArray());
    double[] weights = new double[size];
    for (int g = 0; g < solution.length; g++) {
      for (int row : groups.get(g)) {
        weights[row] = solution[g] / groups.get(g).size();
      }
    }
    return weights;
  }

  /** Returns the number of test points that lie on training points. */
  public int pointsOnTraining() {
    return size - groups.stream().mapToInt(List::size).sum();
  }

  /** Returns what was added to the scaled matrix's diagonal. */
  public double jitter() {
    return factor.jitter();
  }
}
