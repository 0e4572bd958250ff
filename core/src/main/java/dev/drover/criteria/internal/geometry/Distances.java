package dev.drover.criteria.internal.geometry;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.linalg.internal.Loops;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;

/** Euclidean distances to the points of a design. An instance serves one thread. */
public final class Distances {
  private final Tiles design;
  private final double[] rates;
  private final double[] strip = new double[STRIP];
  private final double[] squares;

  /** Measures to these points. */
  public Distances(Points design) {
    this.design = Tiles.of(design);
    this.rates = Vectors.filled(design.dimension(), 1);
    this.squares = new double[design.size()];
  }

  /** Returns the squared distance to each design point, valid until the next call. */
  public double[] squaresFrom(double[] point) {
    return squaresFrom(point, design.size());
  }

  /** Does the same, but for the first {@code count} design points alone. */
  public double[] squaresFrom(double[] point, int count) {
    for (int t = 0; t * STRIP < count; t++) {
      Loops.get().squaredDistances(design.tile(t), design.count(t), point, rates, strip);
      System.arraycopy(strip, 0, squares, t * STRIP, design.count(t));
    }
    return squares;
  }

  /** Returns the distance to the nearest design point, or any that is at most {@code enough}. */
  public double nearest(double[] point, double enough) {
    double least = Double.POSITIVE_INFINITY;
    for (int t = 0; t < design.tileCount() && least > enough; t++) {
      Loops.get().squaredDistances(design.tile(t), design.count(t), point, rates, strip);
      least = Math.min(least, Math.sqrt(Loops.get().least(strip, design.count(t))));
    }
    return least;
  }
}
