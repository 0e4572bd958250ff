package dev.drover.optimize.internal;

import dev.drover.Workers;
import dev.drover.criteria.Criterion;
import dev.drover.criteria.Score;
import dev.drover.points.Points;
import dev.drover.points.internal.Seeds;

/**
 * The procedure of Section 6 in Pronzato and Müller (2012). It begins with a design that only fills
 * space. Then one point more at a time is given over to the information on the kernel, for as long
 * as that lowers the maximum of the modified variance.
 */
public final class Combination {
  /** Each of the several searches gets this share of the default steps of a single one. */
  private static final int THRIFT = 4;

  private final Goal goal;
  private final Goal filling;
  private final Region region;
  private final int size;
  private final Search whole;

  /** A design whose last points are there to estimate the kernel. */
  public record Result(Points points, Score score, int estimating) {}

  /** Takes the goal of the modified variance, and the criterion by which to fill space. */
  public Combination(Goal goal, Criterion spaceFilling, Region region, int size) {
    if (region.start() != null) {
      throw new IllegalArgumentException(
          "the combined procedure builds its own design, so it takes no start");
    }
    Search.requireDefined(goal, size);
    this.goal = goal.with(goal.kernel(size));
    this.filling = this.goal.with(spaceFilling);
    this.region = region;
    this.size = size;
    whole = Search.of(filling, region, size);
  }

  /** Returns the default number of restarts of each search. */
  public int restarts() {
    return whole.restarts();
  }

  /** Returns the default budget of a restart. */
  public int steps() {
    return whole.steps() / THRIFT;
  }

  /** Runs the searches, and returns the last design that was an improvement. */
  public Result run(int restarts, int steps, long seed, Workers workers) {
    Result best = judge(whole.run(restarts, steps, seed, workers).points(), 0);
    int fewest = goal.train().size() > 0 ? 1 : 2;
    for (int estimating = 1; size - estimating >= fewest; estimating++) {
      long stream = Seeds.derive(seed, estimating);
      Points spread =
          Search.of(filling, region, size - estimating)
              .run(restarts, steps, stream, workers)
              .points();
      Search search =
          Search.of(
              goal.with(Criterion.KERNEL_INFORMATION).after(goal.train().concat(spread)),
              new Region(null, region.candidates(), null),
              estimating);
      Points added =
          search.run(restarts, Math.min(steps, search.steps() / THRIFT), stream, workers).points();
      Result next = judge(spread.concat(added), estimating);
      if (!(goal.loss(next.score) < goal.loss(best.score))) {
        break;
      }
      best = next;
    }
    return best;
  }

  private Result judge(Points points, int estimating) {
    Score score = goal.scorer(size).score(goal.train().concat(points), goal.criterion());
    return new Result(points, score, estimating);
  }
}
