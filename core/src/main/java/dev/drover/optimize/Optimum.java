package dev.drover.optimize;

import dev.drover.criteria.Score;
import dev.drover.points.Points;

/** The best design that an {@link Optimizer} found. Instances are immutable. */
public final class Optimum {
  private final Points points;
  private final Score score;
  private final int restarts;
  private final int steps;
  private final int estimating;

  Optimum(Points points, Score score, int restarts, int steps) {
    this(points, score, restarts, steps, 0);
  }

  Optimum(Points points, Score score, int restarts, int steps, int estimating) {
    this.points = points;
    this.score = score;
    this.restarts = restarts;
    this.steps = steps;
    this.estimating = estimating;
  }

  /** Returns the new points, without the training points. */
  public Points points() {
    return points;
  }

  /** Returns the criterion of the training points and the new ones together, from a scorer. */
  public Score score() {
    return score;
  }

  /**
   * Returns how many of the last points {@link Optimizer#combining} placed to estimate the kernel.
   */
  public int estimating() {
    return estimating;
  }

  /** Returns the number of restarts, whether given or chosen. */
  public int restarts() {
    return restarts;
  }

  /** Returns the budget of each restart, whether given or chosen. */
  public int steps() {
    return steps;
  }
}
