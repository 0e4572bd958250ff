package dev.drover.select.internal.rule;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.kernel.internal.TileKernel;
import dev.drover.linalg.internal.Loops;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;

/**
 * Scores Σ wᵢ K(x, zᵢ) − mass · P(x) + diagonalShare · K(x, x), keeping the first term as the
 * running sum. A step costs one kernel value for each change in the log.
 *
 * @param ends for each step, the length of the log that gives its weights
 * @param masses for each step, the factor of the potential P
 */
public record WeightUpdateScoring(
    Tiles design, WeightUpdateLog log, int[] ends, double[] masses, double diagonalShare)
    implements CumulativeScoring {
  @Override
  public TileScorer open(Objective objective, int appliedTerms) {
    return new Scorer(objective, appliedTerms);
  }

  private final class Scorer implements TileScorer {
    private final Objective objective;
    private final TileKernel kernel;
    private final int applied;
    private final double[][] sites;
    private final double[] values = new double[STRIP];
    private final double[] scratch = new double[STRIP];

    Scorer(Objective objective, int applied) {
      this.objective = objective;
      this.kernel = objective.kernel();
      this.applied = applied;
      this.sites = new double[log.size() - applied][];
      Arrays.setAll(sites, t -> site(log.points()[applied + t]));
    }

    private double[] site(int point) {
      return point == WeightUpdateLog.IDLE ? new double[0] : design.row(point);
    }

    @Override
    public void score(
        double[][] tile, int count, double[] sums, double[] guessed, Receiver receiver) {
      double[] latest = replay(applied, ends[0], tile, count, sums, sums);
      for (int step = 0; step < ends.length; step++) {
        if (step > 0) {
          latest = replay(ends[step - 1], ends[step], tile, count, latest, guessed);
        }
        Loops.get()
            .linear(-masses[step], tile[objective.potentialColumn()], 1, latest, count, values);
        if (diagonalShare != 0) {
          Loops.get()
              .linear(diagonalShare, tile[objective.diagonalColumn()], 1, values, count, values);
        }
        receiver.accept(step, values);
      }
    }

    /** Applies some changes to the sums, and returns the strip that then holds them. */
    private double[] replay(
        int from, int to, double[][] tile, int count, double[] sums, double[] out) {
      double[] latest = sums;
      for (int t = from; t < to; t++) {
        double keep = log.keeps()[t];
        if (log.points()[t] == WeightUpdateLog.IDLE) {
          Loops.get().linear(0, latest, keep, latest, count, out);
        } else {
          kernel.values(tile, count, sites[t - applied], values, scratch);
          Loops.get().linear(log.amounts()[t], values, keep, latest, count, out);
        }
        latest = out;
      }
      return latest;
    }
  }
}
