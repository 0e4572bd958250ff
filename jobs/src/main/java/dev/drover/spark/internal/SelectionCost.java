package dev.drover.spark.internal;

import org.jspecify.annotations.Nullable;

/**
 * How long a selection takes on Spark, and so into how many tasks it is best divided. The scanning
 * is shared among the tasks, while the driver pays for each of them in each round.
 * docs/performance.md has the measurements.
 *
 * @param rows the number of candidates
 * @param width the numbers that each takes
 * @param terms the kernel values that each needs: one for each training point, pick and row of a
 *     sample that is the distribution
 * @param isScreened whether the rule scans in single precision
 */
public record SelectionCost(long rows, int width, int picks, long terms, boolean isScreened) {
  private static final double SECONDS_PER_NUMBER = 0.175e-9;
  private static final double UNSCREENED_FACTOR = 4;

  /** Making or reading a number of a candidate. */
  private static final double SECONDS_TO_PREPARE = 2e-8;

  /** What the driver spends on a task. */
  private static final double SECONDS_PER_TASK = 1e-3;

  private static final double BYTES_PER_NUMBER = 16;

  /** Tasks for cores that have not come yet cost time meanwhile. */
  private static final int MAX_TASKS_PER_CORE = 8;

  /** Returns the number of tasks that is fastest if each has a core. More would be slower. */
  int bestTasks() {
    double scanning =
        (double) rows
            * width
            * (SECONDS_TO_PREPARE
                + terms * SECONDS_PER_NUMBER * (isScreened ? 1 : UNSCREENED_FACTOR));
    double rounds = Math.min(picks, 3 * Math.sqrt(picks));
    return (int) Math.ceil(Math.sqrt(scanning / (rounds * SECONDS_PER_TASK)));
  }

  /**
   * Returns the number of partitions, after bringing the executors for them.
   *
   * @param given the user's own number, if any
   */
  public int partitions(Executors executors, @Nullable Integer given) {
    double fitting =
        Math.ceil(rows * BYTES_PER_NUMBER * (width + 2) / executors.cacheBytesPerCore());
    int wanted =
        (int)
            Math.min(executors.mostCores(), given != null ? given : Math.max(bestTasks(), fitting));
    executors.summon(wanted);
    return given != null
        ? given
        : (int)
            Math.max(
                Math.floor(1 + (double) rows / Integer.MAX_VALUE),
                Math.min(wanted, Math.max(fitting, MAX_TASKS_PER_CORE * executors.cores())));
  }
}
