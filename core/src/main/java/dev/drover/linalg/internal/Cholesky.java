package dev.drover.linalg.internal;

import dev.drover.NumericalException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.netlib.util.intW;

/**
 * The factor L of a correlation matrix, A + jitter · I = L Lᵀ.
 *
 * <p>The factorisation, and solves against a tile of right-hand sides, use {@link Loops}, which are
 * several times as fast as LAPACK's translation into Java and round alike everywhere. Only a matrix
 * wider than one strip goes to a native LAPACK, if there is one.
 */
public final class Cholesky implements Serializable {
  /** What may be added to the unit diagonal, in the order tried. */
  public static final List<Double> JITTERS =
      List.of(0.0, 1e-14, 1e-13, 1e-12, 1e-11, 1e-10, 1e-9, 1e-8);

  private static final long serialVersionUID = 1L;

  /** A squared pivot below this is rounding noise that happened to come out positive. */
  private static final double MIN_PIVOT = 1e-15;

  /**
   * A search factorises hundreds of small matrices, and new strips for each would cost as much as
   * the arithmetic.
   */
  private static final ThreadLocal<double[][]> SCRATCH =
      ThreadLocal.withInitial(() -> new double[Loops.STRIP][Loops.STRIP]);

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
    if (order > Loops.STRIP && Netlib.isNative()) {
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
   * Factorises in place, a strip of rows at a time. The last row takes the first lane, so that
   * those below the diagonal are always the first lanes. It stops at the first pivot that is not
   * positive, and leaves that as 0 or NaN.
   */
  private static void factoriseByStrips(double[] factor, int order) {
    Loops loops = Loops.get();
    double[][] columns = scratch(order);
    for (int start = 0; start < order; start += Loops.STRIP) {
      int last = Math.min(start + Loops.STRIP, order) - 1;
      for (int j = 0; j <= last; j++) {
        int count = last + 1 - Math.max(j, start);
        int block = j - j % Loops.BLOCK;
        int done = block + Loops.BLOCK - 1 <= last ? block : 0;
        if (done == 0 || j == done) {
          for (int k = j; k < j + (done == 0 ? 1 : Loops.BLOCK); k++) {
            gather(factor, last * order + k, order, count, columns[k]);
          }
        }
        if (done > 0 && j == done) {
          loops.subtractCombinations(factor, j * order, order, columns, 0, j, count, columns, j);
        }
        double[] column = columns[j];
        loops.addCombination(-1, factor, j * order + done, columns, done, j - done, count, column);
        double pivot = j < start ? factor[j * order + j] : Math.sqrt(column[last - j]);
        loops.linear(1 / pivot, column, 0, column, count, column);
        scatter(column, count, factor, last * order + j, order);
        factor[j * order + j] = pivot;
        if (!(pivot > 0)) {
          return;
        }
      }
    }
  }

  /**
   * Returns at least so many strips, which hold anything, and serve until the next call on this
   * thread.
   */
  private static double[][] scratch(int order) {
    return order <= Loops.STRIP ? SCRATCH.get() : new double[order][Loops.STRIP];
  }

  /** Copies a column of a matrix, from one entry upwards, into lanes. */
  private static void gather(double[] matrix, int entry, int order, int count, double[] lanes) {
    for (int i = 0; i < count; i++) {
      lanes[i] = matrix[entry - i * order];
    }
    // What is left there could decay into subnormal numbers, which are slow.
    Arrays.fill(lanes, count, lanes.length, 0);
  }

  private static void scatter(double[] lanes, int count, double[] matrix, int entry, int order) {
    for (int i = 0; i < count; i++) {
      matrix[entry - i * order] = lanes[i];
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
    double[] x = whiten(b);
    for (int i = order - 1; i >= 0; i--) {
      double solved = x[i] / factor[i * order + i];
      x[i] = solved;
      for (int j = 0; j < i; j++) {
        x[j] -= solved * factor[i * order + j];
      }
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
    double[][] rows = new double[order][order];
    double[][] strips = scratch(order);
    for (int start = 0; start < order; start += Loops.STRIP) {
      IntUnaryOperator lanes = invertFactor(start, strips);
      backward(strips, start, lanes);
      for (int i = start; i < order; i++) {
        System.arraycopy(strips[i], 0, rows[i], start, lanes.applyAsInt(i));
      }
    }
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < i; j++) {
        rows[j][i] = rows[i][j];
      }
    }
    return rows;
  }

  /**
   * Writes a strip of the columns of L⁻¹, and returns how many of those each row has up to its
   * diagonal.
   */
  private IntUnaryOperator invertFactor(int start, double[][] strips) {
    IntUnaryOperator lanes = row -> Math.min(Loops.STRIP, row + 1 - start);
    for (int i = start; i < order; i++) {
      Arrays.fill(strips[i], 0);
      if (i - start < Loops.STRIP) {
        strips[i][i - start] = 1;
      }
    }
    forward(strips, 0, start, lanes);
    return lanes;
  }

  /** Replaces each lane b of the strips from {@code first} on by L⁻¹ b. */
  public void forward(double[][] strips, int first, int count) {
    forward(strips, first, 0, row -> count);
  }

  /**
   * Like the public method, for lanes whose first {@code zeros} entries are 0, and whose number may
   * grow with the row.
   */
  private void forward(double[][] strips, int first, int zeros, IntUnaryOperator lanes) {
    for (int from = zeros; from < order; from += Matrices.PANEL) {
      int to = Math.min(order, from + Matrices.PANEL);
      solvePanel(strips, first, from, to, lanes);
      Matrices.subtractCombinations(
          factor,
          to * order + from,
          order,
          Arrays.copyOfRange(strips, first + from, first + to),
          lanes.applyAsInt(to - 1),
          Arrays.copyOfRange(strips, first + to, first + order));
    }
  }

  /** Solves for some rows, from which those above them have been subtracted. */
  private void solvePanel(double[][] strips, int first, int from, int to, IntUnaryOperator lanes) {
    Loops loops = Loops.get();
    for (int i = from; i < to; i++) {
      int count = lanes.applyAsInt(i);
      // Rows go in blocks, which share one reading of the rows that were solved before them.
      int block = i - (i - from) % Loops.BLOCK;
      int done = block + Loops.BLOCK <= to ? block : from;
      if (i == done && i > from) {
        loops.subtractCombinations(
            factor,
            i * order + from,
            order,
            strips,
            first + from,
            i - from,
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
    backward(strips, 0, row -> count);
  }

  private void backward(double[][] strips, int lastRow, IntUnaryOperator lanes) {
    Loops loops = Loops.get();
    double[] column = new double[order];
    for (int i = order - 1; i >= lastRow; i--) {
      int count = lanes.applyAsInt(i);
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
    double[][] strips = scratch(order);
    for (int start = 0; start < order; start += Loops.STRIP) {
      IntUnaryOperator lanes = invertFactor(start, strips);
      double[] norms = new double[Loops.STRIP];
      for (int i = start; i < order; i++) {
        Loops.get().addProduct(strips[i], strips[i], lanes.applyAsInt(i), norms);
      }
      System.arraycopy(norms, 0, diagonal, start, lanes.applyAsInt(order - 1));
    }
    return diagonal;
  }
}
