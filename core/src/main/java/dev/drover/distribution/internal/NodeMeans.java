package dev.drover.distribution.internal;

import dev.drover.distribution.Distribution;
import dev.drover.kernel.internal.TileKernel;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.util.stream.IntStream;

/** Integrals as means over a fixed set of nodes, where they have no better form. */
public final class NodeMeans {
  /** The number of nodes, unless a sample has fewer rows. */
  public static final int MAX_NODES = 1 << 14;

  private NodeMeans() {}

  /** Returns the potential at each point. */
  public static double[] potential(Distribution distribution, TileKernel kernel, Points points) {
    Points nodes = Nodes.atMost(distribution, MAX_NODES);
    return kernel.expansion(
        Tiles.of(points), Tiles.of(nodes), Vectors.filled(nodes.size(), 1.0 / nodes.size()));
  }

  /** Returns the energy of the very nodes that give the potential: no squared MMD is negative. */
  public static double energy(Distribution distribution, TileKernel kernel) {
    return Vectors.mean(potential(distribution, kernel, Nodes.atMost(distribution, MAX_NODES)));
  }

  /** Returns the mean of each input. */
  public static double[] centre(Distribution distribution) {
    Points nodes = Nodes.atMost(distribution, MAX_NODES);
    return IntStream.range(0, nodes.dimension())
        .mapToObj(Tiles.of(nodes)::column)
        .mapToDouble(Vectors::mean)
        .toArray();
  }
}
