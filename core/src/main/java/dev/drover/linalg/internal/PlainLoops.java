package dev.drover.linalg.internal;

import static dev.drover.linalg.internal.Exponential.C10;
import static dev.drover.linalg.internal.Exponential.C11;
import static dev.drover.linalg.internal.Exponential.C12;
import static dev.drover.linalg.internal.Exponential.C13;
import static dev.drover.linalg.internal.Exponential.C2;
import static dev.drover.linalg.internal.Exponential.C3;
import static dev.drover.linalg.internal.Exponential.C4;
import static dev.drover.linalg.internal.Exponential.C5;
import static dev.drover.linalg.internal.Exponential.C6;
import static dev.drover.linalg.internal.Exponential.C7;
import static dev.drover.linalg.internal.Exponential.C8;
import static dev.drover.linalg.internal.Exponential.C9;
import static dev.drover.linalg.internal.Exponential.CUTOFF;
import static dev.drover.linalg.internal.Exponential.LN2_HIGH;
import static dev.drover.linalg.internal.Exponential.LN2_LOW;
import static dev.drover.linalg.internal.Exponential.LOG2_E;
import static dev.drover.linalg.internal.Exponential.MANTISSA_BITS;
import static dev.drover.linalg.internal.Exponential.ROUNDER;

import java.util.Arrays;

/** The loops in plain Java: the definition that the Vector API version matches bit for bit. */
final class PlainLoops implements Loops {
  @Override
  public String name() {
    return "plain";
  }

  @Override
  public void linearFactors(
      double[][] tile,
      int count,
      double[] point,
      double[] rates,
      double[] exponent,
      double[] factor) {
    Arrays.fill(exponent, 0, count, 0);
    Arrays.fill(factor, 0, count, 1);
    for (int j = 0; j < rates.length; j++) {
      double[] column = tile[j];
      double centre = point[j];
      double rate = rates[j];
      for (int i = 0; i < count; i++) {
        double t = Math.abs(column[i] - centre) * rate;
        exponent[i] += t;
        factor[i] = Math.fma(factor[i], t, factor[i]);
      }
    }
  }

  @Override
  public void quadraticFactors(
      double[][] tile,
      int count,
      double[] point,
      double[] rates,
      double linear,
      double quadratic,
      double[] exponent,
      double[] factor) {
    Arrays.fill(exponent, 0, count, 0);
    Arrays.fill(factor, 0, count, 1);
    for (int j = 0; j < rates.length; j++) {
      double[] column = tile[j];
      double centre = point[j];
      double rate = rates[j];
      for (int i = 0; i < count; i++) {
        double t = Math.abs(column[i] - centre) * rate;
        exponent[i] += t;
        factor[i] = Math.fma(factor[i], Math.fma(t, quadratic, linear) * t, factor[i]);
      }
    }
  }

  @Override
  public void squaredDistances(
      double[][] tile, int count, double[] point, double[] rates, double[] out) {
    Arrays.fill(out, 0, count, 0);
    for (int j = 0; j < rates.length; j++) {
      double[] column = tile[j];
      double centre = point[j];
      double rate = rates[j];
      for (int i = 0; i < count; i++) {
        double t = (column[i] - centre) * rate;
        out[i] = Math.fma(t, t, out[i]);
      }
    }
  }

  @Override
  public void squareRoot(double[] x, int count, double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = Math.sqrt(x[i]);
    }
  }

  @Override
  public void polynomial(
      double constant, double linear, double quadratic, double[] x, int count, double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = Math.fma(Math.fma(x[i], quadratic, linear), x[i], constant);
    }
  }

  @Override
  public void decay(double[] factor, double[] exponent, int count, double[] out) {
    for (int i = 0; i < count; i++) {
      double x = exponent[i];
      double rounded = Math.fma(x, -LOG2_E, ROUNDER);
      double k = rounded - ROUNDER;
      double r = Math.fma(k, -LN2_LOW, Math.fma(k, -LN2_HIGH, -x));
      double square = r * r;
      double even = Math.fma(square, C12, C10);
      double odd = Math.fma(square, C13, C11);
      even = Math.fma(even, square, C8);
      odd = Math.fma(odd, square, C9);
      even = Math.fma(even, square, C6);
      odd = Math.fma(odd, square, C7);
      even = Math.fma(even, square, C4);
      odd = Math.fma(odd, square, C5);
      even = Math.fma(even, square, C2);
      odd = Math.fma(odd, square, C3);
      double p = Math.fma(Math.fma(Math.fma(odd, r, even), r, 1), r, 1);
      long bits =
          Double.doubleToRawLongBits(p) + (Double.doubleToRawLongBits(rounded) << MANTISSA_BITS);
      out[i] = x > CUTOFF ? 0 : Double.longBitsToDouble(bits) * factor[i];
    }
  }

  @Override
  public void linear(double a, double[] x, double b, double[] y, int count, double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = Math.fma(x[i], a, y[i] * b);
    }
  }

  @Override
  public void multiply(double[] x, double[] y, int count, double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = x[i] * y[i];
    }
  }

  @Override
  public void minimum(double[] x, double[] y, int count, double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = Math.min(x[i], y[i]);
    }
  }

  @Override
  public void addProduct(double[] x, double[] y, int count, double[] sum) {
    for (int i = 0; i < count; i++) {
      sum[i] = Math.fma(x[i], y[i], sum[i]);
    }
  }

  @Override
  public void addCombination(
      double sign,
      double[] coefficients,
      int offset,
      double[][] strips,
      int first,
      int terms,
      int count,
      double[] sum) {
    for (int j = 0; j < terms; j++) {
      double[] strip = strips[first + j];
      double coefficient = sign * coefficients[offset + j];
      for (int i = 0; i < count; i++) {
        sum[i] = Math.fma(strip[i], coefficient, sum[i]);
      }
    }
  }

  @Override
  public void subtractCombinations(
      double[] coefficients,
      int offset,
      int stride,
      double[][] strips,
      int first,
      int terms,
      int count,
      double[][] sums,
      int firstSum) {
    for (int r = 0; r < BLOCK; r++) {
      double[] sum = sums[firstSum + r];
      negate(sum, count);
      addCombination(1, coefficients, offset + r * stride, strips, first, terms, count, sum);
      negate(sum, count);
    }
  }

  /** The vector loops add to the negated sums, and this gives a zero the same sign as they do. */
  private static void negate(double[] x, int count) {
    for (int i = 0; i < count; i++) {
      x[i] = -x[i];
    }
  }

  @Override
  public double least(double[] x, int count) {
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < count; i++) {
      least = Math.min(least, x[i]);
    }
    return least;
  }
}
