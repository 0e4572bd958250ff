package dev.drover.split.internal;

import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hipparchus.random.RandomGenerator;

/**
 * Draws a balanced sample by the cube method of Deville and Tillé (2004): each point keeps its
 * chance of being drawn, and the sample's totals of some variables are nearly their expected
 * values.
 *
 * <p>The vector of chances takes random steps of mean zero along directions that change no total,
 * each until a point's chance is 0 or 1. Only a window of points moves at a time, so the work is
 * linear in their number. When no direction is left, the variables are given up from the last. The
 * counts of the strata never are.
 */
final class CubeMethod {
  private static final double ROUNDING = 1e-9;

  private final List<double[]> variables;
  private final int[] strata;
  private final double[] chances;
  private final RandomGenerator random;

  /** The undecided points that move together. */
  private final List<Integer> window = new ArrayList<>();

  /** A basis of the steps that the window may still take. */
  private final List<double[]> directions = new ArrayList<>();

  private CubeMethod(List<double[]> variables, int[] strata, int[] quotas, RandomGenerator random) {
    int[] sizes = new int[quotas.length];
    Arrays.stream(strata).forEach(stratum -> sizes[stratum]++);
    this.variables = variables;
    this.strata = strata;
    this.chances =
        Arrays.stream(strata)
            .mapToDouble(stratum -> (double) quotas[stratum] / sizes[stratum])
            .toArray();
    this.random = random;
  }

  /**
   * Marks the points that are drawn.
   *
   * @param variables each with a value of about unit size for every point, the most important first
   * @param strata that of each point, in ascending order
   * @param quotas how many points each stratum gives
   */
  static boolean[] draw(
      List<double[]> variables, int[] strata, int[] quotas, RandomGenerator random) {
    return new CubeMethod(variables, strata, quotas, random).draw();
  }

  private boolean[] draw() {
    int kept = variables.size();
    for (int next = 0; next < chances.length; ) {
      // Half of a window's freedom goes to the variables, and the other half to steps.
      for (int room = kept + 2; room > 0 && next < chances.length; next++, room--) {
        window.add(next);
      }
      walk(kept);
    }
    while (kept > 0) {
      walk(--kept);
    }
    boolean[] drawn = new boolean[chances.length];
    for (int point = 0; point < drawn.length; point++) {
      drawn[point] = chances[point] > 0.5;
    }
    return drawn;
  }

  /** Takes all the steps that keep the strata's counts and so many of the variables' totals. */
  private void walk(int kept) {
    window.removeIf(this::isDecided);
    int[] points = window.stream().mapToInt(Integer::intValue).toArray();
    for (int i = 1; i < points.length; i++) {
      if (strata[points[i]] == strata[points[i - 1]]) {
        double[] transfer = new double[points.length];
        transfer[i] = 1;
        transfer[i - 1] = -1;
        directions.add(transfer);
      }
    }
    for (double[] variable : variables.subList(0, kept)) {
      double[] values = Matrices.entries(variable, points);
      keep(direction -> Vectors.dot(values, direction));
    }
    while (!directions.isEmpty()) {
      int decided = step(points, directions.get(directions.size() - 1));
      keep(direction -> direction[decided]);
    }
  }

  /** Narrows the directions to those on which a linear form is zero, by a step of elimination. */
  private void keep(ToDoubleFunction<double[]> form) {
    double[] values = new double[directions.size()];
    int pivot = 0;
    for (int k = 0; k < values.length; k++) {
      values[k] = form.applyAsDouble(directions.get(k));
      pivot = Math.abs(values[k]) > Math.abs(values[pivot]) ? k : pivot;
    }
    if (values.length == 0 || Math.abs(values[pivot]) <= ROUNDING) {
      return;
    }
    double[] lost = directions.get(pivot);
    for (int k = 0; k < values.length; k++) {
      if (k != pivot) {
        double[] direction = directions.get(k);
        double factor = values[k] / values[pivot];
        for (int i = 0; i < lost.length; i++) {
          direction[i] -= factor * lost[i];
        }
      }
    }
    directions.remove(pivot);
  }

  /** Moves forwards or backwards as far as possible, and returns which point stopped the move. */
  private int step(int[] points, double[] direction) {
    Reach forwards = reach(points, direction, 1);
    Reach backwards = reach(points, direction, -1);
    Reach taken =
        random.nextDouble() * (forwards.length - backwards.length) < -backwards.length
            ? forwards
            : backwards;
    for (int i = 0; i < points.length; i++) {
      chances[points[i]] += taken.length * direction[i];
    }
    return taken.stop;
  }

  /** A signed multiple of a direction, and the index of the point that it decides. */
  private record Reach(double length, int stop) {}

  private Reach reach(int[] points, double[] direction, int sign) {
    double least = Double.POSITIVE_INFINITY;
    int stop = 0;
    for (int i = 0; i < points.length; i++) {
      double speed = Math.abs(direction[i]);
      double room =
          Math.max(0, sign * direction[i] > 0 ? 1 - chances[points[i]] : chances[points[i]]);
      if (speed > ROUNDING && room < least * speed) {
        least = room / speed;
        stop = i;
      }
    }
    return new Reach(sign * least, stop);
  }

  private boolean isDecided(int point) {
    return chances[point] < ROUNDING || chances[point] > 1 - ROUNDING;
  }
}
