package dev.drover.assess.internal.posterior;

import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import java.util.Arrays;
import java.util.stream.DoubleStream;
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
   * Returns how much the test runs keep to where the error would be least known: the mean of their
   * shares in the top fifth and in the top twentieth of the doubts. That is about 0.12 for random
   * points, 0.2 for herded ones and 0.6 for adaptive ones.
   */
  public double focus() {
    double[] sorted = Arrays.stream(doubts).sorted().toArray();
    return DoubleStream.of(0.8, 0.95)
            .map(share -> sorted[(int) (share * sorted.length)])
            .map(bound -> Arrays.stream(testDoubts).filter(doubt -> doubt > bound).count())
            .sum()
        / 2
        / testDoubts.length;
  }
}
