package dev.drover.linalg.internal;

import static dev.drover.linalg.internal.Loops.STRIP;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The coarse loop on the Vector API. Its exponential is that of {@link Exponential}, shortened. */
final class VectorCoarseLoop implements CoarseLoop {
  private static final VectorSpecies<Float> SPECIES =
      FloatVector.SPECIES_PREFERRED.length() <= GROUP / 4
          ? FloatVector.SPECIES_PREFERRED
          : FloatVector.SPECIES_512;
  private static final int LANES = SPECIES.length();
  private static final float CUTOFF = 80;
  private static final float ROUNDER = 0x1.8p23f;
  private static final int MANTISSA_BITS = 23;
  private static final float LOG2_E = (float) Exponential.LOG2_E;
  private static final float LN2 = (float) Exponential.LN2_HIGH;

  private final float[] exponent = new float[STRIP];
  private final float[] factor = new float[STRIP];

  @Override
  public void step(
      float[] tile, float[] point, float keep, float amount, float drift, float[] in, float[] out) {
    factors(tile, point);
    update(tile, point.length * STRIP, keep, amount, drift, in, out);
  }

  private void factors(float[] tile, float[] point) {
    for (int i = 0; i < STRIP; i += 4 * LANES) {
      int first = CoarseLoop.index(i, 0, point.length);
      FloatVector sum0 = broadcast(SPECIES, 0f);
      FloatVector sum1 = broadcast(SPECIES, 0f);
      FloatVector sum2 = broadcast(SPECIES, 0f);
      FloatVector sum3 = broadcast(SPECIES, 0f);
      FloatVector product0 = broadcast(SPECIES, 1f);
      FloatVector product1 = broadcast(SPECIES, 1f);
      FloatVector product2 = broadcast(SPECIES, 1f);
      FloatVector product3 = broadcast(SPECIES, 1f);
      for (int j = 0; j < point.length; j++) {
        int at = first + j * GROUP;
        FloatVector centre = broadcast(SPECIES, point[j]);
        FloatVector t0 = fromArray(SPECIES, tile, at).sub(centre).abs();
        FloatVector t1 = fromArray(SPECIES, tile, at + LANES).sub(centre).abs();
        FloatVector t2 = fromArray(SPECIES, tile, at + 2 * LANES).sub(centre).abs();
        FloatVector t3 = fromArray(SPECIES, tile, at + 3 * LANES).sub(centre).abs();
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

  private void update(
      float[] tile, int potential, float keep, float amount, float drift, float[] in, float[] out) {
    for (int i = 0; i < STRIP; i += LANES) {
      FloatVector x = fromArray(SPECIES, exponent, i);
      FloatVector rounded = x.fma(broadcast(SPECIES, -LOG2_E), broadcast(SPECIES, ROUNDER));
      FloatVector r =
          rounded.sub(broadcast(SPECIES, ROUNDER)).fma(broadcast(SPECIES, -LN2), x.neg());
      FloatVector kernel =
          r.fma(broadcast(SPECIES, 1f / 720), broadcast(SPECIES, 1f / 120))
              .fma(r, broadcast(SPECIES, 1f / 24))
              .fma(r, broadcast(SPECIES, 1f / 6))
              .fma(r, broadcast(SPECIES, 1f / 2))
              .fma(r, broadcast(SPECIES, 1f))
              .fma(r, broadcast(SPECIES, 1f))
              .reinterpretAsInts()
              .add(rounded.reinterpretAsInts().lanewise(VectorOperators.LSHL, MANTISSA_BITS))
              .reinterpretAsFloats()
              .mul(fromArray(SPECIES, factor, i))
              .blend(
                  broadcast(SPECIES, 0f),
                  x.compare(VectorOperators.GT, broadcast(SPECIES, CUTOFF)));
      FloatVector drifted = fromArray(SPECIES, tile, potential + i).mul(broadcast(SPECIES, -drift));
      FloatVector change = kernel.fma(broadcast(SPECIES, amount), drifted);
      fromArray(SPECIES, in, i).fma(broadcast(SPECIES, keep), change).intoArray(out, i);
    }
  }

  /** Gathers the sign bits of differences, which costs far less than a minimum and a maximum. */
  @Override
  public boolean isWithin(float[] x, float low, float high) {
    IntVector signs = broadcast(SPECIES, 0f).reinterpretAsInts();
    for (int i = 0; i < STRIP; i += LANES) {
      FloatVector value = fromArray(SPECIES, x, i);
      IntVector below = value.sub(broadcast(SPECIES, low)).reinterpretAsInts();
      signs = signs.or(below.or(broadcast(SPECIES, high).sub(value).reinterpretAsInts()));
    }
    return signs.reduceLanes(VectorOperators.OR) >= 0;
  }

  @Override
  public void lower(float[] x, float[] lowest) {
    for (int i = 0; i < STRIP; i += LANES) {
      fromArray(SPECIES, x, i).min(fromArray(SPECIES, lowest, i)).intoArray(lowest, i);
    }
  }
}
