package dev.drover.assess.internal;

import dev.drover.kriging.internal.SquaredErrorKernel;
import dev.drover.linalg.internal.Cholesky;
import dev.drover.points.Points;
import dev.drover.points.internal.PointKey;
import dev.drover.points.internal.Tiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The equations (13) of Pronzato and Rendas (2021) for the weights of one test design, factorised
 * and ready for any estimate of their right-hand side.
 *
 * <p>Two kinds of test point would make the matrix singular. Repeats share one weight equally. A
 * point on a training point, whose error the model says is zero, gets weight 0.
 */
public final class WeightSystem {
  /** A variance below this many times its own rounding noise counts as zero. */
  private static final double LEAST_SIGNAL = 100;

  private final int size;
  private final List<List<Integer>> groups;
  private final double[] scales;
  private final Cholesky factor;

  /** Sets up the equations for test points that the kernel's covariance has embedded. */
  public WeightSystem(SquaredErrorKernel kernel, Tiles test, int dimension) {
    double[] variances = kernel.covariance().variances(test);
    double[] noise = kernel.covariance().noise(test);
    Map<PointKey, List<Integer>> repeats = new LinkedHashMap<>();
    for (int i = 0; i < test.size(); i++) {
      if (variances[i] > LEAST_SIGNAL * noise[i]) {
        repeats
            .computeIfAbsent(new PointKey(test.row(i), dimension), key -> new ArrayList<>())
            .add(i);
      }
    }
    size = test.size();
    groups = List.copyOf(repeats.values());
    int[] leaders = groups.stream().mapToInt(group -> group.get(0)).toArray();
    Tiles distinct = Points.wrap(test).rows(leaders).tiles();

    // The variances span orders of magnitude, so the matrix is scaled to a unit diagonal.
    scales = Arrays.stream(kernel.diagonal(distinct)).map(value -> 1 / Math.sqrt(value)).toArray();
    double[] matrix = kernel.matrix(distinct);
    for (int i = 0; i < matrix.length; i++) {
      matrix[i] *= scales[i / scales.length] * scales[i % scales.length];
    }
    factor = Cholesky.of(matrix, scales.length);
  }

  /** Returns the weights, given the kernel's potential at each test point. */
  public double[] solve(double[] potentials) {
    double[] right = new double[scales.length];
    Arrays.setAll(right, g -> scales[g] * potentials[groups.get(g).get(0)]);
    double[] solution = factor.solve(right);
    double[] weights = new double[size];
    for (int g = 0; g < solution.length; g++) {
      for (int row : groups.get(g)) {
        weights[row] = scales[g] * solution[g] / groups.get(g).size();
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
