package dev.drover.criteria;

import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.NodeMeans;
import dev.drover.kernel.internal.TileKernel;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;
import java.util.Optional;

/**
 * The classical L2 discrepancies. Each is the MMD under a product of kernels on [0, 1] that derive
 * from Brownian motion: Section 4.1.1 of Pronzato and Zhigljavsky (2020).
 */
enum L2Discrepancy implements Formula, TileKernel {
  CENTRED(13.0 / 12) {
    @Override
    void multiply(double[] x, double y, int count, double[] product) {
      double constant = 2 + Math.abs(y - 0.5);
      for (int i = 0; i < count; i++) {
        product[i] *= 0.5 * (constant + Math.abs(x[i] - 0.5) - Math.abs(x[i] - y));
      }
    }

    @Override
    double potential(double x) {
      double offCentre = Math.abs(x - 0.5);
      return 1 + offCentre * (1 - offCentre) / 2;
    }
  },

  WRAP_AROUND(4.0 / 3) {
    @Override
    void multiply(double[] x, double y, int count, double[] product) {
      for (int i = 0; i < count; i++) {
        double distance = Math.abs(x[i] - y);
        product[i] *= 1.5 - distance * (1 - distance);
      }
    }

    @Override
    double potential(double x) {
      return 4.0 / 3;
    }
  },

  STAR(1.0 / 3) {
    @Override
    void multiply(double[] x, double y, int count, double[] product) {
      for (int i = 0; i < count; i++) {
        product[i] *= 1 - Math.max(x[i], y);
      }
    }

    @Override
    double potential(double x) {
      return (1 - x * x) / 2;
    }
  };

  private final double energy;

  L2Discrepancy(double energy) {
    this.energy = energy;
  }

  /** Multiplies each product by the kernel of one input. */
  abstract void multiply(double[] x, double y, int count, double[] product);

  /** Returns the potential of one uniform input. */
  abstract double potential(double x);

  @Override
  public void values(double[][] tile, int count, double[] point, double[] out, double[] scratch) {
    Arrays.fill(out, 1);
    for (int j = 0; j < point.length; j++) {
      multiply(tile[j], point[j], count, out);
    }
  }

  @Override
  public Score score(Design design) {
    Target target = design.target();
    Points points = target.distribution().probabilities(design.points());
    Optional<Distribution> ranks = target.ranks();
    if (ranks.isPresent()) {
      double[] potentials = NodeMeans.potential(ranks.get(), this, points);
      return target.byNodes(
          Mmd.of(this, points, potentials, target.rankEnergy(this)), NodeMeans.MOST_NODES);
    }
    double[] potentials = Vectors.filled(points.size(), 1);
    for (int j = 0; j < points.dimension(); j++) {
      double[] column = Tiles.of(points).column(j);
      Arrays.setAll(potentials, i -> potentials[i] * potential(column[i]));
    }
    return Mmd.of(this, points, potentials, StrictMath.pow(energy, points.dimension()));
  }
}
