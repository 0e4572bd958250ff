package dev.drover.linalg.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Minimises gᵀ δ + δᵀ H δ / 2 over the changes δ that keep weights on the simplex, by an active-set
 * method that starts at those weights. A weight joins or leaves the free set in O(m²).
 */
public final class SimplexQuadratic {
  /** This share is added to the diagonal, since neighbouring candidates are nearly dependent. */
  private static final double RIDGE = 1e-9;

  private static final int MAX_STEPS_PER_WEIGHT = 8;
  private static final int MAX_ROUNDS = 20;

  private final double[][] hessian;
  private final double[] weights;
  private final double[] gradient;
  private final double leastRidge;

  /** The free weights, and a row of the Cholesky factor of H for each. */
  private final int[] free;

  private final double[][] factor;
  private int count;

  private SimplexQuadratic(double[][] hessian, double[] gradient, double[] start) {
    this.hessian = hessian;
    this.gradient = gradient.clone();
    weights = start.clone();
    free = new int[start.length];
    factor = new double[start.length][];
    double diagonal = 0;
    for (int i = 0; i < start.length; i++) {
      diagonal += start[i] * hessian[i][i];
    }
    leastRidge = RIDGE * diagonal + Double.MIN_NORMAL;
  }

  /** Returns the changed weights. Those that have left the support are exactly 0. */
  public static double[] minimise(double[][] hessian, double[] gradient, double[] start) {
    SimplexQuadratic search = new SimplexQuadratic(hessian, gradient, start);
    IntStream.range(0, start.length).filter(i -> start[i] > 0).forEach(search::release);
    int joined = -1;
    for (int step = 0; step < MAX_STEPS_PER_WEIGHT * start.length; step++) {
      int blocking = search.advance();
      if (blocking >= 0) {
        if (search.free[blocking] == joined) {
          // Only rounding turns back a weight that has just been freed.
          break;
        }
        search.hold(blocking);
        joined = -1;
      } else {
        joined = search.mostWanted();
        if (joined < 0) {
          break;
        }
        search.release(joined);
      }
    }
    return search.weights;
  }

  /**
   * Returns the weights that minimise wᵀ K w, for a positive semi-definite K. It starts from the
   * best single weight. The ridge only shortens a step, so it steps again until nothing is gained.
   */
  public static double[] leastEnergy(double[][] matrix) {
    double[] weights = new double[matrix.length];
    double[] diagonal = new double[matrix.length];
    Arrays.setAll(diagonal, i -> matrix[i][i]);
    weights[Vectors.argMin(diagonal)] = 1;
    double[] potentials = Matrices.combination(weights, matrix);
    for (int round = 0; round < MAX_ROUNDS; round++) {
      double[] next = minimise(matrix, potentials, weights);
      double[] nextPotentials = Matrices.combination(next, matrix);
      if (!(Vectors.dot(next, nextPotentials) < Vectors.dot(weights, potentials))) {
        break;
      }
      weights = next;
      potentials = nextPotentials;
    }
    return weights;
  }

  private double ridge(int index) {
    return Math.max(leastRidge, RIDGE * hessian[index][index]);
  }

  /** Moves towards the minimum over the free weights, and returns the place of one that hit 0. */
  private int advance() {
    int[] members = Arrays.copyOf(free, count);
    double[] pull = forward(Matrices.entries(gradient, members));
    double[] ones = forward(Vectors.filled(count, 1));
    double level = Vectors.dot(ones, pull) / Vectors.dot(ones, ones);
    double[] change = backward(Vectors.linear(level, ones, -1, pull));
    double length = 1;
    int blocking = -1;
    for (int k = 0; k < count; k++) {
      if (weights[free[k]] + length * change[k] < 0) {
        length = -weights[free[k]] / change[k];
        blocking = k;
      }
    }
    for (int k = 0; k < count; k++) {
      int index = free[k];
      weights[index] = k == blocking ? 0 : Math.max(0, weights[index] + length * change[k]);
      Matrices.addScaled(length * change[k], hessian[index], gradient);
      gradient[index] += length * change[k] * ridge(index);
    }
    return blocking;
  }

  /** Returns the held weight whose slope lies farthest below that of every free one, if any. */
  private int mostWanted() {
    double lowest = Arrays.stream(free, 0, count).mapToDouble(i -> gradient[i]).min().orElseThrow();
    int best = -1;
    for (int i = 0; i < gradient.length; i++) {
      if (gradient[i] < lowest) {
        lowest = gradient[i];
        best = i;
      }
    }
    return best;
  }

  private void release(int index) {
    double[] row = forward(Matrices.entries(hessian[index], Arrays.copyOf(free, count)));
    double pivot = Math.max(0, hessian[index][index] - Vectors.dot(row, row)) + ridge(index);
    factor[count] = Vectors.concat(row, Math.sqrt(pivot));
    free[count++] = index;
  }

  /** Takes a row out of the factor, and makes the later ones triangular again by rotations. */
  private void hold(int place) {
    count--;
    System.arraycopy(free, place + 1, free, place, count - place);
    System.arraycopy(factor, place + 1, factor, place, count - place);
    double[] cosines = new double[count];
    double[] sines = new double[count];
    for (int i = place; i < count; i++) {
      double[] row = factor[i];
      double carried = row[place];
      for (int k = place; k < i; k++) {
        row[k] = cosines[k] * carried + sines[k] * row[k + 1];
        carried = cosines[k] * row[k + 1] - sines[k] * carried;
      }
      row[i] = StrictMath.hypot(carried, row[i + 1]);
      cosines[i] = carried / row[i];
      sines[i] = row[i + 1] / row[i];
    }
  }

  private double[] forward(double[] x) {
    for (int i = 0; i < count; i++) {
      x[i] = (x[i] - Vectors.dot(factor[i], x, i)) / factor[i][i];
    }
    return x;
  }

  private double[] backward(double[] x) {
    for (int i = count - 1; i >= 0; i--) {
      double[] row = factor[i];
      double solved = x[i] / row[i];
      x[i] = solved;
      for (int j = 0; j < i; j++) {
        x[j] -= solved * row[j];
      }
    }
    return x;
  }
}
