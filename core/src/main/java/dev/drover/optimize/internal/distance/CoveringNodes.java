package dev.drover.optimize.internal.distance;

import dev.drover.criteria.internal.geometry.Box;
import dev.drover.criteria.internal.geometry.HoleSearch;
import dev.drover.optimize.internal.local.MutableDesign;
import dev.drover.optimize.internal.local.ProjectedLbfgs;
import dev.drover.points.Points;
import dev.drover.points.Sobol;
import dev.drover.points.internal.PointKey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Nodes that stand for the unit cube when it is to be covered. Large holes mostly touch the
 * boundary, so many nodes lie on faces and corners. A design soon learns to leave its holes between
 * the nodes, so those holes can be found and added.
 */
public final class CoveringNodes {
  private static final int PROBES_PER_CLIMBER = 16;
  private static final int CLIMB = 16;
  private static final int[] HARDNESS = {32, 512};
  private static final double[] STRETCHES = {1.5, 3, 6};

  private final List<double[]> nodes = new ArrayList<>();
  private final Set<PointKey> known = new HashSet<>();
  private final Box cube;
  private final int count;
  private final Sobol probes;
  private int rounds;

  /** Starts with about so many nodes. */
  public CoveringNodes(int count, int dimension, long seed) {
    cube = Box.unit(dimension);
    this.count = count;
    probes = Sobol.scrambled(dimension, seed);
    double stretch = 1 + StrictMath.pow(count, -1.0 / dimension) * 2;
    double[][] even = probes.first(count).toArray();
    for (int z = 0; z < count; z++) {
      add(cube.stretched(even[z], stretch));
      if (z < count / 2) {
        add(cube.stretched(even[z], Double.MAX_VALUE));
      }
    }
  }

  private void add(double[] node) {
    if (known.add(new PointKey(node, node.length))) {
      nodes.add(node);
    }
  }

  public NodeCover cover(int power) {
    return new NodeCover(nodes.toArray(double[][]::new), power);
  }

  /**
   * Adds holes of a design. They are found by climbing away from it, from the farthest of the nodes
   * and from the farthest of new probes.
   */
  public CoveringNodes sharpen(MutableDesign layout) {
    Points design = layout.points(0);
    double[][] fresh =
        Arrays.stream(probes.range((long) ++rounds * count, count).toArray())
            .map(probe -> cube.stretched(probe, STRETCHES[rounds % STRETCHES.length]))
            .toArray(double[][]::new);
    climb(design, nodes.toArray(double[][]::new));
    climb(design, fresh);
    return this;
  }

  /** Adds the holes that a scorer would find. */
  public CoveringNodes audit(MutableDesign layout) {
    HoleSearch.holes(layout.points(0)).forEach(hole -> add(hole.centre()));
    return this;
  }

  private void climb(Points design, double[][] starts) {
    double[] squares = new NodeCover(starts, 2).assign(design.toArray(), new int[starts.length]);
    MutableDesign climber = MutableDesign.of(design, design.range(0, 1));

    List<Integer> farthest =
        IntStream.range(0, starts.length)
            .boxed()
            .sorted(Comparator.comparingDouble(z -> -squares[z]))
            .limit(count / PROBES_PER_CLIMBER)
            .toList();
    for (int z : farthest) {
      climber.set(design.size(), starts[z]);
      for (int power : HARDNESS) {
        new ProjectedLbfgs(new Repulsion(power), climber, cube)
            .run(CLIMB, 2 * Math.sqrt(squares[z]) / power, 1e-4);
      }
      add(climber.point(design.size()));
    }
  }
}
