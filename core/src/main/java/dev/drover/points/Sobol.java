package dev.drover.points;

import dev.drover.points.internal.Seeds;
import dev.drover.points.internal.Tiles;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.random.SobolSequenceGenerator;

/**
 * The Sobol' sequence in the unit cube, in Gray-code order, with the direction numbers of Joe and
 * Kuo (2008) that Hipparchus carries.
 *
 * <p>Scrambling is a random linear one followed by a digital shift (Matoušek 1998), on 52 bits.
 * Every point is then uniform in the open cube, and the first 2ᵏ points are still as evenly spread
 * as the unscrambled ones.
 */
public final class Sobol implements PointSequence {
  /** The largest dimension. */
  public static final int MAX_DIMENSION = 21_201;

  /** The number of points in the sequence. */
  public static final long LENGTH = 1L << 31;

  private static final long serialVersionUID = 1L;
  private static final int INDEX_BITS = 31;
  private static final int BITS = 52;
  private static final double UNIT = 0x1p-52;
  private static final Map<Integer, long[][]> DIRECTIONS = new ConcurrentHashMap<>();

  /** By coordinate, then by bit of the index's Gray code. */
  private final long[][] directions;

  private final long[] shifts;
  private final double offset;

  private Sobol(long[][] directions, long[] shifts, double offset) {
    this.directions = directions;
    this.shifts = shifts;
    this.offset = offset;
  }

  /** Returns the plain sequence, which starts at the origin. */
  public static Sobol unscrambled(int dimension) {
    return new Sobol(directions(dimension), new long[dimension], 0);
  }

  /** Returns the sequence scrambled by the given seed. */
  public static Sobol scrambled(int dimension, long seed) {
    long[][] plain = directions(dimension);
    long[][] scrambled = new long[dimension][];
    long[] shifts = new long[dimension];
    RandomGenerator random = Seeds.generator(seed);
    for (int j = 0; j < dimension; j++) {
      scrambled[j] = scramble(plain[j], random);
      shifts[j] = random.nextLong() >>> (Long.SIZE - BITS);
    }
    return new Sobol(scrambled, shifts, UNIT / 2);
  }

  /** Multiplies by a random unit triangular bit matrix: each digit alters the less weighty ones. */
  private static long[] scramble(long[] directions, RandomGenerator random) {
    long[] scrambled = new long[INDEX_BITS];
    for (int bit = 0; bit < BITS; bit++) {
      long digit = 1L << bit;
      long column = digit | (random.nextLong() & (digit - 1));
      for (int k = 0; k < INDEX_BITS; k++) {
        scrambled[k] ^= (directions[k] & digit) == 0 ? 0 : column;
      }
    }
    return scrambled;
  }

  private static long[][] directions(int dimension) {
    if (dimension < 1 || dimension > MAX_DIMENSION) {
      throw new IllegalArgumentException(
          "the dimension must be from 1 to %s, not %s".formatted(MAX_DIMENSION, dimension));
    }
    return DIRECTIONS.computeIfAbsent(dimension, Sobol::readDirections);
  }

  /** Direction k is the point with index 2ᵏ⁺¹ − 1, whose Gray code has bit k alone. */
  private static long[][] readDirections(int dimension) {
    SobolSequenceGenerator generator = new SobolSequenceGenerator(dimension);
    long[][] directions = new long[dimension][INDEX_BITS];
    for (int k = 0; k < INDEX_BITS; k++) {
      double[] point = generator.skipTo((int) ((2L << k) - 1));
      for (int j = 0; j < dimension; j++) {
        directions[j][k] = (long) (point[j] / UNIT);
      }
    }
    return directions;
  }

  @Override
  public int dimension() {
    return directions.length;
  }

  @Override
  public Points range(long first, int count) {
    if (first < 0 || count < 0 || first > LENGTH - count) {
      throw new IllegalArgumentException(
          "the sequence has %s points, so not %s from index %s on".formatted(LENGTH, count, first));
    }
    Tiles tiles = Tiles.allocate(dimension(), count);
    long index = first;
    for (int t = 0; t < tiles.tileCount(); t++) {
      for (int j = 0; j < dimension(); j++) {
        fill(j, index, tiles.count(t), tiles.tile(t)[j]);
      }
      index += tiles.count(t);
    }
    return tiles.asPoints();
  }

  /**
   * Returns the coordinates of the point with an index, counted from 0.
   *
   * @throws IllegalArgumentException unless that is below {@link #LENGTH}
   */
  public double[] point(long index) {
    if (index < 0 || index >= LENGTH) {
      throw new IllegalArgumentException(
          "the sequence has %s points, so none with index %s".formatted(LENGTH, index));
    }
    double[] point = new double[dimension()];
    for (int j = 0; j < point.length; j++) {
      point[j] = coordinate(digits(j, index));
    }
    return point;
  }

  /** Puts the digits behind the point of the number 1, which is faster than converting them. */
  private double coordinate(long digits) {
    return Double.longBitsToDouble(digits | Double.doubleToRawLongBits(1)) - 1 + offset;
  }

  private long digits(int column, long index) {
    long[] steps = directions[column];
    long digits = shifts[column];
    for (long gray = index ^ (index >>> 1); gray != 0; gray &= gray - 1) {
      digits ^= steps[Long.numberOfTrailingZeros(gray)];
    }
    return digits;
  }

  private void fill(int column, long first, int count, double[] strip) {
    long[] steps = directions[column];
    long digits = digits(column, first);
    strip[0] = coordinate(digits);
    for (int i = 1; i < count; i++) {
      digits ^= steps[Long.numberOfTrailingZeros(first + i)];
      strip[i] = coordinate(digits);
    }
  }
}
