package dev.drover.select;

import dev.drover.testing.Naive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Every rule straight from its definition, on a full kernel matrix: greedy rules try each candidate
 * and compute the discrepancy, and step lengths come from the parabola through three values of it.
 *
 * <p>Points are indices into the matrix: the starting design, then the candidates, then at most one
 * idle point, whose kernel values are zero.
 */
final class BruteForce {
  private final double[][] kernel;
  private final double[] potential;
  private final Rule rule;
  private final int start;
  private final int idle;
  private final List<Integer> support = new ArrayList<>();
  private final List<Integer> kept = new ArrayList<>();
  private double[] weights;
  private int steps;
  private boolean justIdled;

  /** Pass −1 for {@code idle} if there is no idle point. */
  BruteForce(double[][] kernel, double[] potential, Rule rule, int start, int idle) {
    this.kernel = kernel;
    this.potential = potential;
    this.rule = rule;
    this.start = start;
    this.idle = idle;
    IntStream.range(0, start).forEach(support::add);
    steps = start;
    weights = new double[potential.length];
    Arrays.fill(weights, 0, start, 1.0 / start);
    if (start > 0 && refits()) {
      weights = optimalWeights(support);
    }
  }

  BruteForce pick(int size) {
    while (kept.size() < size) {
      int best =
          IntStream.range(start, potential.length)
              .filter(point -> point == idle ? mayIdle() : !support.contains(point))
              .boxed()
              .min(Comparator.comparingDouble(this::score))
              .orElseThrow();
      if (!support.contains(best)) {
        support.add(best);
      }
      justIdled = best == idle;
      if (!justIdled) {
        kept.add(best);
      }
      weights = refits() ? optimalWeights(support) : step(best);
      steps++;
    }
    return this;
  }

  long[] rows() {
    return kept.stream().mapToLong(point -> point - start).toArray();
  }

  double[] weights() {
    return kept.stream().mapToDouble(point -> weights[point]).toArray();
  }

  double excess() {
    return excess(weights);
  }

  private boolean refits() {
    return rule == Rule.MIN_NORM || rule == Rule.FREE_WEIGHTS || rule == Rule.QUADRATURE;
  }

  private boolean mayIdle() {
    return switch (rule) {
      case HERDING, GREEDY_MMD -> true;
      case OPTIMAL_STEP, VERTEX_EXCHANGE -> !justIdled;
      case MIN_NORM, QUADRATURE -> !support.contains(idle);
      case FREE_WEIGHTS, SUPPORT_POINTS, FSSF, COFFEE_HOUSE -> false;
    };
  }

  private double score(int point) {
    if (rule == Rule.GREEDY_MMD) {
      return excess(towards(point, 1.0 / (steps + 1)));
    }
    if (rule == Rule.QUADRATURE) {
      List<Integer> larger = new ArrayList<>(support);
      larger.add(point);
      return excess(optimalWeights(larger));
    }
    return Naive.dot(kernel[point], weights) - potential[point];
  }

  private double[] step(int point) {
    if (steps == 0 || rule == Rule.HERDING || rule == Rule.GREEDY_MMD) {
      return towards(point, 1.0 / (steps + 1));
    }
    if (rule == Rule.OPTIMAL_STEP) {
      return towards(point, lowest(i -> excess(towards(point, i)), 1));
    }
    Integer donor =
        support.stream()
            .filter(i -> weights[i] > 0)
            .max(Comparator.comparingDouble(this::score))
            .orElseThrow();
    double step = lowest(i -> excess(exchanged(donor, point, i)), weights[donor]);
    if (step == weights[donor]) {
      kept.remove(donor);
    }
    return exchanged(donor, point, step);
  }

  private static double lowest(IntToDoubleFunction parabola, double most) {
    double left = parabola.applyAsDouble(-1);
    double right = parabola.applyAsDouble(1);
    double vertex = (left - right) / (2 * (left + right - 2 * parabola.applyAsDouble(0)));
    return Math.max(0, Math.min(vertex, most));
  }

  private double[] towards(int point, double step) {
    double[] moved = Arrays.stream(weights).map(weight -> (1 - step) * weight).toArray();
    moved[point] += step;
    return moved;
  }

  private double[] exchanged(int donor, int point, double step) {
    double[] moved = weights.clone();
    moved[donor] -= step;
    moved[point] += step;
    return moved;
  }

  /** Solves the normal equations, bordered by the constraint on the sum where there is one. */
  private double[] optimalWeights(List<Integer> points) {
    int size = points.size();
    int order = rule == Rule.FREE_WEIGHTS ? size : size + 1;
    double[][] matrix = new double[order][order];
    double[] right = new double[order];
    for (int i = 0; i < order; i++) {
      right[i] = i < size ? potential[points.get(i)] : 1;
      for (int j = 0; j < order; j++) {
        boolean inside = i < size && j < size;
        matrix[i][j] =
            inside ? kernel[points.get(i)][points.get(j)] : Integer.signum(Math.abs(i - j));
      }
    }
    double[] solution = Naive.solve(matrix, right);
    double[] all = new double[potential.length];
    IntStream.range(0, size).forEach(i -> all[points.get(i)] = solution[i]);
    return all;
  }

  private double excess(double[] measure) {
    return IntStream.range(0, measure.length)
        .filter(i -> measure[i] != 0)
        .mapToDouble(i -> measure[i] * (Naive.dot(kernel[i], measure) - 2 * potential[i]))
        .sum();
  }
}
