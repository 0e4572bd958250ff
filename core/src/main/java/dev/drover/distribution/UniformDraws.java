package dev.drover.distribution;

import dev.drover.points.PointSequence;
import dev.drover.points.Points;
import dev.drover.points.internal.Checks;
import dev.drover.points.internal.Seeds;
import java.util.Arrays;

/** Independent points in the open unit cube, each a function of the seed and its own index. */
record UniformDraws(int dimension, long seed) implements PointSequence {

  @Override
  public Points range(long first, int count) {
    Checks.requireRange(first, count);
    Points.Builder points = Points.builder(dimension);
    double[] point = new double[dimension];
    for (int i = 0; i < count; i++) {
      long stream = Seeds.derive(seed, first + i);
      Arrays.setAll(point, j -> Seeds.uniform(stream, j));
      points.add(point);
    }
    return points.build();
  }
}
