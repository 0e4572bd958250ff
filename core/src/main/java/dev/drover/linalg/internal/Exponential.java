package dev.drover.linalg.internal;

/**
 * The constants of exp(−x) as both implementations of {@link Loops} compute it.
 *
 * <p>{@code Math.exp} and the Vector API's {@code EXP} may round differently from one compiler tier
 * or processor to the next, which would change picks from run to run. Here −x = k ln 2 + r with k
 * whole and |r| ≤ ln 2 / 2; exp(r) is its Taylor polynomial of degree 13, whose remainder is below
 * 10⁻¹⁷; and k is added to the exponent bits. The even and odd powers are summed apart, which
 * halves the chain of dependent operations.
 */
final class Exponential {
  /** Beyond this the result is 0, which keeps slow subnormal numbers out of the loops. */
  static final double CUTOFF = 700;

  /** Adding this rounds a small number to a whole one, and leaves it in the lowest bits. */
  static final double ROUNDER = 0x1.8p52;

  static final int MANTISSA_BITS = 52;
  static final double LOG2_E = 0x1.71547652b82fep+0;
  static final double LN2_HIGH = 0x1.62e42fefa39efp-1;
  static final double LN2_LOW = 0x1.abc9e3b39803fp-56;

  static final double C2 = 1.0 / 2;
  static final double C3 = 1.0 / 6;
  static final double C4 = 1.0 / 24;
  static final double C5 = 1.0 / 120;
  static final double C6 = 1.0 / 720;
  static final double C7 = 1.0 / 5_040;
  static final double C8 = 1.0 / 40_320;
  static final double C9 = 1.0 / 362_880;
  static final double C10 = 1.0 / 3_628_800;
  static final double C11 = 1.0 / 39_916_800;
  static final double C12 = 1.0 / 479_001_600;
  static final double C13 = 1.0 / 6_227_020_800L;

  private Exponential() {}
}
