package dev.drover.relaxation.internal;

import dev.drover.NumericalException;
import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Memory;
import dev.drover.linalg.internal.Netlib;
import dev.drover.points.Points;
import dev.drover.relaxation.Measure;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.netlib.util.intW;

/**
 * The leading eigenvalues of a symmetric matrix, from the largest down.
 *
 * @param vectors an orthonormal row for each
 */
record Eigenpairs(double[] values, double[][] vectors) {
  /** Up to this order, or this share of all eigenvalues, LAPACK on the whole matrix is quicker. */
  private static final int MAX_DENSE = 400;

  private static final int DENSE_SHARE = 6;

  /** Decomposes W^½ Q W^½, with Q the covariances of the nodes and W their weights. */
  static Eigenpairs of(Covariance covariance, Measure measure, int wanted) {
    Points nodes = measure.points();
    int order = nodes.size();
    int count = Math.min(wanted, order);
    double[] roots = Matrices.roots(measure.weights());
    boolean dense = order <= MAX_DENSE || count > order / DENSE_SHARE;
    Memory.require(
        3.0 * Double.BYTES * order * (dense ? order : DENSE_SHARE * (count + 32.0)),
        "%s eigenfunctions on %s nodes".formatted(count, order),
        "use a lower truncation, fewer nodes or a larger heap");
    if (dense) {
      double[][] half = Matrices.scaleColumns(covariance.matrix(nodes), roots);
      return dense(Matrices.scaleColumns(Matrices.transpose(half), roots), count);
    }
    UnaryOperator<double[][]> operator = covariance.operator(nodes, nodes);
    return BlockLanczos.solve(
        rows ->
            Matrices.scaleColumns(
                operator.apply(Matrices.scaleColumns(Matrices.copy(rows), roots)), roots),
        order,
        count);
  }

  /** Decomposes by LAPACK, which reads each row only up to the diagonal. */
  static Eigenpairs dense(double[][] matrix, int count) {
    int order = matrix.length;
    double[] ascending = new double[order];
    double[] columns = new double[order * count];
    double[] work = new double[64 * order];
    int[] integers = new int[10 * order];
    intW found = new intW(0);
    intW info = new intW(0);
    Netlib.lapack()
        .dsyevr(
            "V",
            "I",
            "U",
            order,
            flat(matrix),
            order,
            0,
            0,
            order - count + 1,
            order,
            Double.MIN_NORMAL,
            found,
            ascending,
            columns,
            order,
            new int[2 * order],
            work,
            work.length,
            integers,
            integers.length,
            info);
    if (info.val == 0 && found.val == count) {
      return descending(ascending, columns, count, count);
    }
    // Inverse iteration fails where eigenvalues differ only by rounding, and slower QR does not.
    double[] all = flat(matrix);
    Netlib.lapack().dsyev("V", "U", order, all, order, ascending, work, work.length, info);
    if (info.val != 0) {
      throw new NumericalException(
          "LAPACK cannot decompose a matrix of order %s: code %s".formatted(order, info.val));
    }
    return descending(ascending, all, order, count);
  }

  private static double[] flat(double[][] matrix) {
    int order = matrix.length;
    double[] flat = new double[Math.multiplyExact(order, order)];
    for (int i = 0; i < order; i++) {
      System.arraycopy(matrix[i], 0, flat, i * order, i + 1);
    }
    return flat;
  }

  /** Takes the last so many of the pairs that LAPACK found. */
  private static Eigenpairs descending(double[] ascending, double[] columns, int found, int count) {
    int order = ascending.length;
    double[] values = new double[count];
    double[][] vectors = new double[count][];
    Arrays.setAll(values, k -> ascending[found - 1 - k]);
    Arrays.setAll(
        vectors, k -> Arrays.copyOfRange(columns, (found - 1 - k) * order, (found - k) * order));
    return new Eigenpairs(values, vectors);
  }
}
