package dev.drover.criteria.internal.variance;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.linalg.internal.Cholesky;
import dev.drover.linalg.internal.Loops;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** A square matrix stored by rows, which works on strips that hold one vector in each lane. */
record Square(int order, double[] entries) {
  static Square zero(int order) {
    return new Square(order, new double[order * order]);
  }

  static Square identity(int order) {
    return new Square(order, Cholesky.addToDiagonal(new double[order * order], order, 1));
  }

  /** Returns Σ weights[k] · matrices[k]. */
  static Square combination(double[] weights, Square[] matrices) {
    Square sum = zero(matrices[0].order);
    for (int k = 0; k < matrices.length; k++) {
      sum.add(weights[k], matrices[k]);
    }
    return sum;
  }

  double get(int row, int column) {
    return entries[row * order + column];
  }

  double[] row(int row) {
    return Arrays.copyOfRange(entries, row * order, (row + 1) * order);
  }

  double trace() {
    return IntStream.range(0, order).mapToDouble(i -> get(i, i)).sum();
  }

  Square transposed() {
    Square transposed = zero(order);
    Arrays.setAll(transposed.entries, entry -> get(entry % order, entry / order));
    return transposed;
  }

  void add(double weight, Square other) {
    for (int entry = 0; entry < entries.length; entry++) {
      entries[entry] += weight * other.entries[entry];
    }
  }

  /** Adds weight · Σ x yᵀ over the lanes. */
  void addOuter(double weight, double[][] x, double[][] y, int count) {
    for (int i = 0; i < order; i++) {
      for (int k = 0; k < order; k++) {
        entries[i * order + k] += weight * dot(x[i], y[k], count);
      }
    }
  }

  /** Keeps four sums, so that no addition waits for the one before it. */
  private static double dot(double[] x, double[] y, int count) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = 0;
    for (; i + 3 < count; i += 4) {
      first += x[i] * y[i];
      second += x[i + 1] * y[i + 1];
      third += x[i + 2] * y[i + 2];
      fourth += x[i + 3] * y[i + 3];
    }
    for (; i < count; i++) {
      first += x[i] * y[i];
    }
    return (first + second) + (third + fourth);
  }

  /** Adds sign times the product of this matrix with each lane to the sums. */
  void addTimes(double sign, double[][] lanes, int count, double[][] sums) {
    for (int i = 0; i < order; i++) {
      Loops.get().addCombination(sign, entries, i * order, lanes, 0, order, count, sums[i]);
    }
  }

  /** Returns the product of this matrix with each lane. */
  double[][] times(double[][] lanes, int count) {
    double[][] product = new double[order][STRIP];
    addTimes(1, lanes, count, product);
    return product;
  }

  Square times(Square other) {
    return other.mapColumns(this::times);
  }

  /** Returns the matrix whose columns are a function of these, which it takes as lanes. */
  Square mapColumns(BiFunction<double[][], Integer, double[][]> function) {
    Square mapped = zero(order);
    double[][] lanes = new double[order][STRIP];
    for (int first = 0; first < order; first += STRIP) {
      int count = Math.min(STRIP, order - first);
      for (int i = 0; i < order; i++) {
        System.arraycopy(entries, i * order + first, lanes[i], 0, count);
      }
      double[][] result = function.apply(lanes, count);
      for (int i = 0; i < order; i++) {
        System.arraycopy(result[i], 0, mapped.entries, i * order + first, count);
      }
    }
    return mapped;
  }
}
