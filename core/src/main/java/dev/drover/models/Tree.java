package dev.drover.models;

import dev.drover.functions.TestFunction;
import dev.drover.kriging.internal.Observations;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A regression tree. Each node takes the cut across one input that most lowers the squared error
 * and leaves three rows on both sides. Ties go to the first input and the lowest cut.
 */
final class Tree {
  private static final int MIN_LEAF = 3;

  /** The same rows summed in the order of another input gain the same, but for rounding. */
  private static final double TIE = 1 + 1e-9;

  private final double mean;
  private final int input;
  private final double cut;
  private final @Nullable Tree below;
  private final @Nullable Tree above;

  /** Grows a tree on rows that may repeat, which are listed once in the order of each input. */
  Tree(double[][] columns, double[] responses, int[][] sorted) {
    int size = sorted[0].length;
    double[] own = Arrays.stream(sorted[0]).mapToDouble(i -> responses[i]).toArray();
    mean = Vectors.mean(own);
    int bestInput = 0;
    double bestCut = Double.NaN;
    double bestGain = 0;
    boolean varies = !Observations.isConstant(own);
    for (int j = 0; varies && j < columns.length; j++) {
      double sum = 0;
      for (int left = 1; left <= size - MIN_LEAF; left++) {
        sum += responses[sorted[j][left - 1]] - mean;
        double last = columns[j][sorted[j][left - 1]];
        double next = columns[j][sorted[j][left]];
        double gain = sum * sum / left / (size - left);
        if (left >= MIN_LEAF && last < next && gain > TIE * bestGain) {
          bestInput = j;
          bestCut = Math.min(last / 2 + next / 2, Math.nextDown(next));
          bestGain = gain;
        }
      }
    }
    input = bestInput;
    cut = bestCut;
    IntPredicate isBelow = i -> columns[input][i] <= cut;
    below = bestGain > 0 ? new Tree(columns, responses, kept(sorted, isBelow)) : null;
    above = bestGain > 0 ? new Tree(columns, responses, kept(sorted, isBelow.negate())) : null;
  }

  static Predictor fit(Points train, double[] responses) {
    double[][] columns = columns(train);
    return TestFunction.of(new Tree(columns, responses, sorted(columns))::predict)::values;
  }

  static double[][] columns(Points train) {
    return IntStream.range(0, train.dimension())
        .mapToObj(Tiles.of(train)::column)
        .toArray(double[][]::new);
  }

  /** Returns the rows in the order of each column. */
  static int[][] sorted(double[][] columns) {
    return Arrays.stream(columns)
        .map(
            column ->
                IntStream.range(0, column.length)
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> column[i]))
                    .mapToInt(Integer::intValue)
                    .toArray())
        .toArray(int[][]::new);
  }

  private static int[][] kept(int[][] sorted, IntPredicate keep) {
    int[][] kept = new int[sorted.length][];
    Arrays.setAll(kept, j -> Arrays.stream(sorted[j]).filter(keep).toArray());
    return kept;
  }

  double predict(double[] point) {
    Tree branch = point[input] <= cut ? below : above;
    return branch == null ? mean : branch.predict(point);
  }
}
