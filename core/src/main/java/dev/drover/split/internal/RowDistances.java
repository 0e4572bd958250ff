package dev.drover.split.internal;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.linalg.internal.Loops;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;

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

  /** Returns the distance from every point to the target. */
  double[] to(double[] target) {
    double[] all = new double[tiles.size()];
    double[] strip = new double[STRIP];
    for (int tile = 0; tile < tiles.tileCount(); tile++) {
      to(target, tile, strip);
      System.arraycopy(strip, 0, all, tile * STRIP, tiles.count(tile));
    }
    return all;
  }

  /** Returns the least so many distances to the target, or all if there are fewer, in order. */
  double[] least(double[] target, int count) {
    double[] least = Vectors.filled(Math.min(count, tiles.size()), Double.POSITIVE_INFINITY);
    int last = least.length - 1;
    double[] strip = new double[STRIP];
    for (int tile = 0; tile < tiles.tileCount(); tile++) {
      int lanes = tiles.count(tile);
      to(target, tile, strip);
      for (int lane = 0; lane < lanes; lane++) {
        if (strip[lane] < least[last]) {
          least[last] = strip[lane];
          Arrays.sort(least);
        }
      }
    }
    return least;
  }
}
