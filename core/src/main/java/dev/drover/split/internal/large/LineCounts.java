package dev.drover.split.internal.large;

import dev.drover.internal.Shards;
import dev.drover.split.internal.EnergyEstimate;
import dev.drover.split.internal.Space;
import dev.drover.split.internal.large.RegionSplit.Marked;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The {@link EnergyEstimate} without a sort. All rows and the test rows are counted in bins along
 * each line, which gives both distribution functions exactly at the ends of the bins.
 *
 * @param all for each line and bin
 */
record LineCounts(int dimension, int[][] all, int[][] tested) implements Serializable {
  private static final int BINS = 1 << 11;

  static LineCounts of(Shards<Marked> marked, RowCoding coding, int dimension) {
    double[][] directions =
        IntStream.range(0, EnergyEstimate.LINES)
            .mapToObj(
                line -> dimension == 0 ? new double[0] : EnergyEstimate.direction(line, dimension))
            .toArray(double[][]::new);
    return marked.reduce(
        block -> of(coding.space(block.rows()), block.test(), directions), LineCounts::plus);
  }

  private static LineCounts of(Space space, BitSet test, double[][] directions) {
    LineCounts counts =
        new LineCounts(
            space.dimension(), new int[directions.length][BINS], new int[directions.length][BINS]);
    double scale = counts.scale();
    double[] point = new double[space.dimension()];
    for (int row = 0; row < space.size(); row++) {
      for (int j = 0; j < point.length; j++) {
        point[j] = space.axes().get(j).at(row);
      }
      int isTest = test.get(row) ? 1 : 0;
      for (int line = 0; line < directions.length; line++) {
        double place = 0;
        for (int j = 0; j < point.length; j++) {
          place += directions[line][j] * point[j];
        }
        // z / (|z| + s) takes the whole line to the range from −1 to 1.
        int bin = Math.min(BINS - 1, (int) ((1 + place / (Math.abs(place) + scale)) * BINS / 2));
        counts.all[line][bin]++;
        counts.tested[line][bin] += isTest;
      }
    }
    return counts;
  }

  /** Returns about twice the standard deviation along a line. */
  private double scale() {
    return 2 * Math.sqrt(Math.max(1, dimension));
  }

  /** Uses these up. */
  private LineCounts plus(LineCounts others) {
    for (int line = 0; line < all.length; line++) {
      for (int bin = 0; bin < BINS; bin++) {
        all[line][bin] += others.all[line][bin];
        tested[line][bin] += others.tested[line][bin];
      }
    }
    return this;
  }

  int rows() {
    return Arrays.stream(all[0]).sum();
  }

  int testRows() {
    return Arrays.stream(tested[0]).sum();
  }

  EnergyEstimate.Figures energy() {
    return EnergyEstimate.Figures.ofLines(
        IntStream.range(0, all.length).mapToObj(this::along).toList(), testRows(), rows());
  }

  private EnergyEstimate.Means along(int line) {
    double rows = rows();
    double testRows = testRows();
    double energy = 0;
    double distance = 0;
    long passed = 0;
    long passedTests = 0;
    for (int end = 1; end < BINS; end++) {
      passed += all[line][end - 1];
      passedTests += tested[line][end - 1];
      double room = 1 - Math.abs(2.0 * end / BINS - 1);
      double width = 2 * scale() / BINS / (room * room);
      double share = passed / rows;
      double excess = passedTests / testRows - share;
      energy += 2 * excess * excess * width;
      distance += 2 * share * (1 - share) * width;
    }
    return new EnergyEstimate.Means(energy, distance);
  }
}
