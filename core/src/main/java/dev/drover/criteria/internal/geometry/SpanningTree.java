package dev.drover.criteria.internal.geometry;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.linalg.internal.Loops;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;

/**
 * The lengths in a minimum spanning tree of a design, by the algorithm of Prim (1957). It meets
 * each pair once, and so finds the nearest neighbours on the way.
 *
 * @param neighbours the distance from each point to the nearest other one, in the order of joining
 */
public record SpanningTree(double[] edges, double[] neighbours) {
  /** Takes at least one point. */
  public static SpanningTree of(Points design) {
    Loops loops = Loops.get();
    int dimension = design.dimension();
    // The points outside the tree, each with its squared distance to the tree as a last column.
    double[][][] outside = new double[Tiles.of(design).tileCount()][dimension + 1][];
    double[][][] coordinates = new double[outside.length][][];
    for (int t = 0; t < outside.length; t++) {
      double[][] tile = Tiles.of(design).tile(t);
      Arrays.setAll(
          outside[t],
          j -> j < dimension ? tile[j].clone() : Vectors.filled(STRIP, Double.POSITIVE_INFINITY));
      coordinates[t] = Arrays.copyOf(outside[t], dimension);
    }
    double[] rates = Vectors.filled(dimension, 1);
    double[] squares = new double[STRIP];
    double[] edges = new double[design.size() - 1];
    double[] neighbours = new double[design.size()];
    int next = 0;
    for (int left = edges.length; left >= 0; left--) {
      double[] newest = take(outside, next, left);
      double[] point = Arrays.copyOf(newest, dimension);
      double nearest = newest[dimension];
      double shortest = Double.POSITIVE_INFINITY;
      int best = 0;
      for (int t = 0; t * STRIP < left; t++) {
        int count = Math.min(STRIP, left - t * STRIP);
        double[] toTree = outside[t][dimension];
        loops.squaredDistances(coordinates[t], count, point, rates, squares);
        loops.minimum(toTree, squares, count, toTree);
        nearest = Math.min(nearest, loops.least(squares, count));
        double least = loops.least(toTree, count);
        best = least < shortest ? t : best;
        shortest = Math.min(shortest, least);
      }
      neighbours[edges.length - left] = Math.sqrt(nearest);
      if (left > 0) {
        edges[left - 1] = Math.sqrt(shortest);
        next = best * STRIP;
        while (outside[best][dimension][next % STRIP] > shortest) {
          next++;
        }
      }
    }
    return new SpanningTree(edges, neighbours);
  }

  /** Returns a row, and puts the last one in its place. */
  private static double[] take(double[][][] tiles, int row, int last) {
    double[] taken = new double[tiles[0].length];
    for (int j = 0; j < taken.length; j++) {
      taken[j] = tiles[row / STRIP][j][row % STRIP];
      tiles[row / STRIP][j][row % STRIP] = tiles[last / STRIP][j][last % STRIP];
    }
    return taken;
  }
}
