package dev.drover.points;

import dev.drover.points.internal.Seeds;
import java.math.BigInteger;
import java.util.Arrays;
import org.hipparchus.random.RandomGenerator;

/**
 * The Halton sequence in the unit cube: coordinate j mirrors the digits of the index, written in
 * the base of the j-th prime, about the radix point.
 *
 * <p>The plain sequence puts its first points on a few lines wherever two bases are large.
 * Scrambling mends that by a random affine map of each digit (Matoušek 1998). It keeps the first bᵏ
 * values in base b one to each interval of length b⁻ᵏ, and all points inside the open cube.
 */
public final class Halton implements PointSequence {
  /** The number of points in the sequence. */
  public static final long LENGTH = 1L << 31;

  private static final long serialVersionUID = 1L;

  private final int[] bases;

  /** By coordinate, then by digit of the index from the lowest on. */
  private final int[][] multipliers;

  private final int[][] shifts;
  private final double offset;

  private Halton(int dimension, double offset) {
    if (dimension < 1) {
      throw new IllegalArgumentException("the dimension must be at least 1, not " + dimension);
    }
    this.offset = offset;
    bases = new int[dimension];
    multipliers = new int[dimension][];
    shifts = new int[dimension][];
    for (int j = 0; j < dimension; j++) {
      bases[j] = j == 0 ? 2 : BigInteger.valueOf(bases[j - 1]).nextProbablePrime().intValueExact();
      int digits = 0;
      for (long reach = 1; reach < LENGTH; reach *= bases[j]) {
        digits++;
      }
      multipliers[j] = new int[digits];
      Arrays.fill(multipliers[j], 1);
      shifts[j] = new int[digits];
    }
  }

  /** Returns the plain sequence, which starts at the origin. */
  public static Halton unscrambled(int dimension) {
    return new Halton(dimension, 0);
  }

  /** Returns the sequence scrambled by the given seed. */
  public static Halton scrambled(int dimension, long seed) {
    Halton halton = new Halton(dimension, 0.5);
    RandomGenerator random = Seeds.generator(seed);
    for (int j = 0; j < dimension; j++) {
      int base = halton.bases[j];
      Arrays.setAll(halton.multipliers[j], digit -> 1 + random.nextInt(base - 1));
      Arrays.setAll(halton.shifts[j], digit -> random.nextInt(base));
    }
    return halton;
  }

  @Override
  public int dimension() {
    return bases.length;
  }

  @Override
  public Points range(long first, int count) {
    if (first < 0 || count < 0 || first > LENGTH - count) {
      throw new IllegalArgumentException(
          "the Halton sequence has %s points, so not %s from index %s on"
              .formatted(LENGTH, count, first));
    }
    Points.Builder points = Points.builder(dimension());
    double[] point = new double[dimension()];
    for (int i = 0; i < count; i++) {
      long index = first + i;
      Arrays.setAll(point, j -> coordinate(j, index));
      points.add(point);
    }
    return points.build();
  }

  private double coordinate(int column, long index) {
    int base = bases[column];
    long rest = index;
    long numerator = 0;
    long denominator = 1;
    for (int k = 0; k < shifts[column].length; k++) {
      long digit = (rest % base * multipliers[column][k] + shifts[column][k]) % base;
      numerator = numerator * base + digit;
      denominator *= base;
      rest /= base;
    }
    return (numerator + offset) / denominator;
  }
}
