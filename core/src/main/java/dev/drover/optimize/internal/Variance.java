package dev.drover.optimize.internal;

import dev.drover.linalg.internal.Cholesky;
import dev.drover.linalg.internal.Memory;
import dev.drover.linalg.internal.Vectors;
import java.util.Arrays;

/**
 * The variance s² of Bayesian quadrature, as 1 / (1ᵀ K̃⁻¹ 1) with the reduced kernel K̃(x, y) =
 * K(x, y) − P(x) − P(y) + E: Section 4.1.2 of Pronzato and Zhigljavsky (2020).
 *
 * <p>It is the squared discrepancy under the best weights that sum to one, so its gradient is that
 * of the discrepancy with those weights held still.
 */
record Variance(Energy energy) implements Smooth {
  /** Added to the diagonal throughout: a jitter that came and went would make the loss jump. */
  private static final double NUGGET = 1e-11;

  @Override
  public double evaluate(Layout layout, double[][] gradient) {
    double[] solved = factor(layout, potentials(layout)).solve(Vectors.filled(layout.size(), 1));
    double variance = 1 / Vectors.sum(solved);
    energy.addGradient(layout, Vectors.scaled(variance, solved), gradient);
    return variance;
  }

  private double[] potentials(Layout layout) {
    double[] potentials = new double[layout.size()];
    Arrays.setAll(potentials, i -> energy.potential().value(layout.point(i)));
    return potentials;
  }

  private Cholesky factor(Layout layout, double[] potentials) {
    int size = layout.size();
    Memory.require(
        4.0 * Double.BYTES * size * size,
        "the kernel matrices of " + size + " points",
        "use fewer points, a larger heap, or the MMD");
    double[] matrix = new double[size * size];
    for (int i = 0; i < size; i++) {
      System.arraycopy(reduced(layout, i, potentials), 0, matrix, i * size, size);
    }
    return Cholesky.of(matrix, size);
  }

  /** Returns a row of K̃. */
  private double[] reduced(Layout layout, int row, double[] potentials) {
    double[] point = layout.point(row);
    double[] states = new double[layout.size()];
    energy.pairs().states(layout, point, states);
    double[] values = energy.pairs().terms(states, new double[layout.size()]);
    values[row] = energy.diagonal().value(point) * (1 + NUGGET);
    for (int k = 0; k < values.length; k++) {
      values[k] += energy.constant() - (potentials[row] + potentials[k]);
    }
    return values;
  }

  Tracker track(Layout layout) {
    return new Running(layout);
  }

  /**
   * Keeps A = K̃⁻¹. A trial takes its rows out of A and borders what is left with the new ones, in
   * O(n²). An ill-conditioned A would drift under updates, so each accepted trial checks one
   * equation of K̃ A 1 = 1.
   */
  private final class Running extends ChangeTracker {
    private static final double DRIFT = 1e-7;

    private double[][] inverse;
    private double[][] trialInverse;
    private double[] potentials;
    private double[] trialPotentials;
    private double value;
    private double trial;

    Running(Layout layout) {
      super(layout);
      inverse = new double[layout.size()][];

      potentials = potentials(layout);
      trialPotentials = potentials;
      refresh();
      trialInverse = new double[layout.size()][layout.size()];
    }

    private void refresh() {
      Cholesky factor = factor(layout, potentials);
      for (int i = 0; i < inverse.length; i++) {
        double[] unit = new double[inverse.length];
        unit[i] = 1;
        inverse[i] = factor.solve(unit);
      }
      value = 1 / Vectors.sum(columnSums(inverse));
    }

    @Override
    public double value() {
      return value;
    }

    @Override
    double changed() {
      trialPotentials = potentials.clone();
      double[][] source = inverse;
      for (int c = 0; c < change.count(); c++) {
        int row = change.row(c);
        trialPotentials[row] = energy.potential().value(layout.point(row));
        addOuter(source, -1 / source[row][row], source[row].clone());
        source = trialInverse;
        Arrays.fill(source[row], 0);
        Arrays.stream(source).forEach(other -> other[row] = 0);
      }
      for (int c = 0; c < change.count(); c++) {
        int row = change.row(c);
        double[] border = reduced(layout, row, trialPotentials);
        double[] solved = times(trialInverse, border);
        double pivot = border[row] - Vectors.dot(border, solved);
        if (!(pivot > 0)) {
          return Double.POSITIVE_INFINITY;
        }
        solved[row] = -1;
        addOuter(trialInverse, 1 / pivot, solved);
      }
      trial = 1 / Vectors.sum(columnSums(trialInverse));
      return trial > 0 ? trial : Double.POSITIVE_INFINITY;
    }

    /** Sets the trial's inverse to source + weight · x xᵀ. */
    private void addOuter(double[][] source, double weight, double[] x) {
      for (int i = 0; i < x.length; i++) {
        double[] from = source[i];
        double[] to = trialInverse[i];
        double scale = weight * x[i];
        for (int k = 0; k < x.length; k++) {
          to[k] = from[k] + scale * x[k];
        }
      }
    }

    @Override
    void keep() {
      double[][] spare = inverse;
      inverse = trialInverse;
      trialInverse = spare;
      potentials = trialPotentials;
      value = trial;
      double[] probe = reduced(layout, (change.row(0) + 1) % inverse.length, potentials);
      if (!(Math.abs(Vectors.dot(probe, columnSums(inverse)) - 1) < DRIFT)) {
        refresh();
      }
    }
  }

  private static double[] columnSums(double[][] symmetric) {
    return times(symmetric, Vectors.filled(symmetric.length, 1));
  }

  private static double[] times(double[][] symmetric, double[] x) {
    double[] product = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      double[] row = symmetric[i];
      double scale = x[i];
      for (int k = 0; k < x.length; k++) {
        product[k] += scale * row[k];
      }
    }
    return product;
  }
}
