package dev.drover.optimize.internal;

import dev.drover.linalg.internal.Cholesky;
import dev.drover.linalg.internal.Memory;
import dev.drover.linalg.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * The inverse A of a positive definite matrix whose rows belong to those of a layout. A trial takes
 * its rows out of A and borders what is left with the new ones, in O(n²). An ill-conditioned A
 * would drift under updates, so each accepted trial checks one equation.
 */
final class RunningInverse {
  private static final double DRIFT = 1e-7;

  /** A trial adds weight · x xᵀ to A: first to take each row out, and then to put each back. */
  record Term(double weight, double[] x) {}

  private final IntFunction<double[]> rows;
  private final List<Term> terms = new ArrayList<>();
  private double[][] inverse;
  private double[][] trial;
  private double logDeterminant;

  /** Takes the rows of the matrix, as the layout stands when they are asked for. */
  RunningInverse(int size, IntFunction<double[]> rows) {
    this.rows = rows;
    inverse = new double[size][];
    trial = new double[size][size];
    refresh();
  }

  /** Factorises the matrix that has some rows. */
  static Cholesky factor(int size, IntFunction<double[]> rows) {
    Memory.require(
        4.0 * Double.BYTES * size * size,
        "the kernel matrices of " + size + " points",
        "use fewer points, a larger heap, or the MMD");
    double[] matrix = new double[size * size];
    for (int i = 0; i < size; i++) {
      System.arraycopy(rows.apply(i), 0, matrix, i * size, size);
    }
    return Cholesky.of(matrix, size);
  }

  /** Clears the rounding that updates have left. */
  void refresh() {
    Cholesky factor = factor(inverse.length, rows);
    for (int i = 0; i < inverse.length; i++) {
      double[] unit = new double[inverse.length];
      unit[i] = 1;
      inverse[i] = factor.solve(unit);
    }
    logDeterminant = factor.logDeterminant(inverse.length);
  }

  /** Returns A 1. */
  double[] columnSums() {
    return columnSums(inverse);
  }

  /** Returns 1ᵀ A 1. */
  double sum() {
    return Vectors.sum(columnSums());
  }

  double trialSum() {
    return Vectors.sum(columnSums(trial));
  }

  /** Returns the logarithm of the determinant of the matrix itself. */
  double logDeterminant() {
    return logDeterminant;
  }

  double trialLogDeterminant() {
    double sum = logDeterminant;
    for (Term term : terms) {
      sum -= StrictMath.log(Math.abs(term.weight));
    }
    return sum;
  }

  /** Returns the terms of the last trial. */
  List<Term> terms() {
    return terms;
  }

  /** Follows rows that have just moved, and returns whether the matrix stays positive definite. */
  boolean attempt(Change change) {
    terms.clear();
    double[][] source = inverse;
    for (int c = 0; c < change.count(); c++) {
      int row = change.row(c);
      add(source, new Term(-1 / source[row][row], source[row].clone()));
      source = trial;
      Arrays.fill(source[row], 0);
      Arrays.stream(source).forEach(other -> other[row] = 0);
    }
    for (int c = 0; c < change.count(); c++) {
      int row = change.row(c);
      double[] border = rows.apply(row);
      double[] solved = combination(trial, border);
      double pivot = border[row] - Vectors.dot(border, solved);
      if (!(pivot > 0)) {
        return false;
      }
      solved[row] = -1;
      add(trial, new Term(1 / pivot, solved));
    }
    return true;
  }

  private void add(double[][] source, Term term) {
    terms.add(term);
    double[] x = term.x;
    for (int i = 0; i < x.length; i++) {
      double[] from = source[i];
      double[] to = trial[i];
      double scale = term.weight * x[i];
      for (int k = 0; k < x.length; k++) {
        to[k] = from[k] + scale * x[k];
      }
    }
  }

  /** Takes the last trial, and returns whether A had drifted and so was made anew. */
  boolean keep(Change change) {
    logDeterminant = trialLogDeterminant();
    double[][] spare = inverse;
    inverse = trial;
    trial = spare;
    double[] probe = rows.apply((change.row(0) + 1) % inverse.length);
    boolean drifted = !(Math.abs(Vectors.dot(probe, columnSums(inverse)) - 1) < DRIFT);
    if (drifted) {
      refresh();
    }
    return drifted;
  }

  private static double[] columnSums(double[][] matrix) {
    return combination(matrix, Vectors.filled(matrix.length, 1));
  }

  /** Returns Σ weights[i] · rows[i]. */
  static double[] combination(double[][] rows, double[] weights) {
    double[] sum = new double[rows[0].length];
    for (int i = 0; i < weights.length; i++) {
      double[] row = rows[i];
      double weight = weights[i];
      for (int k = 0; k < sum.length; k++) {
        sum[k] += weight * row[k];
      }
    }
    return sum;
  }
}
