package dev.drover.linalg.internal;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The coarse loop on the Vector API. Its exponential is that of {@link Exponential}, shortened.
 *
 * <p>No vector is passed to a method of this class or changed in two nested loops, because JDK 17
 * would then put it on the heap. Comparisons gather the sign bits of differences, and absolute
 * values clear a bit, which both cost less than the API's own operations there.
 */
final class VectorCoarseLoop implements CoarseLoop {
  private static final VectorSpecies<Float> SPECIES =
      FloatVector.SPECIES_PREFERRED.length() <= GROUP / 4
          ? FloatVector.SPECIES_PREFERRED
          : FloatVector.SPECIES_512;
  private static final VectorSpecies<Integer> INTS = SPECIES.withLanes(int.class);
  private static final int LANES = SPECIES.length();
  private static final float CUTOFF = 80;
  private static final float ROUNDER = 0x1.8p23f;
  private static final int MANTISSA_BITS = 23;
  private static final float LOG2_E = (float) Exponential.LOG2_E;
  private static final float LN2 = (float) Exponential.LN2_HIGH;

  private final float[] exponents = new float[MAX_UPDATES * GROUP];
  private final float[] terms = new float[MAX_UPDATES * GROUP];

  @Override
  public boolean trace(
      float[] sites, int at, Batch batch, float[] scores, int from, float ceiling, float[] trace) {
    int dimension = batch.dimension();
    for (int i = 0; i < GROUP; i += 4 * LANES) {
      factors(sites, at + i, dimension, batch.points(), batch.amounts(), i);
    }
    if (batch.farthest() > CUTOFF) {
      cutOff(batch.size() * GROUP);
    }
    decay(batch.size() * GROUP);
    int signs = 0;
    for (int i = 0; i < GROUP; i += 4 * LANES) {
      signs |= accumulate(sites, at + dimension * GROUP, batch, scores, from, ceiling, trace, i);
    }
    return signs >= 0;
  }

  /** Sets exponent = Σ t and term = amount · Π (1 + t), where t is the distance along an input. */
  private void factors(
      float[] sites, int first, int dimension, float[] points, float[] amounts, int lane) {
    IntVector unsigned = IntVector.broadcast(INTS, Integer.MAX_VALUE);
    for (int c = 0; c < amounts.length; c++) {
      FloatVector sum0 = broadcast(SPECIES, 0f);
      FloatVector sum1 = broadcast(SPECIES, 0f);
      FloatVector sum2 = broadcast(SPECIES, 0f);
      FloatVector sum3 = broadcast(SPECIES, 0f);
      FloatVector product0 = broadcast(SPECIES, amounts[c]);
      FloatVector product1 = broadcast(SPECIES, amounts[c]);
      FloatVector product2 = broadcast(SPECIES, amounts[c]);
      FloatVector product3 = broadcast(SPECIES, amounts[c]);
      for (int j = 0; j < dimension; j++) {
        int at = first + j * GROUP;
        FloatVector centre = broadcast(SPECIES, points[c * dimension + j]);
        FloatVector t0 =
            fromArray(SPECIES, sites, at)
                .sub(centre)
                .reinterpretAsInts()
                .and(unsigned)
                .reinterpretAsFloats();
        FloatVector t1 =
            fromArray(SPECIES, sites, at + LANES)
                .sub(centre)
                .reinterpretAsInts()
                .and(unsigned)
                .reinterpretAsFloats();
        FloatVector t2 =
            fromArray(SPECIES, sites, at + 2 * LANES)
                .sub(centre)
                .reinterpretAsInts()
                .and(unsigned)
                .reinterpretAsFloats();
        FloatVector t3 =
            fromArray(SPECIES, sites, at + 3 * LANES)
                .sub(centre)
                .reinterpretAsInts()
                .and(unsigned)
                .reinterpretAsFloats();
        sum0 = sum0.add(t0);
        sum1 = sum1.add(t1);
        sum2 = sum2.add(t2);
        sum3 = sum3.add(t3);
        product0 = product0.fma(t0, product0);
        product1 = product1.fma(t1, product1);
        product2 = product2.fma(t2, product2);
        product3 = product3.fma(t3, product3);
      }
      int i = c * GROUP + lane;
      sum0.intoArray(exponents, i);
      sum1.intoArray(exponents, i + LANES);
      sum2.intoArray(exponents, i + 2 * LANES);
      sum3.intoArray(exponents, i + 3 * LANES);
      product0.intoArray(terms, i);
      product1.intoArray(terms, i + LANES);
      product2.intoArray(terms, i + 2 * LANES);
      product3.intoArray(terms, i + 3 * LANES);
    }
  }

  /** Makes a term and its exponent 0 beyond the cutoff. */
  private void cutOff(int count) {
    for (int i = 0; i < count; i += LANES) {
      FloatVector x = fromArray(SPECIES, exponents, i);
      IntVector within =
          x.sub(broadcast(SPECIES, CUTOFF))
              .reinterpretAsInts()
              .lanewise(VectorOperators.ASHR, Integer.SIZE - 1);
      x.reinterpretAsInts().and(within).reinterpretAsFloats().intoArray(exponents, i);
      fromArray(SPECIES, terms, i)
          .reinterpretAsInts()
          .and(within)
          .reinterpretAsFloats()
          .intoArray(terms, i);
    }
  }

  /**
   * Multiplies each term by exp(−exponent). The polynomial is the minimax one for exp(−r), within
   * 10⁻⁷ up to |r| = ln 2 / 2.
   */
  private void decay(int count) {
    for (int i = 0; i < count; i += LANES) {
      FloatVector x = fromArray(SPECIES, exponents, i);
      FloatVector rounded = x.fma(broadcast(SPECIES, -LOG2_E), broadcast(SPECIES, ROUNDER));
      FloatVector r = rounded.sub(broadcast(SPECIES, ROUNDER)).fma(broadcast(SPECIES, LN2), x);
      r.fma(broadcast(SPECIES, -0.00829028f), broadcast(SPECIES, 0.04189811f))
          .fma(r, broadcast(SPECIES, -0.1666764f))
          .fma(r, broadcast(SPECIES, 0.4999915f))
          .fma(r, broadcast(SPECIES, -0.9999997f))
          .fma(r, broadcast(SPECIES, 1f))
          .reinterpretAsInts()
          .add(rounded.reinterpretAsInts().lanewise(VectorOperators.LSHL, MANTISSA_BITS))
          .reinterpretAsFloats()
          .mul(fromArray(SPECIES, terms, i))
          .intoArray(terms, i);
    }
  }

  /** Adds up the terms of four vectors of rows. The result is negative if a score strays. */
  private int accumulate(
      float[] sites,
      int potential,
      Batch batch,
      float[] scores,
      int from,
      float ceiling,
      float[] trace,
      int lane) {
    FloatVector pull0 = fromArray(SPECIES, sites, potential + lane);
    FloatVector pull1 = fromArray(SPECIES, sites, potential + lane + LANES);
    FloatVector pull2 = fromArray(SPECIES, sites, potential + lane + 2 * LANES);
    FloatVector pull3 = fromArray(SPECIES, sites, potential + lane + 3 * LANES);
    FloatVector score0 = fromArray(SPECIES, scores, from + lane);
    FloatVector score1 = fromArray(SPECIES, scores, from + lane + LANES);
    FloatVector score2 = fromArray(SPECIES, scores, from + lane + 2 * LANES);
    FloatVector score3 = fromArray(SPECIES, scores, from + lane + 3 * LANES);
    FloatVector high = broadcast(SPECIES, ceiling);
    IntVector signs = IntVector.zero(INTS);
    for (int c = 0; c < batch.size(); c++) {
      int i = c * GROUP + lane;
      FloatVector keep = broadcast(SPECIES, batch.keeps()[c]);
      FloatVector drift = broadcast(SPECIES, -batch.drifts()[c]);
      FloatVector low = broadcast(SPECIES, batch.floors()[c]);
      score0 = score0.fma(keep, pull0.fma(drift, fromArray(SPECIES, terms, i)));
      score1 = score1.fma(keep, pull1.fma(drift, fromArray(SPECIES, terms, i + LANES)));
      score2 = score2.fma(keep, pull2.fma(drift, fromArray(SPECIES, terms, i + 2 * LANES)));
      score3 = score3.fma(keep, pull3.fma(drift, fromArray(SPECIES, terms, i + 3 * LANES)));
      score0.intoArray(trace, i);
      score1.intoArray(trace, i + LANES);
      score2.intoArray(trace, i + 2 * LANES);
      score3.intoArray(trace, i + 3 * LANES);
      IntVector strays0 =
          score0.sub(low).reinterpretAsInts().or(high.sub(score0).reinterpretAsInts());
      IntVector strays1 =
          score1.sub(low).reinterpretAsInts().or(high.sub(score1).reinterpretAsInts());
      IntVector strays2 =
          score2.sub(low).reinterpretAsInts().or(high.sub(score2).reinterpretAsInts());
      IntVector strays3 =
          score3.sub(low).reinterpretAsInts().or(high.sub(score3).reinterpretAsInts());
      signs = signs.or(strays0.or(strays1).or(strays2.or(strays3)));
    }
    return signs.reduceLanes(VectorOperators.OR);
  }

  @Override
  public boolean blend(
      float[] trace, float[] weights, float[] sites, int at, float lean, float bar, float[] out) {
    int signs = 0;
    for (int i = 0; i < GROUP; i += 4 * LANES) {
      signs |= blend(trace, weights, sites, at, lean, bar, out, i);
    }
    return signs < 0;
  }

  private static int blend(
      float[] trace,
      float[] weights,
      float[] sites,
      int at,
      float lean,
      float bar,
      float[] out,
      int lane) {
    FloatVector pull = broadcast(SPECIES, -lean);
    FloatVector sum0 = fromArray(SPECIES, sites, at + lane).mul(pull);
    FloatVector sum1 = fromArray(SPECIES, sites, at + lane + LANES).mul(pull);
    FloatVector sum2 = fromArray(SPECIES, sites, at + lane + 2 * LANES).mul(pull);
    FloatVector sum3 = fromArray(SPECIES, sites, at + lane + 3 * LANES).mul(pull);
    for (int c = 0; c < weights.length; c++) {
      int i = c * GROUP + lane;
      FloatVector weight = broadcast(SPECIES, weights[c]);
      sum0 = fromArray(SPECIES, trace, i).fma(weight, sum0);
      sum1 = fromArray(SPECIES, trace, i + LANES).fma(weight, sum1);
      sum2 = fromArray(SPECIES, trace, i + 2 * LANES).fma(weight, sum2);
      sum3 = fromArray(SPECIES, trace, i + 3 * LANES).fma(weight, sum3);
    }
    sum0.intoArray(out, lane);
    sum1.intoArray(out, lane + LANES);
    sum2.intoArray(out, lane + 2 * LANES);
    sum3.intoArray(out, lane + 3 * LANES);
    FloatVector low = broadcast(SPECIES, bar);
    return sum0.sub(low)
        .reinterpretAsInts()
        .or(sum1.sub(low).reinterpretAsInts())
        .or(sum2.sub(low).reinterpretAsInts())
        .or(sum3.sub(low).reinterpretAsInts())
        .reduceLanes(VectorOperators.OR);
  }
}
