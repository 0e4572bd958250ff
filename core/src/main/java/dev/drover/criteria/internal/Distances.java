package dev.drover.criteria.internal;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.linalg.internal.Loops;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;

/** Euclidean distances to the points of a design. An instance serves one thread. */
public final class Distances {
  private final Tiles design;
  private final double[] rates;
  private final double[] strip = new double[STRIP];
  private final double[] squares;

  /** Measures to these points. */
  public Distances(Points design) {
    this.design = design.tiles();
    this.rates = Vectors.filled(design.dimension(), 1);
    this.squares = new double[design.size()];
  }

  /** Returns the squared distance to each design point, valid until the next call. */
  public double[] squaresFrom(double[] point) {
    for (int t = 0; t < design.tileCount(); t++) {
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

  /** Returns the distance from each design point to the nearest other one. */
  public double[] toNeighbours() {
    double[] least = Vectors.filled(design.size(), Double.POSITIVE_INFINITY);
    for (int i = 0; i < least.length; i++) {
      double[] point = design.row(i);
      for (int t = 0; t < design.tileCount(); t++) {
        Loops.get().squaredDistances(design.tile(t), design.count(t), point, rates, strip);
        if (t == i / STRIP) {
          strip[i % STRIP] = Double.POSITIVE_INFINITY;
        }
        least[i] = Math.min(least[i], Loops.get().least(strip, design.count(t)));
      }
    }
    return Arrays.stream(least).map(Math::sqrt).toArray();
  }

  /** Returns the edge lengths of a minimum spanning tree, by the algorithm of Prim (1957). */
  public double[] spanningTreeEdges() {
    double[] edges = new double[design.size() - 1];
    double[] toTree = Vectors.filled(design.size(), Double.POSITIVE_INFINITY);
    int[] outside = new int[edges.length];
    Arrays.setAll(outside, k -> k + 1);
    int newest = 0;
    for (int left = edges.length; left > 0; left--) {
      double[] toNewest = squaresFrom(design.row(newest));
      int best = 0;
      for (int k = 0; k < left; k++) {
        int row = outside[k];
        toTree[row] = Math.min(toTree[row], toNewest[row]);
        best = toTree[row] < toTree[outside[best]] ? k : best;
      }
      newest = outside[best];
      outside[best] = outside[left - 1];
      edges[left - 1] = Math.sqrt(toTree[newest]);
    }
    return edges;
  }
}
