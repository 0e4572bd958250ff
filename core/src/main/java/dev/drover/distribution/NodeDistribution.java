package dev.drover.distribution;

import dev.drover.distribution.internal.Distributions;
import dev.drover.distribution.internal.NodeMeans;
import dev.drover.kernel.Kernel;
import dev.drover.kernel.internal.Suitability;
import dev.drover.kernel.internal.TileKernel;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;

/** A distribution whose integrals are {@linkplain NodeMeans means over nodes}. */
abstract sealed class NodeDistribution implements Distribution, Distributions.Hidden
    permits EmpiricalDistribution, Transformed {
  private static final long serialVersionUID = 1L;

  private final double[] scales;

  /** What a message calls it. */
  private final String noun;

  NodeDistribution(double[] scales, String noun) {
    this.scales = scales;
    this.noun = noun;
  }

  @Override
  public double[] scales() {
    return scales.clone();
  }

  @Override
  public Distribution unscaled() {
    return withScales(Vectors.filled(dimension(), 1));
  }

  @Override
  public boolean isUniform() {
    return false;
  }

  @Override
  public boolean hasExactPotential(Kernel kernel) {
    bind(kernel);
    return sample().filter(rows -> rows.size() <= NodeMeans.MAX_NODES).isPresent();
  }

  @Override
  public double[] potential(Kernel kernel, Points points) {
    requireContains(points, "the points");
    return NodeMeans.potential(this, bind(kernel), points);
  }

  @Override
  public double energy(Kernel kernel) {
    return NodeMeans.energy(this, bind(kernel));
  }

  private TileKernel bind(Kernel kernel) {
    Suitability.require(kernel, dimension(), "the potential of " + noun, Kernel.Property.BOUNDED);
    return TileKernel.of(kernel, dimension());
  }
}
