package dev.drover.linalg.internal;

import static dev.drover.linalg.internal.Loops.STRIP;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Dense matrices as arrays of rows. Products go through {@link Loops} rather than BLAS, so that a
 * driver and its executors round alike.
 */
public final class Matrices {
  /** So many strips stay in the first-level cache while they are summed. */
  private static final int BATCH = 16;

  /** So many stay in the second-level cache. */
  static final int PANEL = 64;

  private Matrices() {}

  /** Returns a · b, for a b that has rows. */
  public static double[][] product(double[][] a, double[][] b) {
    double[][] out = new double[a.length][b[0].length];
    addProduct(1, a, b, out);
    return out;
  }

  /** Adds sign · a · b to out. */
  public static void addProduct(double sign, double[][] a, double[][] b, double[][] out) {
    for (int first = 0; out.length > 0 && first < out[0].length; first += STRIP) {
      addStrips(sign, a, b, first, out, out.length);
    }
  }

  /** Adds a symmetric a · b to out on all cores, leaving the lower half to {@link #mirror}. */
  public static void addUpperProduct(double[][] a, double[][] b, double[][] out) {
    IntStream.range(0, (a.length + STRIP - 1) / STRIP)
        .parallel()
        .forEach(t -> addStrips(1, a, b, t * STRIP, out, Math.min(a.length, (t + 1) * STRIP)));
  }

  /** Copies what lies above the diagonal to below it. */
  public static void mirror(double[][] square) {
    for (int i = 0; i < square.length; i++) {
      for (int j = 0; j < i; j++) {
        square[i][j] = square[j][i];
      }
    }
  }

  private static void addStrips(
      double sign, double[][] a, double[][] b, int first, double[][] out, int rows) {
    int count = Math.min(STRIP, out[0].length - first);
    double[][] sums = new double[rows][];
    Arrays.setAll(sums, i -> Arrays.copyOfRange(out[i], first, first + STRIP));
    double[][] batch = new double[Math.min(BATCH, b.length)][STRIP];
    for (int start = 0; start < b.length; start += BATCH) {
      int terms = Math.min(BATCH, b.length - start);
      for (int k = 0; k < terms; k++) {
        System.arraycopy(b[start + k], first, batch[k], 0, count);
      }
      for (int i = 0; i < rows; i++) {
        Loops.get().addCombination(sign, a[i], start, batch, 0, terms, count, sums[i]);
      }
    }
    for (int i = 0; i < rows; i++) {
      System.arraycopy(sums[i], 0, out[i], first, count);
    }
  }

  /** Returns a · aᵀ. */
  public static double[][] gram(double[][] a) {
    return product(a, transpose(a));
  }

  /** Returns the transpose of a matrix that has rows. */
  public static double[][] transpose(double[][] a) {
    double[][] out = new double[a[0].length][a.length];
    for (int start = 0; start < a.length; start += BATCH) {
      int end = Math.min(a.length, start + BATCH);
      for (int j = 0; j < out.length; j++) {
        for (int i = start; i < end; i++) {
          out[j][i] = a[i][j];
        }
      }
    }
    return out;
  }

  /** Returns Σ coefficients[i] · rows[i]. */
  public static double[] combination(double[] coefficients, double[][] rows) {
    double[] sum = new double[rows[0].length];
    for (int i = 0; i < coefficients.length; i++) {
      addScaled(coefficients[i], rows[i], sum);
    }
    return sum;
  }

  /** Returns Σ coefficients[k] · matrices[k]. */
  public static double[][] combination(double[] coefficients, double[][][] matrices) {
    double[][] sum = new double[matrices[0].length][matrices[0][0].length];
    for (int k = 0; k < matrices.length; k++) {
      addScaled(coefficients[k], matrices[k], sum);
    }
    return sum;
  }

  /** Adds a · x to sum. */
  public static void addScaled(double a, double[] x, double[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += a * x[i];
    }
  }

  /** Adds a · x to sum. */
  public static void addScaled(double a, double[][] x, double[][] sum) {
    for (int i = 0; i < sum.length; i++) {
      addScaled(a, x[i], sum[i]);
    }
  }

  /** Adds a · x + b · y to sum. */
  public static void addScaled(double a, double[] x, double b, double[] y, double[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += a * x[i] + b * y[i];
    }
  }

  /** Multiplies each entry of x by that of the factors. */
  public static void multiply(double[] x, double[] factors) {
    for (int i = 0; i < x.length; i++) {
      x[i] *= factors[i];
    }
  }

  /** Multiplies each entry of a by that of the factors, and returns a. */
  public static double[][] multiply(double[][] a, double[][] factors) {
    for (int i = 0; i < a.length; i++) {
      multiply(a[i], factors[i]);
    }
    return a;
  }

  /** Multiplies each column of a by its factor, and returns a. */
  public static double[][] scaleColumns(double[][] a, double[] factors) {
    Arrays.stream(a).forEach(row -> multiply(row, factors));
    return a;
  }

  /** Adds to each entry of sum the inner product of that column of a and of b, and returns sum. */
  public static double[] addColumnProducts(double[][] a, double[][] b, double[] sum) {
    for (int i = 0; i < a.length; i++) {
      double[] x = a[i];
      double[] y = b[i];
      for (int j = 0; j < sum.length; j++) {
        sum[j] += x[j] * y[j];
      }
    }
    return sum;
  }

  /**
   * Returns the inner product of x and y in each of the first lanes. The later ones mean nothing.
   */
  public static double[] laneProducts(double[][] x, double[][] y, int count) {
    double[] products = new double[STRIP];
    for (int i = 0; i < x.length; i++) {
      Loops.get().addProduct(x[i], y[i], count, products);
    }
    return products;
  }

  /** Adds sign · a times each of the first lanes to the sums, and returns those. */
  public static double[][] addLaneImages(
      double sign, double[][] a, double[][] lanes, int count, double[][] sums) {
    for (int i = 0; i < a.length; i++) {
      Loops.get().addCombination(sign, a[i], 0, lanes, 0, lanes.length, count, sums[i]);
    }
    return sums;
  }

  /**
   * Subtracts from each of some strips of sums a combination of other strips, as {@link
   * Loops#subtractCombinations} does for one block of them. It takes the terms a panel at a time,
   * which stays in the cache for all the sums.
   *
   * @param coefficients those of the first sum from {@code offset} on, and of each further one a
   *     stride later
   */
  public static void subtractCombinations(
      double[] coefficients,
      int offset,
      int stride,
      double[][] strips,
      int count,
      double[][] sums) {
    Loops loops = Loops.get();
    int blocked = sums.length - sums.length % Loops.BLOCK;
    for (int first = 0; first < strips.length; first += PANEL) {
      int terms = Math.min(PANEL, strips.length - first);
      for (int i = 0; i < blocked; i += Loops.BLOCK) {
        loops.subtractCombinations(
            coefficients,
            offset + i * stride + first,
            stride,
            strips,
            first,
            terms,
            count,
            sums,
            i);
      }
      for (int i = blocked; i < sums.length; i++) {
        loops.addCombination(
            -1, coefficients, offset + i * stride + first, strips, first, terms, count, sums[i]);
      }
    }
  }

  /** Returns a times each of the first lanes. */
  public static double[][] laneImages(double[][] a, double[][] lanes, int count) {
    return addLaneImages(1, a, lanes, count, new double[a.length][STRIP]);
  }

  /** Adds weight · Σ x yᵀ over the first lanes to sum. */
  public static void addOuter(
      double weight, double[][] x, double[][] y, int count, double[][] sum) {
    for (int i = 0; i < x.length; i++) {
      for (int k = 0; k < y.length; k++) {
        sum[i][k] += weight * dot(x[i], y[k], count);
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

  /** Changes the columns of a in place, by a step that takes them as the lanes of strips. */
  public static double[][] mapColumns(double[][] a, ObjIntConsumer<double[][]> step) {
    double[][] lanes = new double[a.length][STRIP];
    for (int first = 0; a.length > 0 && first < a[0].length; first += STRIP) {
      int count = Math.min(STRIP, a[0].length - first);
      for (int i = 0; i < a.length; i++) {
        System.arraycopy(a[i], first, lanes[i], 0, count);
      }
      step.accept(lanes, count);
      for (int i = 0; i < a.length; i++) {
        System.arraycopy(lanes[i], 0, a[i], first, count);
      }
    }
    return a;
  }

  /** Returns the sum of the products of the entries, which is trace(a · bᵀ). */
  public static double inner(double[][] a, double[][] b) {
    return Arrays.stream(addColumnProducts(a, b, new double[a[0].length])).sum();
  }

  /** Returns some entries of x. */
  public static double[] entries(double[] x, int[] indices) {
    double[] out = new double[indices.length];
    Arrays.setAll(out, i -> x[indices[i]]);
    return out;
  }

  /** Returns a copy of a column. */
  public static double[] column(double[][] a, int column) {
    double[] out = new double[a.length];
    Arrays.setAll(out, i -> a[i][column]);
    return out;
  }

  /** Returns a copy of some columns. */
  public static double[][] columns(double[][] a, int[] indices) {
    return Arrays.stream(a).map(row -> entries(row, indices)).toArray(double[][]::new);
  }

  /** Returns the rows of a and then those of b, not copies. */
  public static double[][] stack(double[][] a, double[][] b) {
    return Stream.concat(Arrays.stream(a), Arrays.stream(b)).toArray(double[][]::new);
  }

  /** Returns a copy that shares no row. */
  public static double[][] copy(double[][] a) {
    return Arrays.stream(a).map(double[]::clone).toArray(double[][]::new);
  }

  /** Returns one row after another. */
  public static double[] flatten(double[][] a) {
    return Arrays.stream(a).flatMapToDouble(Arrays::stream).toArray();
  }

  /** Undoes {@link #flatten} for a square matrix. */
  public static double[][] rows(double[] entries, int order) {
    double[][] rows = new double[order][];
    Arrays.setAll(rows, i -> Arrays.copyOfRange(entries, i * order, (i + 1) * order));
    return rows;
  }

  /** Returns the sum of the diagonal. */
  public static double trace(double[][] a) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i][i]).sum();
  }

  /** Returns the identity matrix. */
  public static double[][] identity(int order) {
    double[][] out = new double[order][order];
    for (int i = 0; i < order; i++) {
      out[i][i] = 1;
    }
    return out;
  }

  /** Returns the square root of each entry. */
  public static double[] roots(double[] x) {
    return Arrays.stream(x).map(Math::sqrt).toArray();
  }
}
