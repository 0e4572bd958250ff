package dev.drover.select.internal.rule;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.kernel.internal.TileKernel;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;

/**
 * Scores the sites of a {@link Packing} by minus the distance to the nearest point of the design,
 * which takes the place of the running sum.
 *
 * <p>Scores are rounded to 27 bits. Gridded data are full of equal distances, and those must stay
 * ties, for the lowest row to win, when a change of units moves their last bits.
 *
 * @param ends for each step, the size of its design
 */
record NearestScoring(Tiles design, int[] ends) implements CumulativeScoring {
  /** Veltkamp's splitting with this factor drops the last 26 bits. */
  private static final double SPLITTER = 0x1p26 + 1;

  @Override
  public TileScorer open(Objective objective, int appliedTerms) {
    return new Scorer(objective, appliedTerms);
  }

  private final class Scorer implements TileScorer {
    private final TileKernel kernel;
    private final int openingColumn;
    private final int applied;
    private final double[][] sites;
    private final double[] values = new double[STRIP];
    private final double[] scratch = new double[STRIP];

    Scorer(Objective objective, int applied) {
      this.kernel = objective.kernel();
      this.openingColumn = objective.width() - 2;
      this.applied = applied;
      this.sites = new double[design.size() - applied][];
      Arrays.setAll(sites, i -> design.row(applied + i));
    }

    @Override
    public void score(
        double[][] tile, int count, double[] sums, double[] guessed, Receiver receiver) {
      if (applied == 0) {
        System.arraycopy(tile[openingColumn + 1], 0, sums, 0, count);
      }
      approach(applied, ends[0], tile, count, sums);
      System.arraycopy(sums, 0, guessed, 0, count);
      for (int step = 0; step < ends.length; step++) {
        if (step > 0) {
          approach(ends[step - 1], ends[step], tile, count, guessed);
        }
        double[] scores = ends[step] == 0 ? tile[openingColumn] : guessed;
        for (int i = 0; i < count; i++) {
          double split = SPLITTER * scores[i];
          values[i] = split - (split - scores[i]);
        }
        receiver.accept(step, values);
      }
    }

    private void approach(int from, int to, double[][] tile, int count, double[] nearest) {
      for (int point = from; point < to; point++) {
        kernel.values(tile, count, sites[point - applied], values, scratch);
        for (int i = 0; i < count; i++) {
          nearest[i] = Math.max(nearest[i], values[i]);
        }
      }
    }
  }
}
