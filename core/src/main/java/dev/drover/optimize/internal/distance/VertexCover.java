package dev.drover.optimize.internal.distance;

import dev.drover.criteria.internal.geometry.Voronoi;
import dev.drover.linalg.internal.Cholesky;
import dev.drover.linalg.internal.Vectors;
import dev.drover.optimize.internal.local.MutableDesign;
import dev.drover.optimize.internal.local.SmoothLoss;
import dev.drover.points.internal.PointTree;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The p-norm of the distances from the vertices of the clipped Voronoi cells to the design. As p
 * grows it tends to the exact covering radius of the unit cube.
 *
 * <p>A vertex v moves with the sites xᵢ that are at its distance r. If λ are the affine weights by
 * which those sites give v, in the coordinates that no face holds, then ∂r² / ∂xᵢ = 2 λᵢ (xᵢ − v).
 *
 * @param power p, which is even
 */
public record VertexCover(int power) implements SmoothLoss {
  private static final double TIE = 1e-9;

  @Override
  public double evaluate(MutableDesign layout, double[][] gradient) {
    double[][] sites = layout.rows();
    Voronoi voronoi = Voronoi.of(layout.points(0));
    double[][][] cells = new double[sites.length][][];
    double largest = 0;
    for (int i = 0; i < sites.length; i++) {
      cells[i] = voronoi.vertices(i);
      for (double[] vertex : cells[i]) {
        largest = Math.max(largest, PointTree.squaredDistance(vertex, sites[i]));
      }
    }
    PowerSum sum = new PowerSum(power, largest);
    double[] squares = new double[sites.length];
    for (int i = 0; i < sites.length; i++) {
      for (double[] vertex : cells[i]) {
        double square = PointTree.squaredDistance(vertex, sites[i]);
        if (square > sum.cutoff()) {
          layout.squaredDistances(vertex, sites.length, squares);
          int[] rim = within(squares, square * (1 + TIE));
          // Each cell on the rim lists this vertex, and the first speaks for all.
          if (rim[0] == i) {
            pull(sites, rim, vertex, sum.add(square) / square, gradient);
          }
        }
      }
    }
    return sum.finish(gradient);
  }

  private static int[] within(double[] squares, double limit) {
    IntStream.Builder rows = IntStream.builder();
    for (int k = 0; k < squares.length; k++) {
      if (squares[k] <= limit) {
        rows.add(k);
      }
    }
    return rows.build().toArray();
  }

  private static void pull(
      double[][] sites, int[] rim, double[] vertex, double weight, double[][] gradient) {
    double[][] spokes = new double[rim.length][];
    Arrays.setAll(spokes, a -> Vectors.difference(sites[rim[a]], vertex));
    double[] shares = affineWeights(spokes, vertex);
    for (int a = 0; a < rim.length; a++) {
      for (int j = 0; j < vertex.length; j++) {
        gradient[rim[a]][j] += weight * shares[a] * spokes[a][j];
      }
    }
  }

  /** Returns the least weights that sum to one and cancel the spokes along the faces. */
  private static double[] affineWeights(double[][] spokes, double[] vertex) {
    int count = spokes.length;
    double square = Vectors.dot(spokes[0], spokes[0]);
    double[] gram = Vectors.filled(count * count, 1);
    for (int j = 0; j < vertex.length; j++) {
      if (vertex[j] > TIE && vertex[j] < 1 - TIE) {
        for (int entry = 0; entry < gram.length; entry++) {
          gram[entry] += spokes[entry / count][j] * spokes[entry % count][j] / square;
        }
      }
    }
    for (int a = 0; a < count; a++) {
      gram[a * count + a] += TIE;
    }
    double[] weights = Cholesky.of(gram, count).solve(Vectors.filled(count, 1));
    return Vectors.scaled(1 / Vectors.sum(weights), weights);
  }
}
