package dev.drover.select.internal.rule;

import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Distributions;
import dev.drover.distribution.internal.NodeMeans;
import dev.drover.kernel.internal.DistanceKernel;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;

/**
 * The aim of keeping each pick far from the design. Scores are minus distances, and a site ends
 * with two of them: its score while the design is empty, and the least that it can have afterwards.
 */
public sealed interface Packing extends Objective {
  /** Distances in scaled units, starting far from the centre. */
  record CoffeeHouse(Distribution distribution, double[] centre) implements Packing {
    /** Starts far from the distribution's mean. */
    public static CoffeeHouse of(Distribution distribution) {
      return new CoffeeHouse(distribution, NodeMeans.centre(distribution));
    }

    @Override
    public Tiles sites(Points points) {
      Distributions.requireContains(distribution, points, "the points");
      return Tiles.of(points)
          .withColumn(kernel().values(Tiles.of(points), centre))
          .withColumn(Vectors.filled(points.size(), -Double.MAX_VALUE));
    }

    @Override
    public int width() {
      return distribution.dimension() + 2;
    }

    @Override
    public DistanceKernel kernel() {
      return DistanceKernel.of(distribution.scales());
    }
  }

  /**
   * Distances between probabilities, of which none counts for more than √(2d) times that to the
   * point's own mirror image in the nearest face of the unit cube.
   */
  record Reflected(Distribution distribution) implements Packing {
    @Override
    public Tiles sites(Points points) {
      Tiles probabilities = Tiles.of(distribution.probabilities(points));
      double[] margins = Vectors.filled(points.size(), 1);
      Tiles sites = Tiles.of(points);
      for (int j = 0; j < points.dimension(); j++) {
        double[] column = probabilities.column(j);
        Arrays.setAll(margins, i -> Math.min(margins[i], Math.min(column[i], 1 - column[i])));
        sites = sites.withColumn(column);
      }
      double[] scores = Vectors.scaled(-2 * Math.sqrt(2.0 * points.dimension()), margins);
      return sites.withColumn(scores).withColumn(scores);
    }

    @Override
    public int width() {
      return 2 * distribution.dimension() + 2;
    }

    @Override
    public DistanceKernel kernel() {
      int dimension = distribution.dimension();
      return new DistanceKernel(dimension, Vectors.filled(dimension, 1));
    }
  }
}
