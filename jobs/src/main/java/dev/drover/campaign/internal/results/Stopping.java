package dev.drover.campaign.internal.results;

import dev.drover.campaign.Statistics;
import dev.drover.campaign.internal.plan.Plan;
import java.util.Optional;

/**
 * Judges cells against a target. It does so at checkpoints, each of which follows from the
 * replications up to the one before. So neither cores nor interruptions move the end.
 *
 * @param column the index of the target's value
 */
public record Stopping(double error, int column) {
  private static final double MIN_GROWTH = 1.1;
  private static final double MAX_GROWTH = 2;

  /** Returns the rule of a plan that has a target. */
  public static Optional<Stopping> of(Plan plan) {
    return plan.target()
        .map(
            target -> new Stopping(target.error(), plan.schema().values().indexOf(target.value())));
  }

  public boolean isMet(Tally tally) {
    return largestError(tally) <= error;
  }

  /** Returns the checkpoint after one that fell short: where the target should be met, roughly. */
  public int next(Tally tally) {
    double ratio = largestError(tally) / error;
    return (int)
        Math.ceil(tally.count() * Math.max(MIN_GROWTH, Math.min(ratio * ratio, MAX_GROWTH)));
  }

  private double largestError(Tally tally) {
    return tally.lines().stream()
        .filter(line -> !isGivenOnce(line))
        .map(line -> line.statistics().get(column))
        .filter(statistics -> statistics.count() > 0)
        .mapToDouble(Statistics::standardError)
        .map(one -> Double.isNaN(one) ? Double.POSITIVE_INFINITY : one)
        .max()
        .orElse(0);
  }

  /** What involves no chance is in the first replication alone, and would never meet a target. */
  private static boolean isGivenOnce(Tally.Line line) {
    Tally tally = line.tally();
    return line.replications() == 1
        && tally.count() - tally.failed() > 1
        && tally.first().containsKey(line.labels());
  }
}
