package dev.drover.models;

import dev.drover.functions.TestFunction;
import dev.drover.kernel.internal.TileKernel;
import dev.drover.linalg.internal.Loops;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;
import java.util.Optional;

/** The mean response of the nearest training rows. Ties go to the lowest row. */
final class Neighbours implements Predictor {
  private final int count;
  private final Points train;
  private final double[] responses;
  private final TileKernel squaredDistance;

  Neighbours(int count, Points train, double[] responses) {
    if (train.size() <= count) {
      throw new IllegalArgumentException(
          "a mean of the nearest %s needs at least %s training points, not %s"
              .formatted(count, count + 1, train.size()));
    }
    this.count = count;
    this.train = train;
    this.responses = responses;
    double[] ones = Vectors.filled(train.dimension(), 1);
    this.squaredDistance =
        (tile, rows, point, out, scratch) ->
            Loops.get().squaredDistances(tile, rows, point, ones, out);
  }

  @Override
  public double[] predict(Points points) {
    return TestFunction.of(point -> meanOfNearest(squaredDistance.values(Tiles.of(train), point)))
        .values(points);
  }

  @Override
  public Optional<double[]> leaveOneOut() {
    double[] predictions = new double[responses.length];
    Arrays.setAll(predictions, this::predictWithout);
    return Optional.of(predictions);
  }

  private double predictWithout(int row) {
    double[] distances = squaredDistance.values(Tiles.of(train), train.row(row));
    distances[row] = Double.POSITIVE_INFINITY;
    return meanOfNearest(distances);
  }

  private double meanOfNearest(double[] distances) {
    double sum = 0;
    for (int k = 0; k < count; k++) {
      int nearest = 0;
      for (int i = 1; i < distances.length; i++) {
        nearest = distances[i] < distances[nearest] ? i : nearest;
      }
      sum += responses[nearest];
      distances[nearest] = Double.POSITIVE_INFINITY;
    }
    return sum / count;
  }
}
