package dev.drover.linalg.internal;

import dev.drover.NumericalException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.netlib.lapack.Dpotrf;
import org.netlib.lapack.Dpotrs;
import org.netlib.util.intW;

/**
 * The factor L of a correlation matrix, A + jitter · I = L Lᵀ, from LAPACK.
 *
 * <p>Solves against a tile of right-hand sides use {@link Loops}, which are several times as fast
 * as the Java {@code dtrsm} and round alike everywhere. So does the factorisation of a matrix wider
 * than one strip, unless LAPACK is native. A narrower one always takes LAPACK's translation into
 * Java, which is there sooner than a native library.
 */
public final class Cholesky implements Serializable {
  /** What may be added to the unit diagonal, in the order tried. */
  public static final List<Double> JITTERS =
      List.of(0.0, 1e-14, 1e-13, 1e-12, 1e-11, 1e-10, 1e-9, 1e-8);

  private static final long serialVersionUID = 1L;

  /** A squared pivot below this is rounding noise that happened to come out positive. */
  private static final double MIN_PIVOT = 1e-15;

  private final int order;
  private final double jitter;

  /** Row i of L starts at i · order: that is LAPACK's upper factor in column-major order. */
  private final double[] factor;

  private Cholesky(int order, double jitter, double[] factor) {
    this.order = order;
    this.jitter = jitter;
    this.factor = factor;
  }

  /**
   * Factorises a symmetric matrix with unit diagonal, with the least jitter that works.
   *
   * @throws NumericalException if the largest of {@link #JITTERS} is not enough
   */
  public static Cholesky of(double[] matrix, int order) {
    return of(matrix, order, JITTERS);
  }

  /** Does the same with the least of some other jitters. */
  static Cholesky of(double[] matrix, int order, List<Double> jitters) {
    for (double jitter : jitters) {
      Optional<Cholesky> factor = attempt(matrix, order, jitter);
      if (factor.isPresent()) {
        return factor.get();
      }
    }
    throw new NumericalException(
        "a kernel matrix of order %s is not positive definite, even with %s added to its diagonal"
            .formatted(order, jitters.get(jitters.size() - 1)));
  }

  /** Adds a nugget to the diagonal of a matrix, and returns that matrix. */
  public static double[] addToDiagonal(double[] matrix, int order, double nugget) {
    for (int i = 0; i < order; i++) {
      matrix[i * order + i] += nugget;
    }
    return matrix;
  }

  /** Factorises with the given jitter, unless the matrix is then still numerically singular. */
  public static Optional<Cholesky> attempt(double[] matrix, int order, double jitter) {
    double[] factor = addToDiagonal(matrix.clone(), order, jitter);
    intW info = new intW(0);
    if (order <= Loops.STRIP) {
      Dpotrf.dpotrf("U", order, factor, 0, Math.max(order, 1), info);
    } else if (Netlib.isNative()) {
      Netlib.lapack().dpotrf("U", order, factor, order, info);
    } else {
      factoriseByStrips(factor, order);
    }
    boolean sound = info.val == 0;
    for (int i = 0; sound && i < order; i++) {
      double pivot = factor[i * order + i];
      sound = pivot * pivot >= MIN_PIVOT && Double.isFinite(pivot);
    }
    return sound ? Optional.of(new Cholesky(order, jitter, factor)) : Optional.empty();
  }

  /**
   * Factorises in place, a strip of rows at a time, with one lane for each row. It stops at the
   * first pivot that is not positive, and leaves that as 0 or NaN.
   */
  private static void factoriseByStrips(double[] factor, int order) {
    Loops loops = Loops.get();
    double[][] columns = new double[order][Loops.STRIP];
    for (int start = 0; start < order; start += Loops.STRIP) {
      int count = Math.min(Loops.STRIP, order - start);
      for (int j = 0; j < start + count; j++) {
        double[] column = columns[j];
        int row = j * order;
        System.arraycopy(factor, row + start, column, 0, count);
        for (int k = 0; j >= start && k < j; k++) {
          factor[row + k] = columns[k][j - start];
        }
        loops.addCombination(-1, factor, row, columns, 0, j, count, column);
        if (j >= start) {
          factor[row + j] = Math.sqrt(column[j - start]);
          if (!(factor[row + j] > 0)) {
            return;
          }
        }
        loops.linear(1 / factor[row + j], column, 0, column, count, column);
      }
    }
  }

  /** Returns what was added to the diagonal. */
  public double jitter() {
    return jitter;
  }

  /** Returns the number of rows. */
  public int order() {
    return order;
  }

  /** Returns the rows of L. */
  public double[][] rows() {
    double[][] rows = Matrices.rows(factor, order);
    for (int k = 0; k < order; k++) {
      Arrays.fill(rows[k], k + 1, order, 0);
    }
    return rows;
  }

  /** Returns the logarithm of the determinant of the leading block of A of the given order. */
  public double logDeterminant(int leading) {
    double sum = 0;
    for (int i = 0; i < leading; i++) {
      sum += StrictMath.log(factor[i * order + i]);
    }
    return 2 * sum;
  }

  /** Returns L⁻¹ b, with the leading block of L if b is shorter than the order. */
  public double[] whiten(double[] b) {
    double[] x = new double[b.length];
    for (int i = 0; i < x.length; i++) {
      double rest = b[i];
      for (int j = 0; j < i; j++) {
        rest -= factor[i * order + j] * x[j];
      }
      x[i] = rest / factor[i * order + i];
    }
    return x;
  }

  /** Returns A⁻¹ b. */
  public double[] solve(double[] b) {
    double[] x = b.clone();
    if (order > 0) {
      Dpotrs.dpotrs("U", order, 1, factor, 0, order, x, 0, order, new intW(0));
    }
    return x;
  }

  /** Returns A⁻¹ times a matrix. */
  public double[][] solve(double[][] rows) {
    return Matrices.mapColumns(Matrices.copy(rows), this::solve);
  }

  /** Replaces each lane b of the strips by A⁻¹ b. */
  public void solve(double[][] strips, int count) {
    forward(strips, 0, count);
    backward(strips, count);
  }

  /** Returns the rows of A⁻¹. */
  public double[][] inverse() {
    return Matrices.mapColumns(Matrices.identity(order), this::solve);
  }

  /** Replaces each lane b of the strips from {@code first} on by L⁻¹ b. */
  public void forward(double[][] strips, int first, int count) {
    forward(strips, first, count, 0);
  }

  /** Like the public method, for lanes whose first {@code zeros} entries are 0. */
  private void forward(double[][] strips, int first, int count, int zeros) {
    Loops loops = Loops.get();
    for (int i = zeros; i < order; i++) {
      // Rows go in blocks, which share one reading of the rows that were solved before them.
      int block = i - (i - zeros) % Loops.BLOCK;
      int done = block + Loops.BLOCK <= order ? block : zeros;
      if (i == done && i > zeros) {
        loops.subtractCombinations(
            factor,
            i * order + zeros,
            order,
            strips,
            first + zeros,
            i - zeros,
            count,
            strips,
            first + i);
      }
      double[] strip = strips[first + i];
      loops.addCombination(
          -1, factor, i * order + done, strips, first + done, i - done, count, strip);
      loops.linear(1 / factor[i * order + i], strip, 0, strip, count, strip);
    }
  }

  /** Replaces each lane b of the strips by L⁻ᵀ b. */
  public void backward(double[][] strips, int count) {
    Loops loops = Loops.get();
    double[] column = new double[order];
    for (int i = order - 1; i >= 0; i--) {
      for (int j = i + 1; j < order; j++) {
        column[j] = factor[j * order + i];
      }
      loops.addCombination(-1, column, i + 1, strips, i + 1, order - i - 1, count, strips[i]);
      loops.linear(1 / factor[i * order + i], strips[i], 0, strips[i], count, strips[i]);
    }
  }

  /** Returns the diagonal of A⁻¹: the squared norms of the columns of L⁻¹. */
  public double[] inverseDiagonal() {
    double[] diagonal = new double[order];
    double[][] strips = new double[order][Loops.STRIP];
    for (int start = 0; start < order; start += Loops.STRIP) {
      int count = Math.min(Loops.STRIP, order - start);
      for (int i = start; i < order; i++) {
        Arrays.fill(strips[i], 0);
        if (i - start < count) {
          strips[i][i - start] = 1;
        }
      }
      forward(strips, 0, count, start);
      double[] norms = new double[Loops.STRIP];
      for (int i = start; i < order; i++) {
        Loops.get().addProduct(strips[i], strips[i], count, norms);
      }
      System.arraycopy(norms, 0, diagonal, start, count);
    }
    return diagonal;
  }
}
