package dev.drover.assess.internal.posterior;

import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import java.util.stream.IntStream;

/**
 * Where the posterior expects the squared error, in multiples of its integral.
 *
 * @param expected at each node
 * @param doubts the variance of the squared error at each node, up to a factor
 * @param atTests the mean of what it expects at the test runs
 */
public record ErrorMap(Points nodes, double[] expected, double[] doubts, double atTests) {
  /** Returns the mean over some of the nodes, as a multiple of that over all. */
  public double relativeMean(IntStream rows) {
    double all = Vectors.mean(expected);
    return all > 0 ? rows.mapToDouble(row -> expected[row]).average().orElse(all) / all : 1;
  }

  /** Returns the node at which the error is least known. */
  public Points leastKnown() {
    return nodes.rows(Vectors.argMax(doubts));
  }
}
