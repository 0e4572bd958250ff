package dev.drover.optimize.internal;

import dev.drover.Workers;
import dev.drover.criteria.Criterion;
import dev.drover.criteria.Score;
import dev.drover.criteria.Scorer;
import dev.drover.linalg.internal.Memory;
import dev.drover.optimize.internal.Restart.Outcome;
import dev.drover.points.Points;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A checked problem with its default budget, and the choice among its restarts. */
public final class Search {
  /** The arithmetic of a default search, in the unit of a {@link Recipe}'s costs. */
  private static final double WORK = 1.6e10;

  /** A restart gains little from more steps than this for each coordinate of the design. */
  private static final int STEPS_PER_COORDINATE = 500;

  private static final int LEAST_STEPS = 50;
  private static final int LEAST_RESTARTS = 2;
  private static final int MOST_RESTARTS = 16;

  /** So many of the restarts with the lowest losses are scored. */
  private static final int FINALISTS = 16;

  /** A descent keeps about so many copies of the design. */
  private static final int COPIES = 64;

  /** New points in the user's units, and their score together with the training points. */
  public record Result(Points points, Score score) {}

  private final Problem problem;
  private final Scorer scorer;
  private final @Nullable Points start;
  private final double affordable;

  private Search(Problem problem, Scorer scorer, @Nullable Points start) {
    this.problem = problem;
    this.scorer = scorer;
    this.start = start;
    this.affordable = WORK / new Recipes(problem).recipe().stepCost();
  }

  /** Checks and prepares the search for so many new points. */
  public static Search of(Goal goal, Region region, int size) {
    if (size < 1) {
      throw new IllegalArgumentException("the size must be at least 1, not " + size);
    }
    Memory.require(
        (double) COPIES * Double.BYTES * size * goal.distribution().dimension(),
        "a search for " + size + " points",
        "use fewer points or a larger heap");
    Scorer scorer = goal.scorer(size);
    requireDefined(goal, size);
    Problem problem = Problem.of(goal, region, size);
    Points placed = problem.start();
    if (placed != null && problem.domain() instanceof Pool pool) {
      return new Search(problem, scorer, pool.restore(placed));
    }
    return new Search(problem, scorer, region.start());
  }

  /** Lets the scorer object to the kernel, the parameters or a lone point, before any work. */
  static void requireDefined(Goal goal, int size) {
    int terms = goal.model(size).terms(goal.distribution().dimension());
    if (goal.train().size() + size < terms) {
      throw new IllegalArgumentException(
          "a trend of %s terms needs at least as many points, not %s"
              .formatted(terms, goal.train().size() + size));
    }
    Points few = goal.distribution().sequence(0).first(goal.train().size() + size > 1 ? 2 : 1);
    Score score = goal.scorer(size).score(few, goal.criterion());
    if (score.kind() == Score.Kind.UNDEFINED) {
      throw new IllegalArgumentException("the criterion has no value: " + score.reason());
    }
  }

  private double wanted() {
    return STEPS_PER_COORDINATE * Math.max(10.0, (double) problem.size() * problem.dimension());
  }

  private int spread() {
    int pairs = (int) Math.min(MOST_RESTARTS, affordable / wanted()) / 2;
    return Math.max(LEAST_RESTARTS, 2 * pairs);
  }

  /** Returns the default number of restarts. */
  public int restarts() {
    return start != null ? 1 : spread();
  }

  /** Returns the default budget of a restart, which does not depend on how many are run. */
  public int steps() {
    return (int) Math.max(LEAST_STEPS, Math.min(wanted(), affordable / spread()));
  }

  /**
   * Runs the restarts, and returns the best. A tie goes to the lower loss, then the lower number.
   */
  public Result run(int restarts, int steps, long seed, Workers workers) {
    Problem shared = problem;
    List<Outcome> outcomes = workers.map(restarts, n -> Restart.run(shared, steps, seed, n));
    Stream<Points> finalists =
        outcomes.stream()
            .sorted(
                Comparator.comparingDouble(Outcome::loss).thenComparingDouble(Outcome::tieBreak))
            .map(Outcome::points)
            .filter(this::isNew)
            .limit(FINALISTS);
    Goal goal = problem.goal();
    Criterion criterion = goal.criterion();
    return Stream.concat(finalists, Stream.ofNullable(start).filter(this::isNew))
        .map(points -> new Result(points, scorer.score(goal.train().concat(points), criterion)))
        .min(Comparator.comparingDouble(result -> goal.loss(result.score)))
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "every design that was found repeats a point: try another size, or more steps"));
  }

  /** Returns whether no point repeats another or a training point. */
  private boolean isNew(Points points) {
    Points train = problem.goal().train();
    int[] distinct = train.concat(points).distinctRows();
    return Arrays.stream(distinct).filter(row -> row >= train.size()).count() == points.size();
  }
}
