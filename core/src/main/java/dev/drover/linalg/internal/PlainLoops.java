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
    double[] powers = out == factor || out == exponent ? new double[count] : out;
    reducedPowers(exponent, count, powers);
    for (int i = 0; i < count; i++) {
      double x = exponent[i];
      long bits =
          Double.doubleToRawLongBits(powers[i])
              + (Double.doubleToRawLongBits(Math.fma(x, -LOG2_E, ROUNDER)) << MANTISSA_BITS);
      out[i] = x > CUTOFF ? 0 : Double.longBitsToDouble(bits) * factor[i];
    }
  }

  /** Writes exp(r). Apart from the work on bits, the compiler vectorises this. */
  private static void reducedPowers(double[] exponent, int count, double[] powers) {
    for (int i = 0; i < count; i++) {
      double x = exponent[i];
      double k = Math.fma(x, -LOG2_E, ROUNDER) - ROUNDER;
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
      powers[i] = Math.fma(Math.fma(Math.fma(odd, r, even), r, 1), r, 1);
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
    int j = 0;
    for (; j + 4 <= terms; j += 4) {
      addFour(sign, coefficients, offset + j, strips, first + j, count, sum);
    }
    for (; j < terms; j++) {
      double[] strip = strips[first + j];
      double coefficient = sign * coefficients[offset + j];
      for (int i = 0; i < count; i++) {
        sum[i] = Math.fma(strip[i], coefficient, sum[i]);
      }
    }
  }

  /** Adds four terms in their order, with one reading and writing of the sum. */
  private static void addFour(
      double sign,
      double[] coefficients,
      int offset,
      double[][] strips,
      int first,
      int count,
      double[] sum) {
    double a = sign * coefficients[offset];
    double b = sign * coefficients[offset + 1];
    double c = sign * coefficients[offset + 2];
    double d = sign * coefficients[offset + 3];
    double[] w = strips[first];
    double[] x = strips[first + 1];
    double[] y = strips[first + 2];
    double[] z = strips[first + 3];
    for (int i = 0; i < count; i++) {
      sum[i] = Math.fma(z[i], d, Math.fma(y[i], c, Math.fma(x[i], b, Math.fma(w[i], a, sum[i]))));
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
