package dev.drover.linalg.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Operations on plain arrays, with sums in a fixed order whatever the BLAS. */
public final class Vectors {
  private Vectors() {}

  /** Returns Σ x · y over the length of x. */
  public static double dot(double[] x, double[] y) {
    return dot(x, y, x.length);
  }

  /** Returns Σ x · y over the first {@code count} entries. */
  public static double dot(double[] x, double[] y, int count) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }

  /** Returns the sum of the entries. */
  public static double sum(double[] x) {
    double sum = 0;
    for (double value : x) {
      sum += value;
    }
    return sum;
  }

  /** Returns the Euclidean length. */
  public static double norm(double[] x) {
    return Math.sqrt(dot(x, x));
  }

  /** Returns the mean of the entries. */
  public static double mean(double[] x) {
    return sum(x) / x.length;
  }

  /** Returns the mean of the squared entries. */
  public static double meanSquare(double[] x) {
    return dot(x, x) / x.length;
  }

  /** Returns the mean squared deviation from the mean. */
  public static double variance(double[] x) {
    return meanSquare(centred(x));
  }

  /** Returns the index of the first greatest entry. */
  public static int argMax(double[] x) {
    int best = 0;
    for (int i = 1; i < x.length; i++) {
      best = x[i] > x[best] ? i : best;
    }
    return best;
  }

  /** Returns the index of the first least entry. */
  public static int argMin(double[] x) {
    int best = 0;
    for (int i = 1; i < x.length; i++) {
      best = x[i] < x[best] ? i : best;
    }
    return best;
  }

  /** Returns some indices in ascending order of a key. Ties keep their order. */
  public static IntStream sortedBy(IntStream indices, IntToDoubleFunction key) {
    return indices.boxed().sorted(Comparator.comparingDouble(key::applyAsDouble)).mapToInt(i -> i);
  }

  /** Returns x minus its mean. */
  public static double[] centred(double[] x) {
    double mean = mean(x);
    return Arrays.stream(x).map(value -> value - mean).toArray();
  }

  /** Returns a · x. */
  public static double[] scaled(double a, double[] x) {
    return linear(a, x, 0, x);
  }

  /** Returns x − y. */
  public static double[] difference(double[] x, double[] y) {
    return linear(1, x, -1, y);
  }

  /** Returns a · x + b · y. */
  public static double[] linear(double a, double[] x, double b, double[] y) {
    double[] out = new double[x.length];
    for (int i = 0; i < out.length; i++) {
      out[i] = a * x[i] + b * y[i];
    }
    return out;
  }

  /** Returns x · y, entry by entry. */
  public static double[] product(double[] x, double[] y) {
    double[] out = new double[x.length];
    Arrays.setAll(out, i -> x[i] * y[i]);
    return out;
  }

  /** Returns x followed by more entries. */
  public static double[] concat(double[] x, double... more) {
    double[] out = Arrays.copyOf(x, x.length + more.length);
    System.arraycopy(more, 0, out, x.length, more.length);
    return out;
  }

  /** Returns an array that holds one value {@code count} times. */
  public static double[] filled(int count, double value) {
    double[] out = new double[count];
    Arrays.fill(out, value);
    return out;
  }

  /** Returns a copy, after checking that there are {@code count} values, all finite. */
  public static double[] checkedCopy(double[] values, int count, String name) {
    if (values.length != count) {
      throw new IllegalArgumentException(
          "there are %s %s for %s points".formatted(values.length, name, count));
    }
    for (int i = 0; i < count; i++) {
      if (!Double.isFinite(values[i])) {
        throw new IllegalArgumentException(
            "%s must be finite, but entry %s is %s".formatted(name, i, values[i]));
      }
    }
    return values.clone();
  }
}
