package dev.drover.split.internal;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.linalg.internal.Loops;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;

/** Euclidean distances from fixed points, a tile at a time. None of them is stored. */
final class RowDistances {
  private final Tiles tiles;
  private final double[] rates;

  RowDistances(Points points) {
    this.tiles = Tiles.of(points);
    this.rates = Vectors.filled(points.dimension(), 1);
  }

  /** Writes the distance from each point of a tile to the target. */
  void to(double[] target, int tile, double[] out) {
    Loops.get().squaredDistances(tiles.tile(tile), tiles.count(tile), target, rates, out);
    Loops.get().squareRoot(out, tiles.count(tile), out);
  }

  /** Returns the mean distance from each point of a tile to the targets. */
  double[] meanTo(double[][] targets, int tile) {
    double[] sums = new double[STRIP];
    double[] distances = new double[STRIP];
    for (double[] target : targets) {
      to(target, tile, distances);
      Loops.get().linear(1, distances, 1, sums, tiles.count(tile), sums);
    }
    return Vectors.scaled(1.0 / targets.length, sums);
  }
}
