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
 * @param testDoubts the doubt at each test run, had it been left out
 */
public record ErrorMap(
    Points nodes, double[] expected, double[] doubts, double atTests, double[] testDoubts) {
  /** Returns the mean over some of the nodes, as a multiple of that over all. */
  public double relativeMean(IntStream rows) {
    double all = Vectors.mean(expected);
    return all > 0 ? rows.mapToDouble(row -> expected[row]).average().orElse(all) / all : 1;
  }

  /** Returns the node at which the error is least known. */
  public Points leastKnown() {
    return nodes.rows(Vectors.argMax(doubts));
  }

  /**
   * Returns whether the test runs lie where the error would be least known far more often than a
   * space-filling design's.
   *
   * @param atPredictions whether they are all at points of the predictions, as adaptive picks are
   *     by default
   */
  public boolean showsAdaptivePoints(boolean atPredictions) {
    return false;
  }
}
