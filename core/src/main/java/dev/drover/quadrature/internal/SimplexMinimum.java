package dev.drover.quadrature.internal;

import dev.drover.NumericalException;
import dev.drover.linalg.internal.GrowingCholesky;
import dev.drover.linalg.internal.Vectors;
import java.util.ArrayList;
import java.util.List;

/**
 * Minimises wᵀ K w over weights that are not negative and sum to one.
 *
 * <p>Let A be K, scaled to a mean diagonal of 1, plus 1 in every entry. Then w is proportional to
 * the u ≥ 0 that minimises uᵀ A u − 2 Σ u, which the active-set method of Lawson and Hanson finds
 * in finitely many steps.
 */
public final class SimplexMinimum {
  /** A point joins the support if its potential is lower than the support's by this share. */
  private static final double TOLERANCE = 1e-10;

  private static final int MOST_STEPS_PER_POINT = 30;

  private final double[] matrix;
  private final int size;
  private final double scale;
  private final double[] masses;

  /** The points of the support, each with the factor of A on it and those before it. */
  private final List<Member> support = new ArrayList<>();

  private record Member(int point, GrowingCholesky factor, double[] whitenedOnes) {}

  private SimplexMinimum(double[] matrix, int size) {
    this.matrix = matrix;
    this.size = size;
    double diagonal = 0;
    for (int i = 0; i < size; i++) {
      diagonal += matrix[i * size + i] / size;
    }
    this.scale = diagonal > 0 ? diagonal : 1;
    this.masses = new double[size];
  }

  /** Returns the weights for a positive semi-definite matrix. */
  public static double[] of(double[] matrix, int size) {
    SimplexMinimum search = new SimplexMinimum(matrix, size);
    for (int step = 0; step < MOST_STEPS_PER_POINT * size; step++) {
      int point = search.mostWanted();
      if (point < 0) {
        return Vectors.scaled(1 / Vectors.sum(search.masses), search.masses);
      }
      search.add(point);
      search.settle();
    }
    throw new NumericalException(
        "rounding hides which of %s points carry the measure of least energy:".formatted(size)
            + " use a shorter length scale or a rougher kernel");
  }

  private double entry(int row, int column) {
    return 1 + matrix[row * size + column] / scale;
  }

  /** Returns the point outside the support whose potential is lowest, if it is too low. */
  private int mostWanted() {
    int best = -1;
    double lowest = 1 - TOLERANCE;
    for (int i = 0; i < size; i++) {
      if (masses[i] == 0) {
        double potential = 0;
        for (Member member : support) {
          potential += masses[member.point] * entry(i, member.point);
        }
        if (potential < lowest) {
          best = i;
          lowest = potential;
        }
      }
    }
    return best;
  }

  private void add(int point) {
    double[] column =
        Vectors.append(
            support.stream().mapToDouble(member -> entry(point, member.point)).toArray(),
            entry(point, point));
    Member last =
        support.isEmpty()
            ? new Member(point, GrowingCholesky.EMPTY, new double[0])
            : support.get(support.size() - 1);
    GrowingCholesky factor = last.factor.with(column);
    support.add(new Member(point, factor, factor.extendForward(last.whitenedOnes, 1)));
  }

  /** Moves towards the best masses on the support, and drops each point whose mass runs out. */
  private void settle() {
    while (true) {
      Member last = support.get(support.size() - 1);
      double[] best = last.factor.backward(last.whitenedOnes);
      int leaving = -1;
      double step = 1;
      for (int k = 0; k < best.length; k++) {
        double mass = masses[support.get(k).point];
        double reach = mass == 0 ? 0 : mass / (mass - best[k]);
        if (best[k] <= 0 && reach <= step) {
          leaving = k;
          step = reach;
        }
      }
      for (int k = 0; k < best.length; k++) {
        int point = support.get(k).point;
        masses[point] = Math.max(0, (1 - step) * masses[point] + step * best[k]);
      }
      if (leaving < 0) {
        return;
      }
      masses[support.get(leaving).point] = 0;
      List<Member> later = List.copyOf(support.subList(leaving + 1, support.size()));
      support.subList(leaving, support.size()).clear();
      later.forEach(member -> add(member.point));
    }
  }
}
