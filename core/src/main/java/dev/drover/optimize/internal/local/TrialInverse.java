package dev.drover.optimize.internal.local;

import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * The inverse A of a symmetric matrix, and what it would be if some rows and their columns were
 * replaced. A trial takes those out of A and borders what is left with the new ones, in O(n²).
 */
public final class TrialInverse {
  /** A trial adds weight · x xᵀ to A: first to take each row out, and then to put each back. */
  public record Term(double weight, double[] x) {}

  private final List<Term> terms = new ArrayList<>();
  private double[][] inverse;
  private double[][] trial;

  /** Takes over the rows of A. */
  public TrialInverse(double[][] inverse) {
    this.inverse = inverse;
    trial = new double[inverse.length][inverse.length];
  }

  /** Returns A, not a copy. */
  public double[][] current() {
    return inverse;
  }

  /** Returns the inverse of the last trial, not a copy. */
  public double[][] trial() {
    return trial;
  }

  /** Returns the terms of the last trial. */
  List<Term> terms() {
    return terms;
  }

  /**
   * Makes a trial, and returns whether each new row leaves more than the least pivot.
   *
   * @param rows gives a row of the new matrix
   */
  public boolean attempt(int[] replaced, IntFunction<double[]> rows, double leastPivot) {
    terms.clear();
    double[][] source = inverse;
    for (int row : replaced) {
      add(source, new Term(-1 / source[row][row], source[row].clone()));
      source = trial;
      Arrays.fill(source[row], 0);
      Arrays.stream(source).forEach(other -> other[row] = 0);
    }
    for (int row : replaced) {
      double[] border = rows.apply(row);
      double[] solved = Matrices.combination(border, trial);
      double pivot = border[row] - Vectors.dot(border, solved);
      if (!(pivot > leastPivot)) {
        return false;
      }
      solved[row] = -1;
      add(trial, new Term(1 / pivot, solved));
    }
    return true;
  }

  /** Makes a trial of an inverse that was found by other means. It has no terms. */
  public void offer(double[][] other) {
    terms.clear();
    trial = other;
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

  /** Takes the last trial for A. */
  public void keep() {
    double[][] spare = inverse;
    inverse = trial;
    trial = spare;
  }
}
