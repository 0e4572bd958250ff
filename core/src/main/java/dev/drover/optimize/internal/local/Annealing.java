package dev.drover.optimize.internal.local;

import java.util.stream.DoubleStream;
import org.hipparchus.random.RandomGenerator;

/**
 * Simulated annealing with a random threshold: a change is made unless it raises the loss by more
 * than a random share of the temperature.
 *
 * <p>No criterion needs a temperature of its own. It is steered, so that the share of uphill
 * changes that are made falls geometrically from a given one to almost none.
 */
public final class Annealing {
  /** The first share for a design that is to be found anew. */
  public static final double HOT = 0.3;

  /** The first share for a design that is to be refined. */
  public static final double MILD = 0.04;

  private static final double COLD = 0.008;
  private static final int PROBES = 64;
  private static final double MIN_TEMPERATURE = 1e-12;
  private static final double MAX_TEMPERATURE = 1e6;

  /** The temperature is adjusted about so many times. */
  private static final int ROUNDS = 1000;

  private static final int MIN_ROUND = 50;

  /** The least factor of an adjustment. A short run has few, and makes larger ones. */
  private static final double ADJUSTMENT = 1.1;

  /** The last share of the rounds only goes downhill. */
  private static final double QUENCH = 0.02;

  private Annealing() {}

  /** Leaves the layout at the best design that it met, and returns the loss of that. */
  public static double run(
      MutableDesign layout,
      Tracker tracker,
      Moves moves,
      long trials,
      double firstShare,
      RandomGenerator random) {
    MutableDesign best = layout.copy();
    double least = tracker.value();
    double temperature = typicalChange(tracker, moves, trials, firstShare, random);
    long round = Math.max(MIN_ROUND, trials / ROUNDS);
    double adjustment = Math.max(ADJUSTMENT, Math.min(2, 1 + 20.0 * round / trials));
    for (long done = 0; done < trials; done += round) {
      double progress = (double) done / trials;
      double threshold = progress < 1 - QUENCH ? temperature : 0;
      long climbs = 0;
      for (long trial = Math.min(round, trials - done); trial > 0; trial--) {
        double value = tracker.value();
        double rise = moves.propose(tracker, random) - value;
        if (rise <= 0 || rise < threshold * Math.abs(value) * random.nextFloat()) {
          if (rise > 0) {
            climbs++;
            if (value < least) {
              least = value;
              best.setAll(layout);
            }
          }
          tracker.accept();
          moves.accepted();
        }
      }
      double share = firstShare * StrictMath.pow(COLD / firstShare, progress);
      temperature *= climbs < share * round ? adjustment : 1 / adjustment;
      temperature = Math.max(MIN_TEMPERATURE, Math.min(MAX_TEMPERATURE, temperature));
    }
    if (tracker.value() <= least) {
      return tracker.value();
    }
    layout.setAll(best);
    return least;
  }

  /** Returns the relative change of the loss that so large a share of a few trials stays below. */
  private static double typicalChange(
      Tracker tracker, Moves moves, long trials, double share, RandomGenerator random) {
    double[] changes =
        DoubleStream.generate(() -> Math.abs(moves.propose(tracker, random) / tracker.value() - 1))
            .limit(Math.min(PROBES, trials / 8))
            .filter(change -> change > 0 && change < MAX_TEMPERATURE)
            .sorted()
            .toArray();
    return changes.length == 0 ? MIN_TEMPERATURE : changes[(int) (share * changes.length)];
  }
}
