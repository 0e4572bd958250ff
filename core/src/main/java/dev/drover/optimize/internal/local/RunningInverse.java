package dev.drover.optimize.internal.local;

import dev.drover.linalg.internal.Cholesky;
import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Memory;
import dev.drover.linalg.internal.Vectors;
import dev.drover.optimize.internal.local.TrialInverse.Term;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * The inverse A of a positive definite matrix whose rows belong to those of a layout, with its
 * determinant. An ill-conditioned A would drift under updates, so each accepted trial checks one
 * equation.
 */
public final class RunningInverse {
  private static final double DRIFT = 1e-7;

  private final int size;
  private final IntFunction<double[]> rows;
  private TrialInverse inverse;
  private double logDeterminant;

  /** Takes the rows of the matrix, as the layout stands when they are asked for. */
  public RunningInverse(int size, IntFunction<double[]> rows) {
    this.size = size;
    this.rows = rows;
    refresh();
  }

  /** Factorises the matrix that has some rows. */
  public static Cholesky factor(int size, IntFunction<double[]> rows) {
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
  private void refresh() {
    Cholesky factor = factor(size, rows);
    inverse =
        new TrialInverse(
            Arrays.stream(Matrices.identity(size)).map(factor::solve).toArray(double[][]::new));
    logDeterminant = factor.logDeterminant(size);
  }

  /** Returns A 1. */
  public double[] columnSums() {
    return Matrices.combination(Vectors.filled(size, 1), inverse.current());
  }

  /** Returns 1ᵀ A 1. */
  public double sum() {
    return Vectors.sum(columnSums());
  }

  public double trialSum() {
    return Vectors.sum(Matrices.combination(Vectors.filled(size, 1), inverse.trial()));
  }

  /** Returns the logarithm of the determinant of the matrix itself. */
  public double logDeterminant() {
    return logDeterminant;
  }

  public double trialLogDeterminant() {
    double sum = logDeterminant;
    for (Term term : terms()) {
      sum -= StrictMath.log(Math.abs(term.weight()));
    }
    return sum;
  }

  /** Returns the terms of the last trial. */
  public List<Term> terms() {
    return inverse.terms();
  }

  /** Follows rows that have just moved, and returns whether the matrix stays positive definite. */
  public boolean attempt(Change change) {
    return inverse.attempt(change.rows(0), rows, 0);
  }

  /** Takes the last trial, and returns whether A had drifted and so was made anew. */
  public boolean keep(Change change) {
    logDeterminant = trialLogDeterminant();
    inverse.keep();
    double[] probe = rows.apply((change.row(0) + 1) % size);
    boolean drifted = !(Math.abs(Vectors.dot(probe, columnSums()) - 1) < DRIFT);
    if (drifted) {
      refresh();
    }
    return drifted;
  }
}
