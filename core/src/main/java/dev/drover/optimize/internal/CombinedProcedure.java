package dev.drover.optimize.internal;

import dev.drover.Workers;
import dev.drover.criteria.Criterion;
import dev.drover.points.Points;
import dev.drover.points.internal.Seeds;
import java.util.List;

/**
 * The procedure of Section 6 in Pronzato and Müller (2012). It begins with a design that only fills
 * space. Then one point more at a time is given over to the information on the kernel, for as long
 * as that lowers the maximum of the modified variance.
 */
public final class CombinedProcedure implements Search {
  /** Each of the several searches gets this share of the default steps of a single one. */
  private static final int THRIFT = 4;

  private final SearchGoal goal;
  private final SearchGoal filling;
  private final SearchRegion region;
  private final int size;
  private final DirectSearch whole;

  /** Takes the goal of the modified variance, and the criterion by which to fill space. */
  public CombinedProcedure(SearchGoal goal, Criterion spaceFilling, SearchRegion region, int size) {
    if (region.start() != null) {
      throw new IllegalArgumentException(
          "the combined procedure builds its own design, so it takes no start");
    }
    DirectSearch.requireDefined(goal, size);
    this.goal = goal.with(goal.kernel(size));
    this.filling = this.goal.with(spaceFilling);
    this.region = region;
    this.size = size;
    whole = DirectSearch.of(filling, region, size);
  }

  /** The budget is that of each search on the way. */
  @Override
  public Budget budget() {
    Budget single = whole.budget();
    return single.withSteps(single.steps() / THRIFT);
  }

  /** Returns the last design that was an improvement. */
  @Override
  public SearchResult run(Budget budget, long seed, Workers workers) {
    SearchResult best = judge(whole.run(budget, seed, workers).points(), 0);
    int fewest = goal.train().size() > 0 ? 1 : 2;
    for (int estimating = 1; size - estimating >= fewest; estimating++) {
      long stream = Seeds.derive(seed, estimating);
      Points spread =
          DirectSearch.of(filling, region, size - estimating).run(budget, stream, workers).points();
      Search search =
          DirectSearch.of(
              goal.with(Criterion.KERNEL_INFORMATION).after(goal.train().concat(spread)),
              SearchRegion.ALL.among(region.candidates()),
              estimating);
      int steps = Math.min(budget.steps(), search.budget().steps() / THRIFT);
      Points added = search.run(budget.withSteps(steps), stream, workers).points();
      SearchResult next = judge(spread.concat(added), estimating);
      if (!(goal.loss(next.score()) < goal.loss(best.score()))) {
        break;
      }
      best = next;
    }
    return best;
  }

  private SearchResult judge(Points points, int estimating) {
    return new SearchResult(
        points, goal.score(goal.scorer(size), points), estimating, null, List.of());
  }
}
