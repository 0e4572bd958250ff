package dev.drover.optimize;

import dev.drover.TooLargeException;
import dev.drover.Workers;
import dev.drover.optimize.internal.Goal;
import dev.drover.optimize.internal.ImseSearch;
import dev.drover.optimize.internal.ImseTuning;
import dev.drover.optimize.internal.Region;
import dev.drover.relaxation.LinearModel.Noise;
import dev.drover.relaxation.Solver;

/**
 * An {@link Optimizer} of an IMSE, with the settings and the findings that only it has. It starts
 * from the convex relaxation of Gauthier and Pronzato (2017), and goes on by exchanges on the exact
 * IMSE.
 *
 * <pre>{@code
 * Optimizer optimizer = Optimizer.of(Criterion.IMSE, distribution).with(kernel);
 * ImseOptimum found = optimizer.imse().withTruncation(22).run(24, seed, Workers.cores());
 * Measure relaxed = found.relaxation().orElseThrow().optimal().measure();
 * }</pre>
 *
 * <p>A Latin hypercube is annealed and a given design is refined, both without a relaxation. So
 * they refuse its settings. Instances are immutable.
 */
public final class ImseOptimizer {
  private final Goal goal;
  private final Region region;
  private final int restarts;
  private final int steps;
  private final ImseTuning tuning;

  /** Takes 0 for a count that the search is to choose. */
  ImseOptimizer(Goal goal, Region region, int restarts, int steps) {
    this(goal, region, restarts, steps, ImseTuning.DEFAULT);
    if (!ImseSearch.serves(goal.criterion())) {
      throw new IllegalStateException(goal.criterion() + " is no IMSE");
    }
  }

  private ImseOptimizer(Goal goal, Region region, int restarts, int steps, ImseTuning tuning) {
    this.goal = goal;
    this.region = region;
    this.restarts = restarts;
    this.steps = steps;
    this.tuning = tuning;
  }

  private ImseOptimizer with(ImseTuning other) {
    return new ImseOptimizer(goal, region, restarts, steps, other);
  }

  /**
   * Sets the number of eigenfunctions in the linear model. By default the restarts share up to
   * three numbers near the size, which split no multiple eigenvalue.
   */
  public ImseOptimizer withTruncation(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("the truncation must be at least 1, not " + count);
    }
    return with(
        new ImseTuning(count, tuning.alpha(), tuning.noise(), tuning.solver(), tuning.refined()));
  }

  /** Sets the number of observations that a design measure stands for: by default the size. */
  public ImseOptimizer withAlpha(double count) {
    return with(
        new ImseTuning(
            tuning.truncation(), count, tuning.noise(), tuning.solver(), tuning.refined()));
  }

  /** Sets the errors of the linear model: by default heteroscedastic. */
  public ImseOptimizer with(Noise noise) {
    return with(
        new ImseTuning(
            tuning.truncation(), tuning.alpha(), noise, tuning.solver(), tuning.refined()));
  }

  /** Sets how the optimal measure is found: by default Newton's method. */
  public ImseOptimizer with(Solver solver) {
    return with(
        new ImseTuning(
            tuning.truncation(), tuning.alpha(), tuning.noise(), solver, tuning.refined()));
  }

  /**
   * Lets the points leave their candidates, or the rows of a sample, in a last continuous descent.
   * Points that may lie anywhere always have one.
   */
  public ImseOptimizer refined() {
    return with(
        new ImseTuning(tuning.truncation(), tuning.alpha(), tuning.noise(), tuning.solver(), true));
  }

  /**
   * Searches for {@code size} new points. Restarts and scans of candidates run on the workers.
   *
   * @throws IllegalArgumentException if the settings contradict each other, there are too few
   *     candidates, or the kernel is no correlation
   * @throws TooLargeException if the search would not fit in memory
   */
  public ImseOptimum run(int size, long seed, Workers workers) {
    ImseSearch search = ImseSearch.of(goal, region, size, tuning);
    int count = restarts > 0 ? restarts : search.restarts();
    int budget = steps > 0 ? steps : search.steps();
    ImseSearch.Outcome best = search.run(count, budget, seed, workers);
    return new ImseOptimum(new Optimum(best.points(), best.score(), count, budget), best, search);
  }
}
