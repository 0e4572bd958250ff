package dev.drover.optimize.internal.domain;

import dev.drover.distribution.Distribution;
import dev.drover.linalg.internal.Vectors;
import dev.drover.optimize.Levels;
import dev.drover.optimize.internal.local.Moves;
import dev.drover.optimize.internal.local.MutableDesign;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.util.MathArrays;

/**
 * The Latin hypercubes: all designs whose columns are those of one, each in any order.
 *
 * @param levels one such design, in the search's coordinates
 */
public record LatinDomain(CoordinateMap coordinates, Points levels) implements Domain {
  /** How far a probability may stray from its interval by rounding. */
  private static final double SLACK = 1e-9;

  public static LatinDomain of(CoordinateMap coordinates, int size, Levels levels) {
    Distribution distribution = coordinates.distribution();
    for (int j = 0; levels == Levels.ENDS && j < distribution.dimension(); j++) {
      if (!Double.isFinite(distribution.upper(j) - distribution.lower(j))) {
        throw new IllegalArgumentException(
            "input %s is unbounded, so no level can lie at its ends: use the centres"
                .formatted(j + 1));
      }
    }
    Points.Builder diagonal = Points.builder(distribution.dimension());
    for (int i = 0; i < size; i++) {
      double level = levels == Levels.ENDS && size > 1 ? i / (size - 1.0) : (i + 0.5) / size;
      diagonal.add(Vectors.filled(distribution.dimension(), level));
    }
    return new LatinDomain(
        coordinates, coordinates.place(distribution.quantiles(diagonal.build())));
  }

  /** Takes the levels of a design, which must be a Latin hypercube. */
  public static LatinDomain of(CoordinateMap coordinates, Points start) {
    Points probabilities = coordinates.distribution().probabilities(start);
    int size = start.size();
    for (int j = 0; j < start.dimension(); j++) {
      double[] sorted = Tiles.of(probabilities).column(j);
      Arrays.sort(sorted);
      for (int i = 0; i < size; i++) {
        if (Math.abs(sorted[i] * size - (i + 0.5)) > 0.5 + SLACK * size) {
          throw new IllegalArgumentException(
              "the starting design is no Latin hypercube: input %s does not have one value in each of %s equally likely intervals"
                  .formatted(j + 1, size));
        }
      }
    }
    return new LatinDomain(coordinates, coordinates.place(start));
  }

  @Override
  public Points draw(RandomGenerator random) {
    Tiles tiles = Tiles.allocate(0, levels.size());
    for (int j = 0; j < levels.dimension(); j++) {
      double[] column = Tiles.of(levels).column(j);
      int[] order = MathArrays.natural(column.length);
      MathArrays.shuffle(order, random);
      tiles = tiles.withColumn(Arrays.stream(order).mapToDouble(i -> column[i]).toArray());
    }
    return tiles.asPoints();
  }

  @Override
  public Points admit(Points placed) {
    return placed;
  }

  @Override
  public Moves moves(MutableDesign layout) {
    return new ColumnSwaps(layout);
  }

  @Override
  public Points restore(Points placed) {
    return coordinates.restore(placed);
  }
}
