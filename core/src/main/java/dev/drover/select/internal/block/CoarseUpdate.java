package dev.drover.select.internal.block;

import dev.drover.linalg.internal.CoarseLoop;
import dev.drover.select.internal.rule.WeightUpdateLog;
import dev.drover.select.internal.rule.WeightUpdateScoring;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * An entry of a {@link WeightUpdateLog} in single precision, with its share of the change in the
 * potential's factor: score ← keep · score + amount · K(x, point) − drift · P(x).
 *
 * @param step the step of the scan that it leads up to
 * @param endsStep whether the scores after it are those of that step
 */
record CoarseUpdate(
    int step, boolean endsStep, float[] point, float keep, float amount, float drift) {
  /** Returns the updates that take scores with some terms and mass through all steps of a scan. */
  static List<CoarseUpdate> of(
      WeightUpdateScoring scoring, CoarseSites sites, int appliedTerms, double appliedMass) {
    WeightUpdateLog log = scoring.log();
    List<CoarseUpdate> updates = new ArrayList<>();
    double mass = appliedMass;
    if (appliedTerms == scoring.settledTerms()) {
      // The first step has no term to add, but its scores are still wanted.
      float drift = (float) (scoring.masses()[0] - mass);
      updates.add(new CoarseUpdate(0, true, new float[sites.dimension()], 1, 0, drift));
      mass = scoring.masses()[0];
    }
    int step = 0;
    for (int term = appliedTerms; term < scoring.guessedTerms(); term++) {
      while (term >= scoring.ends()[step]) {
        step++;
      }
      int left = scoring.ends()[step] - term;
      double next = mass + (scoring.masses()[step] - mass) / left;
      double keep = log.keeps()[term];
      float[] point = sites.point(scoring.design().row(log.points()[term]));
      float amount = (float) log.amounts()[term];
      updates.add(
          new CoarseUpdate(
              step, left == 1, point, (float) keep, amount, (float) (next - keep * mass)));
      mass = next;
    }
    return updates;
  }

  /** Returns some updates as the loop takes them, with floors that every score is below. */
  static CoarseLoop.Batch batch(List<CoarseUpdate> updates, CoarseSites sites) {
    int size = updates.size();
    int dimension = updates.get(0).point.length;
    CoarseLoop.Batch batch =
        new CoarseLoop.Batch(
            new float[size * dimension],
            new float[size],
            new float[size],
            new float[size],
            new float[size],
            updates.stream()
                .mapToDouble(update -> sites.farthest(update.point))
                .max()
                .orElseThrow());
    for (int c = 0; c < size; c++) {
      CoarseUpdate update = updates.get(c);
      System.arraycopy(update.point, 0, batch.points(), c * dimension, dimension);
      batch.keeps()[c] = update.keep;
      batch.amounts()[c] = update.amount;
      batch.drifts()[c] = update.drift;
      batch.floors()[c] = Float.POSITIVE_INFINITY;
    }
    return batch;
  }

  boolean addsTheSameAs(CoarseUpdate other) {
    return Arrays.equals(point, other.point) && keep == other.keep && amount == other.amount;
  }

  /** Returns the update that takes this one's term out again, if it kept the scores whole. */
  CoarseUpdate undone() {
    return new CoarseUpdate(0, false, point, 1, -amount, 0);
  }
}
