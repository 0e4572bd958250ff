package dev.drover.optimize.internal;

/**
 * How long a search runs.
 *
 * @param steps of each restart
 */
public record Budget(int restarts, int steps) {
  /** Leaves both counts to the search. */
  public static final Budget OPEN = new Budget(0, 0);

  /**
   * Shares so many affordable steps among an even number of restarts. The steps of each do not
   * depend on how many are then run.
   *
   * @param useful the steps beyond which a restart gains little
   */
  public static Budget of(double affordable, int leastSteps, double useful, int mostRestarts) {
    int restarts = 2 * Math.max(1, (int) Math.min(mostRestarts, affordable / useful) / 2);
    return new Budget(
        restarts, (int) Math.max(leastSteps, Math.min(useful, affordable / restarts)));
  }

  /** Sets the number of restarts. */
  public Budget withRestarts(int count) {
    return new Budget(count, steps);
  }

  /** Sets the steps of each. */
  public Budget withSteps(int count) {
    return new Budget(restarts, count);
  }

  /** Fills in the counts that are open. */
  public Budget orElse(Budget usual) {
    return new Budget(restarts > 0 ? restarts : usual.restarts, steps > 0 ? steps : usual.steps);
  }
}
