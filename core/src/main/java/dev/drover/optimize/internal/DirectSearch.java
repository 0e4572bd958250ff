package dev.drover.optimize.internal;

import dev.drover.Workers;
import dev.drover.criteria.Score;
import dev.drover.criteria.Scorer;
import dev.drover.linalg.internal.Memory;
import dev.drover.optimize.internal.Restart.Outcome;
import dev.drover.points.Points;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Restarts of a descent or of annealing, as the criterion's {@link Recipe} has them. */
public final class DirectSearch implements Search {
  /** The arithmetic of a default search, in the unit of a {@link Recipe}'s costs. */
  private static final double WORK = 1.6e10;

  /** A restart gains little from more steps than this for each coordinate of the design. */
  private static final int STEPS_PER_COORDINATE = 500;

  private static final int MIN_STEPS = 50;

  private static final int MAX_RESTARTS = 16;

  /** So many of the restarts with the lowest losses are scored. */
  private static final int FINALISTS = 16;

  /** A descent keeps about so many copies of the design. */
  private static final int COPIES = 64;

  private final SearchProblem problem;
  private final Scorer scorer;
  private final @Nullable Points start;

  private DirectSearch(SearchProblem problem, Scorer scorer, @Nullable Points start) {
    this.problem = problem;
    this.scorer = scorer;
    this.start = start;
  }

  public static DirectSearch of(SearchGoal goal, SearchRegion region, int size) {
    Memory.require(
        (double) COPIES * Double.BYTES * size * goal.distribution().dimension(),
        "a search for " + size + " points",
        "use fewer points or a larger heap");
    Scorer scorer = goal.scorer(size);
    requireDefined(goal, size);
    SearchProblem problem = SearchProblem.of(goal, region, size);
    return new DirectSearch(problem, scorer, problem.restoredStart(region));
  }

  /** Lets the scorer object to the settings or a lone point, before any work. */
  static void requireDefined(SearchGoal goal, int size) {
    int terms = goal.model(size).terms(goal.distribution().dimension());
    if (goal.train().size() + size < terms) {
      throw new IllegalArgumentException(
          "a trend of %s terms needs at least as many points, not %s"
              .formatted(terms, goal.train().size() + size));
    }
    Points few = goal.distribution().sequence(0).first(goal.train().size() + size > 1 ? 2 : 1);
    Score score = goal.scorer(size).score(few, goal.criterion());
    if (score.kind() == Score.Kind.UNDEFINED) {
      throw new IllegalArgumentException("the criterion has no value, as " + score.reason());
    }
  }

  @Override
  public Budget budget() {
    double affordable = WORK / new Recipes(problem).recipe().stepCost();
    double useful =
        STEPS_PER_COORDINATE * Math.max(10.0, (double) problem.size() * problem.dimension());
    Budget budget = Budget.of(affordable, MIN_STEPS, useful, MAX_RESTARTS);
    return start != null ? budget.withRestarts(1) : budget;
  }

  /** A tie goes to the lower loss, and then to the earlier restart. */
  @Override
  public SearchResult run(Budget budget, long seed, Workers workers) {
    SearchProblem shared = problem;
    int steps = budget.steps();
    List<Outcome> outcomes =
        workers.map(budget.restarts(), n -> Restart.run(shared, steps, seed, n));
    SearchGoal goal = problem.goal();
    Stream<Points> finalists =
        outcomes.stream()
            .sorted(
                Comparator.comparingDouble(Outcome::loss).thenComparingDouble(Outcome::tieBreak))
            .map(Outcome::points)
            .filter(goal::isFresh)
            .limit(FINALISTS);
    return SearchResult.best(
        goal,
        Stream.concat(finalists, Stream.ofNullable(start).filter(goal::isFresh))
            .map(points -> new SearchResult(points, goal.score(scorer, points))));
  }
}
