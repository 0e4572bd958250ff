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
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The loops on the Vector API.
 *
 * <p>No vector crosses a call to a method of ours: one call that the compiler does not inline would
 * box every vector in the loop. Loops over columns carry several vectors at once, to hide the
 * latency of their running sums. The hottest clears the sign bit itself, because {@code abs} reads
 * its mask from memory each time on JDK 17.
 */
final class VectorLoops implements Loops {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  VectorLoops() {
    if (LANES < 2) {
      throw new UnsupportedOperationException("the processor has no vectors of doubles");
    }
  }

  @Override
  public String name() {
    return "vector (" + SPECIES.vectorBitSize() + "-bit)";
  }

  @Override
  public void linearFactors(
      double[][] tile,
      int count,
      double[] point,
      double[] rates,
      double[] exponent,
      double[] factor) {
    for (int i = 0; i < count; i += 4 * LANES) {
      DoubleVector sum0 = broadcast(SPECIES, 0.0);
      DoubleVector sum1 = broadcast(SPECIES, 0.0);
      DoubleVector sum2 = broadcast(SPECIES, 0.0);
      DoubleVector sum3 = broadcast(SPECIES, 0.0);
      DoubleVector product0 = broadcast(SPECIES, 1.0);
      DoubleVector product1 = broadcast(SPECIES, 1.0);
      DoubleVector product2 = broadcast(SPECIES, 1.0);
      DoubleVector product3 = broadcast(SPECIES, 1.0);
      for (int j = 0; j < rates.length; j++) {
        double[] column = tile[j];
        DoubleVector centre = broadcast(SPECIES, point[j]);
        DoubleVector rate = broadcast(SPECIES, rates[j]);
        DoubleVector t0 =
            fromArray(SPECIES, column, i)
                .sub(centre)
                .reinterpretAsLongs()
                .and(Long.MAX_VALUE)
                .reinterpretAsDoubles()
                .mul(rate);
        DoubleVector t1 =
            fromArray(SPECIES, column, i + LANES)
                .sub(centre)
                .reinterpretAsLongs()
                .and(Long.MAX_VALUE)
                .reinterpretAsDoubles()
                .mul(rate);
        DoubleVector t2 =
            fromArray(SPECIES, column, i + 2 * LANES)
                .sub(centre)
                .reinterpretAsLongs()
                .and(Long.MAX_VALUE)
                .reinterpretAsDoubles()
                .mul(rate);
        DoubleVector t3 =
            fromArray(SPECIES, column, i + 3 * LANES)
                .sub(centre)
                .reinterpretAsLongs()
                .and(Long.MAX_VALUE)
                .reinterpretAsDoubles()
                .mul(rate);
        sum0 = sum0.add(t0);
        sum1 = sum1.add(t1);
        sum2 = sum2.add(t2);
        sum3 = sum3.add(t3);
        product0 = product0.fma(t0, product0);
        product1 = product1.fma(t1, product1);
        product2 = product2.fma(t2, product2);
        product3 = product3.fma(t3, product3);
      }
      sum0.intoArray(exponent, i);
      sum1.intoArray(exponent, i + LANES);
      sum2.intoArray(exponent, i + 2 * LANES);
      sum3.intoArray(exponent, i + 3 * LANES);
      product0.intoArray(factor, i);
      product1.intoArray(factor, i + LANES);
      product2.intoArray(factor, i + 2 * LANES);
      product3.intoArray(factor, i + 3 * LANES);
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
    DoubleVector b = broadcast(SPECIES, linear);
    DoubleVector a = broadcast(SPECIES, quadratic);
    for (int i = 0; i < count; i += 2 * LANES) {
      DoubleVector sum0 = broadcast(SPECIES, 0.0);
      DoubleVector sum1 = broadcast(SPECIES, 0.0);
      DoubleVector product0 = broadcast(SPECIES, 1.0);
      DoubleVector product1 = broadcast(SPECIES, 1.0);
      for (int j = 0; j < rates.length; j++) {
        double[] column = tile[j];
        DoubleVector centre = broadcast(SPECIES, point[j]);
        DoubleVector rate = broadcast(SPECIES, rates[j]);
        DoubleVector t0 = fromArray(SPECIES, column, i).sub(centre).abs().mul(rate);
        DoubleVector t1 = fromArray(SPECIES, column, i + LANES).sub(centre).abs().mul(rate);
        sum0 = sum0.add(t0);
        sum1 = sum1.add(t1);
        product0 = product0.fma(t0.fma(a, b).mul(t0), product0);
        product1 = product1.fma(t1.fma(a, b).mul(t1), product1);
      }
      sum0.intoArray(exponent, i);
      sum1.intoArray(exponent, i + LANES);
      product0.intoArray(factor, i);
      product1.intoArray(factor, i + LANES);
    }
  }

  @Override
  public void squaredDistances(
      double[][] tile, int count, double[] point, double[] rates, double[] out) {
    for (int i = 0; i < count; i += 4 * LANES) {
      DoubleVector sum0 = broadcast(SPECIES, 0.0);
      DoubleVector sum1 = broadcast(SPECIES, 0.0);
      DoubleVector sum2 = broadcast(SPECIES, 0.0);
      DoubleVector sum3 = broadcast(SPECIES, 0.0);
      for (int j = 0; j < rates.length; j++) {
        double[] column = tile[j];
        DoubleVector centre = broadcast(SPECIES, point[j]);
        DoubleVector rate = broadcast(SPECIES, rates[j]);
        DoubleVector t0 = fromArray(SPECIES, column, i).sub(centre).mul(rate);
        DoubleVector t1 = fromArray(SPECIES, column, i + LANES).sub(centre).mul(rate);
        DoubleVector t2 = fromArray(SPECIES, column, i + 2 * LANES).sub(centre).mul(rate);
        DoubleVector t3 = fromArray(SPECIES, column, i + 3 * LANES).sub(centre).mul(rate);
        sum0 = t0.fma(t0, sum0);
        sum1 = t1.fma(t1, sum1);
        sum2 = t2.fma(t2, sum2);
        sum3 = t3.fma(t3, sum3);
      }
      sum0.intoArray(out, i);
      sum1.intoArray(out, i + LANES);
      sum2.intoArray(out, i + 2 * LANES);
      sum3.intoArray(out, i + 3 * LANES);
    }
  }

  @Override
  public void squareRoot(double[] x, int count, double[] out) {
    for (int i = 0; i < count; i += LANES) {
      fromArray(SPECIES, x, i).sqrt().intoArray(out, i);
    }
  }

  @Override
  public void polynomial(
      double constant, double linear, double quadratic, double[] x, int count, double[] out) {
    DoubleVector c = broadcast(SPECIES, constant);
    DoubleVector b = broadcast(SPECIES, linear);
    DoubleVector a = broadcast(SPECIES, quadratic);
    for (int i = 0; i < count; i += LANES) {
      DoubleVector t = fromArray(SPECIES, x, i);
      t.fma(a, b).fma(t, c).intoArray(out, i);
    }
  }

  @Override
  public void decay(double[] factor, double[] exponent, int count, double[] out) {
    for (int i = 0; i < count; i += LANES) {
      DoubleVector x = fromArray(SPECIES, exponent, i);
      DoubleVector rounded = x.fma(broadcast(SPECIES, -LOG2_E), broadcast(SPECIES, ROUNDER));
      DoubleVector k = rounded.sub(broadcast(SPECIES, ROUNDER));
      DoubleVector r =
          k.fma(broadcast(SPECIES, -LN2_LOW), k.fma(broadcast(SPECIES, -LN2_HIGH), x.neg()));
      DoubleVector square = r.mul(r);
      DoubleVector even =
          square
              .fma(broadcast(SPECIES, C12), broadcast(SPECIES, C10))
              .fma(square, broadcast(SPECIES, C8))
              .fma(square, broadcast(SPECIES, C6))
              .fma(square, broadcast(SPECIES, C4))
              .fma(square, broadcast(SPECIES, C2));
      DoubleVector odd =
          square
              .fma(broadcast(SPECIES, C13), broadcast(SPECIES, C11))
              .fma(square, broadcast(SPECIES, C9))
              .fma(square, broadcast(SPECIES, C7))
              .fma(square, broadcast(SPECIES, C5))
              .fma(square, broadcast(SPECIES, C3));
      odd.fma(r, even)
          .fma(r, broadcast(SPECIES, 1.0))
          .fma(r, broadcast(SPECIES, 1.0))
          .reinterpretAsLongs()
          .add(rounded.reinterpretAsLongs().lanewise(VectorOperators.LSHL, MANTISSA_BITS))
          .reinterpretAsDoubles()
          .mul(fromArray(SPECIES, factor, i))
          .blend(broadcast(SPECIES, 0.0), x.compare(VectorOperators.GT, broadcast(SPECIES, CUTOFF)))
          .intoArray(out, i);
    }
  }

  @Override
  public void linear(double a, double[] x, double b, double[] y, int count, double[] out) {
    DoubleVector first = broadcast(SPECIES, a);
    DoubleVector second = broadcast(SPECIES, b);
    for (int i = 0; i < count; i += LANES) {
      fromArray(SPECIES, x, i).fma(first, fromArray(SPECIES, y, i).mul(second)).intoArray(out, i);
    }
  }

  @Override
  public void multiply(double[] x, double[] y, int count, double[] out) {
    for (int i = 0; i < count; i += LANES) {
      fromArray(SPECIES, x, i).mul(fromArray(SPECIES, y, i)).intoArray(out, i);
    }
  }

  @Override
  public void minimum(double[] x, double[] y, int count, double[] out) {
    for (int i = 0; i < count; i += LANES) {
      fromArray(SPECIES, x, i).min(fromArray(SPECIES, y, i)).intoArray(out, i);
    }
  }

  @Override
  public void addProduct(double[] x, double[] y, int count, double[] sum) {
    for (int i = 0; i < count; i += LANES) {
      fromArray(SPECIES, x, i)
          .fma(fromArray(SPECIES, y, i), fromArray(SPECIES, sum, i))
          .intoArray(sum, i);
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
    for (int i = 0; i < count; i += 4 * LANES) {
      DoubleVector sum0 = fromArray(SPECIES, sum, i);
      DoubleVector sum1 = fromArray(SPECIES, sum, i + LANES);
      DoubleVector sum2 = fromArray(SPECIES, sum, i + 2 * LANES);
      DoubleVector sum3 = fromArray(SPECIES, sum, i + 3 * LANES);
      for (int j = 0; j < terms; j++) {
        double[] strip = strips[first + j];
        DoubleVector coefficient = broadcast(SPECIES, sign * coefficients[offset + j]);
        sum0 = fromArray(SPECIES, strip, i).fma(coefficient, sum0);
        sum1 = fromArray(SPECIES, strip, i + LANES).fma(coefficient, sum1);
        sum2 = fromArray(SPECIES, strip, i + 2 * LANES).fma(coefficient, sum2);
        sum3 = fromArray(SPECIES, strip, i + 3 * LANES).fma(coefficient, sum3);
      }
      sum0.intoArray(sum, i);
      sum1.intoArray(sum, i + LANES);
      sum2.intoArray(sum, i + 2 * LANES);
      sum3.intoArray(sum, i + 3 * LANES);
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
    for (int i = 0; i < count; i += 2 * LANES) {
      DoubleVector low0 = fromArray(SPECIES, sums[firstSum], i).neg();
      DoubleVector high0 = fromArray(SPECIES, sums[firstSum], i + LANES).neg();
      DoubleVector low1 = fromArray(SPECIES, sums[firstSum + 1], i).neg();
      DoubleVector high1 = fromArray(SPECIES, sums[firstSum + 1], i + LANES).neg();
      DoubleVector low2 = fromArray(SPECIES, sums[firstSum + 2], i).neg();
      DoubleVector high2 = fromArray(SPECIES, sums[firstSum + 2], i + LANES).neg();
      DoubleVector low3 = fromArray(SPECIES, sums[firstSum + 3], i).neg();
      DoubleVector high3 = fromArray(SPECIES, sums[firstSum + 3], i + LANES).neg();
      for (int j = 0; j < terms; j++) {
        DoubleVector low = fromArray(SPECIES, strips[first + j], i);
        DoubleVector high = fromArray(SPECIES, strips[first + j], i + LANES);
        DoubleVector coefficient0 = broadcast(SPECIES, coefficients[offset + j]);
        DoubleVector coefficient1 = broadcast(SPECIES, coefficients[offset + stride + j]);
        DoubleVector coefficient2 = broadcast(SPECIES, coefficients[offset + 2 * stride + j]);
        DoubleVector coefficient3 = broadcast(SPECIES, coefficients[offset + 3 * stride + j]);
        low0 = low.fma(coefficient0, low0);
        high0 = high.fma(coefficient0, high0);
        low1 = low.fma(coefficient1, low1);
        high1 = high.fma(coefficient1, high1);
        low2 = low.fma(coefficient2, low2);
        high2 = high.fma(coefficient2, high2);
        low3 = low.fma(coefficient3, low3);
        high3 = high.fma(coefficient3, high3);
      }
      low0.neg().intoArray(sums[firstSum], i);
      high0.neg().intoArray(sums[firstSum], i + LANES);
      low1.neg().intoArray(sums[firstSum + 1], i);
      high1.neg().intoArray(sums[firstSum + 1], i + LANES);
      low2.neg().intoArray(sums[firstSum + 2], i);
      high2.neg().intoArray(sums[firstSum + 2], i + LANES);
      low3.neg().intoArray(sums[firstSum + 3], i);
      high3.neg().intoArray(sums[firstSum + 3], i + LANES);
    }
  }

  @Override
  public double least(double[] x, int count) {
    DoubleVector lanes = broadcast(SPECIES, Double.POSITIVE_INFINITY);
    int whole = SPECIES.loopBound(count);
    for (int i = 0; i < whole; i += LANES) {
      lanes = lanes.min(fromArray(SPECIES, x, i));
    }
    double least = lanes.reduceLanes(VectorOperators.MIN);
    for (int i = whole; i < count; i++) {
      least = Math.min(least, x[i]);
    }
    return least;
  }
}
