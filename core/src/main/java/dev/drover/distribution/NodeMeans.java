package dev.drover.distribution;

import dev.drover.distribution.internal.Nodes;
import dev.drover.kernel.Kernel;
import dev.drover.kernel.internal.StationaryKernel;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;

/** Potential and energy as means over a fixed set of nodes, where they have no better form. */
final class NodeMeans {
  private static final int MOST_NODES = 1 << 14;

  private NodeMeans() {}

  static double[] potential(Distribution distribution, Kernel kernel, Points points) {
    Points nodes = Nodes.atMost(distribution, MOST_NODES);
    return StationaryKernel.of(kernel, distribution.dimension())
        .expansion(points.tiles(), nodes.tiles(), Vectors.filled(nodes.size(), 1.0 / nodes.size()));
  }

  /** Returns the energy of the very nodes that give the potential: no squared MMD is negative. */
  static double energy(Distribution distribution, Kernel kernel) {
    return Vectors.mean(potential(distribution, kernel, Nodes.atMost(distribution, MOST_NODES)));
  }
}
