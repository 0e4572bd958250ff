package dev.drover.select.internal.rule;

import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Distributions;
import dev.drover.distribution.internal.NodeMeans;
import dev.drover.distribution.internal.Nodes;
import dev.drover.kernel.Kernel;
import dev.drover.kernel.internal.CurveKernel;
import dev.drover.kernel.internal.DistanceKernel;
import dev.drover.kernel.internal.TileKernel;
import dev.drover.kriging.internal.ConditionalKernel;
import dev.drover.kriging.internal.SquaredErrorKernel;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import dev.drover.select.internal.block.Block;
import java.io.Serializable;

/**
 * What a rule aims at: a kernel, and the distribution to come close to.
 *
 * <p>Rules work on <em>sites</em>: rows that start with a point's coordinates, go on with whatever
 * the kernel needs, and end with the point's potential and the kernel's value on the diagonal.
 * Those of a {@link Packing} end otherwise.
 */
public sealed interface Objective extends Serializable
    permits Objective.Discrepancy, Objective.EnergyDistance, Packing {
  /** Returns the sites of some points. A point's site does not depend on the others. */
  Tiles sites(Points points);

  /** Returns the number of columns of a site. */
  int width();

  /** Returns the kernel, which takes sites. */
  TileKernel kernel();

  /** Returns the distribution. */
  Distribution distribution();

  /** Returns whether the kernel is zero at the training points, so that weight there is idle. */
  default boolean hasIdlePoints() {
    return false;
  }

  /** Returns whether the kernel can be infinite, which rules a candidate out. */
  default boolean isSingular() {
    return false;
  }

  /** Returns the column of a site that holds the potential. */
  default int potentialColumn() {
    return width() - 2;
  }

  /** Returns the column of a site that holds K(x, x). */
  default int diagonalColumn() {
    return width() - 1;
  }

  /** A squared MMD under a positive definite kernel, which a selection reports. */
  sealed interface Discrepancy extends Objective {
    /** Returns the energy of the distribution. */
    double energy();

    /** Returns what was added to the diagonal of a matrix to form the kernel. */
    double jitter();
  }

  /** The energy distance in scaled units, (11) in Fekhari et al. (2022). */
  record EnergyDistance(Distribution distribution) implements Objective {
    @Override
    public Tiles sites(Points points) {
      Distributions.requireContains(distribution, points, "the points");
      return Tiles.of(points)
          .withColumn(NodeMeans.potential(distribution, kernel(), points))
          .widen(1);
    }

    @Override
    public int width() {
      return distribution.dimension() + 2;
    }

    @Override
    public TileKernel kernel() {
      return DistanceKernel.of(distribution.scales());
    }
  }

  /**
   * The discrepancy under a kernel as the user gave it.
   *
   * @param rule what lowers it, which decides how a {@link Block} keeps its sites
   */
  record Plain(Kernel given, Distribution distribution, SelectionRule rule) implements Discrepancy {
    @Override
    public Tiles sites(Points points) {
      return Tiles.of(points)
          .withColumn(distribution.potential(given, points))
          .withColumn(diagonal(points));
    }

    /** An infinite diagonal is the same for every candidate, and is left out of their scores. */
    private double[] diagonal(Points points) {
      int dimension = distribution.dimension();
      boolean bounded = given.has(Kernel.Property.BOUNDED, dimension);
      return bounded && !given.has(Kernel.Property.STATIONARY, dimension)
          ? CurveKernel.of(given, dimension).diagonal(points)
          : Vectors.filled(points.size(), bounded ? 1 : 0);
    }

    @Override
    public boolean isSingular() {
      return !given.has(Kernel.Property.BOUNDED, distribution.dimension());
    }

    @Override
    public int width() {
      return distribution.dimension() + 2;
    }

    @Override
    public TileKernel kernel() {
      return TileKernel.of(given, distribution.dimension());
    }

    @Override
    public double energy() {
      return distribution.energy(given);
    }

    @Override
    public double jitter() {
      return 0;
    }
  }

  /** The expected squared error of the ISE estimate, (4) in Pronzato and Rendas (2021). */
  record Conditional(ConditionalKernel covariance, Distribution distribution)
      implements Discrepancy {
    private static final int NODE_COUNT = 1 << 12;

    @Override
    public Tiles sites(Points points) {
      Distributions.requireContains(distribution, points, "the points");
      Tiles embedded = covariance.embed(points);
      return embedded
          .withColumn(kernel().potential(embedded, nodes()))
          .withColumn(kernel().diagonal(embedded));
    }

    @Override
    public int width() {
      return covariance.varianceColumn() + 3;
    }

    @Override
    public SquaredErrorKernel kernel() {
      return new SquaredErrorKernel(covariance);
    }

    @Override
    public double energy() {
      return Vectors.mean(sites(nodes()).column(potentialColumn()));
    }

    @Override
    public boolean hasIdlePoints() {
      return true;
    }

    @Override
    public double jitter() {
      return covariance.jitter();
    }

    private Points nodes() {
      return Nodes.atMost(distribution, NODE_COUNT);
    }
  }
}
