package dev.drover.assess.internal.posterior;

import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Coordinates;
import dev.drover.distribution.internal.Nodes;
import dev.drover.kriging.internal.Repeats;
import dev.drover.linalg.internal.Matrices;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.PointTree;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Finds the runs that must be left out together: {@link RunCurves}, or else runs that are near one
 * another. A residual tells of the error at new points only if it was predicted from no nearer runs
 * than a new point has.
 */
public final class RunBlocks {
  private static final int PROBES = 256;

  /** Runs are near if only this share of new points would be as near to a run. */
  private static final double RARE = 0.05;

  private RunBlocks() {}

  /** Returns a label for each training run and then each test run. No block has runs of both. */
  static int[] of(Points train, Points test, RunCurves curves, Distribution distribution) {
    Points all = train.concat(test);
    double[] spreads = Coordinates.spreads(all);
    double reach =
        reach(
            Coordinates.inUnits(all, spreads),
            Coordinates.inUnits(Nodes.atMost(distribution, PROBES), spreads));
    Function<Points, IntStream> labels =
        runs ->
            Arrays.stream(
                curves
                    .labels(runs)
                    .orElseGet(
                        () -> PointTree.clusters(Coordinates.inUnits(runs, spreads), reach)));
    return IntStream.concat(
            labels.apply(train), labels.apply(test).map(label -> train.size() + label))
        .toArray();
  }

  /**
   * With many inputs all distances are alike, and a near run must also be at half the usual one.
   */
  private static double reach(double[][] runs, double[][] probes) {
    PointTree tree = new PointTree(runs);
    double[] squares =
        Arrays.stream(probes)
            .mapToDouble(x -> PointTree.squaredDistance(x, runs[tree.nearest(x)]))
            .sorted()
            .toArray();
    return Math.sqrt(
        Math.min(squares[(int) (RARE * squares.length)], squares[squares.length / 2] / 4));
  }

  /** Returns the number of different labels. */
  static int count(int[] blocks) {
    return (int) Arrays.stream(blocks).distinct().count();
  }

  /** Returns the variance of a sum whose terms are independent between blocks, but not within. */
  public static double scatter(double[] terms, int[] blocks) {
    return Repeats.members(blocks).stream()
        .mapToDouble(rows -> Vectors.sum(Matrices.entries(terms, rows)))
        .map(sum -> sum * sum)
        .sum();
  }
}
