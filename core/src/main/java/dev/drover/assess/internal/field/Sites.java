package dev.drover.assess.internal.field;

import dev.drover.kriging.internal.Observations;
import dev.drover.linalg.internal.Matrices;
import dev.drover.points.internal.Seeds;
import java.util.Arrays;

/**
 * The pairs of a node and a step over which a measure is averaged. Each node takes a few evenly
 * spaced steps of its own, so the cost does not grow with their number.
 *
 * @param perNode so many consecutive sites share a node
 */
record Sites(int[] nodes, int[] steps, int perNode) {
  private static final int MAX_SITES = 1 << 16;
  private static final int MAX_PER_NODE = 16;

  static Sites of(int nodeCount, int stepCount) {
    int perNode = Math.min(stepCount, MAX_PER_NODE);
    int[] taken = Observations.subset(nodeCount, MAX_SITES / perNode);
    int[] nodes = new int[taken.length * perNode];
    int[] steps = new int[nodes.length];
    Arrays.setAll(nodes, s -> taken[s / perNode]);
    Arrays.setAll(
        steps,
        s ->
            Math.min(
                stepCount - 1, (int) ((s % perNode + Seeds.uniform(0, s)) * stepCount / perNode)));
    return new Sites(nodes, steps, perNode);
  }

  int size() {
    return nodes.length;
  }

  /**
   * Returns at each site a curve's value, from its offset and each component's score at each node.
   */
  double[] values(double[] offset, double[][] basis, double[][] scores) {
    double[] values = Matrices.entries(offset, steps);
    for (int k = 0; k < basis.length; k++) {
      for (int s = 0; s < values.length; s++) {
        values[s] += basis[k][steps[s]] * scores[k][nodes[s]];
      }
    }
    return values;
  }
}
