package dev.drover.linalg.internal;

import java.util.Arrays;

/**
 * A vector of numbers with about 32 digits, each the unevaluated sum of two doubles (Dekker, 1971).
 * The error of an operation is about {@link #ROUNDING} times the size of its operands.
 *
 * <p>Commons Numbers has such a scalar. This class exists because its loops over arrays, with fused
 * multiply-adds, are ones that the compiler vectorises. The methods that are named by a verb change
 * the instance, and take from an argument as many entries as that has.
 */
public final class DoubleDoubles {
  /** The relative error of one operation. */
  public static final double ROUNDING = 0x1p-104;

  /** Up to this size of its argument, so many terms of its series give the exponential. */
  private static final double SERIES_REACH = 0x1p-3;

  private static final int SERIES_TERMS = 18;

  private final double[] high;
  private final double[] low;

  private DoubleDoubles(double[] high, double[] low) {
    this.high = high;
    this.low = low;
  }

  /** Returns exactly these values. */
  public static DoubleDoubles of(double... values) {
    return new DoubleDoubles(values.clone(), new double[values.length]);
  }

  /** Returns one value so many times. */
  public static DoubleDoubles filled(int size, double value) {
    return new DoubleDoubles(Vectors.filled(size, value), new double[size]);
  }

  /** Returns the number of entries. */
  public int size() {
    return high.length;
  }

  /** Returns the nearest doubles. */
  public double[] rounded() {
    return Vectors.linear(1, high, 1, low);
  }

  /** Returns so many entries from the first on, followed by zeros if there are too few. */
  public DoubleDoubles range(int first, int count) {
    return new DoubleDoubles(
        Arrays.copyOfRange(high, first, first + count),
        Arrays.copyOfRange(low, first, first + count));
  }

  /** Takes the entries of another vector where a key is above a bound. Returns this vector. */
  public DoubleDoubles takeAbove(double[] keys, double bound, DoubleDoubles other) {
    for (int i = 0; i < high.length; i++) {
      // The keys come in no order, so a branch would be mispredicted half of the time.
      double taken = Double.doubleToRawLongBits(bound - keys[i]) >>> (Long.SIZE - 1);
      high[i] = taken * other.high[i] + (1 - taken) * high[i];
      low[i] = taken * other.low[i] + (1 - taken) * low[i];
    }
    return this;
  }

  /** Sets every entry to 0. Returns this vector. */
  public DoubleDoubles clear() {
    Arrays.fill(high, 0);
    Arrays.fill(low, 0);
    return this;
  }

  /** Multiplies each entry by that of the factors. Returns this vector. */
  public DoubleDoubles multiply(DoubleDoubles factors) {
    multiply(high, low, factors.high, factors.low);
    return this;
  }

  /** Adds to each entry that of x, times one entry of the factors. Returns this vector. */
  public DoubleDoubles addProduct(DoubleDoubles factors, int entry, DoubleDoubles x) {
    addProduct(factors.high[entry], factors.low[entry], x.high, x.low, high, low);
    return this;
  }

  private static void addProduct(
      double a, double aLow, double[] x, double[] xLow, double[] sum, double[] sumLow) {
    for (int i = 0; i < sum.length; i++) {
      double product = a * x[i];
      double rest = Math.fma(aLow, x[i], Math.fma(a, xLow[i], Math.fma(a, x[i], -product)));
      double total = sum[i] + product;
      sumLow[i] += rest + lostInSum(sum[i], product, total);
      sum[i] = total;
    }
  }

  /** Returns a + b − sum exactly, where sum is a + b as it was rounded. */
  private static double lostInSum(double a, double b, double sum) {
    double taken = sum - a;
    return (a - (sum - taken)) + (b - taken);
  }

  /** Returns the sums, entry by entry. */
  public DoubleDoubles plus(DoubleDoubles other) {
    return plus(1, other);
  }

  /** Returns this vector plus a multiple of another. */
  public DoubleDoubles plus(double factor, DoubleDoubles other) {
    return range(0, size()).addProduct(of(factor), 0, other);
  }

  /** Returns each entry plus a number. */
  public DoubleDoubles plus(double term) {
    return filled(size(), term).addProduct(of(1), 0, this);
  }

  /** Returns each entry times a number. */
  public DoubleDoubles times(double factor) {
    return filled(size(), 0).addProduct(of(factor), 0, this);
  }

  /** Returns the products, entry by entry. */
  public DoubleDoubles times(DoubleDoubles other) {
    return range(0, size()).multiply(other);
  }

  /** After a sum has cancelled, a low part may be large, and so the product of both counts too. */
  private static void multiply(double[] x, double[] xLow, double[] y, double[] yLow) {
    for (int i = 0; i < x.length; i++) {
      double product = x[i] * y[i];
      xLow[i] =
          Math.fma(
              xLow[i], y[i] + yLow[i], Math.fma(x[i], yLow[i], Math.fma(x[i], y[i], -product)));
      x[i] = product;
    }
  }

  /** Returns each entry divided by a number. */
  public DoubleDoubles over(double divisor) {
    double reciprocal = 1 / divisor;
    DoubleDoubles quotient = filled(size(), 0);
    addProduct(
        reciprocal,
        Math.fma(-reciprocal, divisor, 1) / divisor,
        high,
        low,
        quotient.high,
        quotient.low);
    return quotient;
  }

  /** Returns the exponential of each entry. Its relative error grows with the largest of them. */
  public DoubleDoubles exp() {
    double largest = Arrays.stream(rounded()).map(Math::abs).max().orElse(0);
    int halvings = Math.max(0, Math.getExponent(largest / SERIES_REACH) + 1);
    DoubleDoubles small = times(Math.scalb(1.0, -halvings));
    DoubleDoubles power = filled(size(), 1);
    for (int k = SERIES_TERMS; k > 0; k--) {
      power = filled(size(), 1).addProduct(of(1).over(k), 0, power.multiply(small));
    }
    for (int k = 0; k < halvings; k++) {
      power = power.times(power);
    }
    return power;
  }

  /** Returns the sum of the entries, as a vector of one. */
  public DoubleDoubles sum() {
    double sum = 0;
    double rest = 0;
    for (int i = 0; i < high.length; i++) {
      double total = sum + high[i];
      rest += low[i] + lostInSum(sum, high[i], total);
      sum = total;
    }
    return new DoubleDoubles(new double[] {sum}, new double[] {rest});
  }
}
