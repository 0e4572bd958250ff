package dev.drover.points;

import dev.drover.points.internal.Seeds;
import dev.drover.points.internal.Tiles;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.util.MathArrays;

/**
 * Plain Latin hypercubes in the unit cube. Each input is cut into as many equal intervals as there
 * are points, each interval holds one point, and the inputs are paired at random. An {@code
 * Optimizer} finds better pairings.
 */
public final class LatinHypercube {
  /** A place within an interval has so few bits that rounding never takes it to the next one. */
  private static final int PLACES = 1 << 20;

  private LatinHypercube() {}

  /** Returns points that lie anywhere in their intervals, so that each is uniform in the cube. */
  public static Points random(int size, int dimension, long seed) {
    RandomGenerator random = Seeds.generator(seed);
    return of(size, dimension, random, i -> (i + (random.nextInt(PLACES) + 0.5) / PLACES) / size);
  }

  /** Returns points in the middles of their intervals. */
  public static Points centred(int size, int dimension, long seed) {
    return of(size, dimension, Seeds.generator(seed), i -> (i + 0.5) / size);
  }

  private static Points of(
      int size, int dimension, RandomGenerator random, DoubleUnaryOperator placeInInterval) {
    if (size < 1 || dimension < 1) {
      throw new IllegalArgumentException(
          "a Latin hypercube needs a point and an input, not %s and %s".formatted(size, dimension));
    }
    Tiles tiles = Tiles.allocate(0, size);
    for (int j = 0; j < dimension; j++) {
      int[] intervals = MathArrays.natural(size);
      MathArrays.shuffle(intervals, random);
      double[] column = new double[size];
      for (int i = 0; i < size; i++) {
        column[i] = placeInInterval.applyAsDouble(intervals[i]);
      }
      tiles = tiles.withColumn(column);
    }
    return tiles.asPoints();
  }
}
