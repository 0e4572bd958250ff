package dev.drover.kriging.internal;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.linalg.internal.Cholesky;

/** The whole inverse of a kernel matrix, for formulas that need each of its entries. */
public final class Inverse {
  private Inverse() {}

  /** Returns its rows. */
  public static double[][] of(Cholesky factor, int order) {
    double[][] inverse = new double[order][order];
    for (int start = 0; start < order; start += STRIP) {
      int count = Math.min(STRIP, order - start);
      double[][] strips = new double[order][STRIP];
      for (int i = 0; i < count; i++) {
        strips[start + i][i] = 1;
      }
      factor.forward(strips, 0, count);
      factor.backward(strips, count);
      for (int i = 0; i < order; i++) {
        System.arraycopy(strips[i], 0, inverse[i], start, count);
      }
    }
    return inverse;
  }
}
