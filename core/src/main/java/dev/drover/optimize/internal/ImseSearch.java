package dev.drover.optimize.internal;

import dev.drover.Workers;
import dev.drover.criteria.Criterion;
import dev.drover.criteria.Score;
import dev.drover.criteria.Scorer;
import dev.drover.kernel.Kernel;
import dev.drover.kernel.internal.Suitability;
import dev.drover.linalg.internal.Memory;
import dev.drover.optimize.internal.ImseStarts.Start;
import dev.drover.points.Points;
import dev.drover.points.internal.Seeds;
import dev.drover.relaxation.RandomField;
import dev.drover.relaxation.Spectrum;
import dev.drover.relaxation.internal.Exchange;
import dev.drover.relaxation.internal.Exchange.Result;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * The search for a low IMSE. Convex relaxation gives starting designs. Each restart anneals one of
 * them among a working set of candidates, and refines the result if the points may lie anywhere.
 * Scans then offer the best design the candidates that the working set lacked.
 */
public final class ImseSearch {
  /** The arithmetic of the default restarts together, in about nanoseconds. */
  private static final double WORK = 1e10;

  private static final int LEAST_STEPS = 20;
  private static final int MOST_STEPS = 500;
  private static final int MOST_LATIN_STEPS = 4000;
  private static final int LEAST_RESTARTS = 2;
  private static final int MOST_RESTARTS = 8;
  private static final int FINALISTS = 8;

  /** A plain descent may keep a lucky extraction that annealing melts, but not a large one. */
  private static final int MOST_DESCENDED = 128;

  /** A restart keeps about so many numbers for each pair of a point and a candidate or node. */
  private static final int COPIES = 8;

  /**
   * The best design in the user's units, with its score together with the training points.
   *
   * @param origin the relaxation from which its restart set out, if it did from one
   */
  public record Outcome(
      Points points, Score score, @Nullable Start origin, List<String> warnings) {}

  private record Found(Points points, @Nullable Start origin) {}

  private final Problem problem;
  private final ImseProblem imse;
  private final ImseTuning tuning;
  private final ImseCandidates candidates;
  private final ImseMoves moves;
  private final Scorer scorer;
  private final @Nullable Points start;

  private ImseSearch(Problem problem, Region region, ImseTuning tuning) {
    this.problem = problem;
    this.tuning = tuning;
    Goal goal = problem.goal();
    Points offered =
        region.candidates() != null
            ? region.candidates()
            : goal.distribution().sample().orElse(null);
    imse = ImseProblem.of(problem);
    candidates = new ImseCandidates(imse, offered);
    moves = ImseMoves.of(imse);
    scorer = goal.scorer(problem.size());
    Points placed = problem.start();
    start =
        placed != null && problem.domain() instanceof Pool pool
            ? pool.restore(placed)
            : region.start();
    double others = Math.max(candidates.working(), moves.model().overlapCost());
    Memory.require(
        COPIES * Double.BYTES * (problem.total() + others) * problem.total(),
        "a search on the IMSE of " + problem.total() + " points",
        "use fewer points, a larger heap, or the MMD");
  }

  /** Returns whether this is the search for a criterion. */
  public static boolean serves(Criterion criterion) {
    return criterion == Criterion.IMSE || criterion == Criterion.IMSE_UNKNOWN_MEAN;
  }

  /** Checks and prepares the search for so many new points. */
  public static ImseSearch of(Goal goal, Region region, int size, ImseTuning tuning) {
    if (size < 1) {
      throw new IllegalArgumentException("the size must be at least 1, not " + size);
    }
    Suitability.require(
        goal.kernel(size), goal.distribution().dimension(), "the IMSE", Kernel.Property.values());
    Memory.require(
        COPIES * Double.BYTES * StrictMath.pow((double) size + goal.train().size(), 2),
        "a search on the IMSE of " + size + " new points",
        "use fewer points, a larger heap, or the MMD");
    if (region.levels() != null && tuning.refined()) {
      throw new IllegalArgumentException("refining a Latin hypercube would move it off its levels");
    }
    if (tuning.setsRelaxation() && (region.levels() != null || region.start() != null)) {
      throw new IllegalArgumentException(
          "the search for a Latin hypercube, or from a given design, has no relaxation:"
              + " its truncation, alpha, noise and solver cannot be set");
    }
    return new ImseSearch(Problem.of(goal, region, size), region, tuning);
  }

  private double affordable() {
    Domain domain = problem.domain();
    if (domain instanceof Lattice) {
      return WORK / problem.size() / ImseTracker.cost(moves.model(), problem.size());
    }
    return WORK / (candidates.sweepCost() + (domain instanceof Anywhere ? moves.stepCost() : 0));
  }

  private int mostSteps() {
    return problem.domain() instanceof Lattice ? MOST_LATIN_STEPS : MOST_STEPS;
  }

  private int spread() {
    int pairs = (int) Math.min(MOST_RESTARTS, affordable() / mostSteps()) / 2;
    return Math.max(LEAST_RESTARTS, 2 * pairs);
  }

  /** Returns the default number of restarts. */
  public int restarts() {
    return start != null ? 1 : spread();
  }

  /** Returns the default budget of a restart, which does not depend on how many are run. */
  public int steps() {
    return (int) Math.max(LEAST_STEPS, Math.min(mostSteps(), affordable() / spread()));
  }

  /** Runs the search. The scorer chooses among its best designs and the one that it was given. */
  public Outcome run(int restarts, int steps, long seed, Workers workers) {
    List<Found> found = new ArrayList<>();
    if (!imse.isResolved() || candidates.working() == problem.size()) {
      found.add(new Found(imse.typical(), null));
    } else if (problem.domain() instanceof Lattice lattice) {
      ImseMoves shared = moves;
      Points placed = problem.start();
      List<Result> results =
          workers.map(restarts, n -> shared.anneal(lattice, placed, steps, stream(seed, n)));
      finalists(results).forEach(n -> found.add(new Found(results.get(n).points(), null)));
    } else {
      found.addAll(exchange(restarts, steps, seed, workers));
    }
    return Stream.concat(found.stream(), Stream.ofNullable(start).map(p -> new Found(p, null)))
        .filter(each -> imse.fresh(each.points).size() == problem.size())
        .map(each -> new Outcome(each.points, score(each.points), each.origin, warnings(each)))
        .min(Comparator.comparingDouble(outcome -> problem.goal().loss(outcome.score)))
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "every design that was found repeats a point: try another size, or more steps"));
  }

  /** Returns the criterion of the training points together with new ones. */
  public Score score(Points points) {
    Goal goal = problem.goal();
    return scorer.score(goal.train().concat(points), goal.criterion());
  }

  /** Returns the field whose variance the criterion integrates, under the kernel as given. */
  public RandomField field() {
    Goal goal = problem.goal();
    return imse.field(
            goal.kernel(problem.size()).scaledBy(goal.distribution().scales()),
            imse.model().measure())
        .after(goal.train());
  }

  private static RandomGenerator stream(long seed, int restart) {
    return Seeds.generator(Seeds.derive(Seeds.derive(seed, "restarts"), restart));
  }

  private static List<Integer> finalists(List<Result> results) {
    return IntStream.range(0, results.size())
        .boxed()
        .sorted(Comparator.comparingDouble(n -> results.get(n).imse()))
        .limit(FINALISTS)
        .toList();
  }

  private List<Found> exchange(int restarts, int steps, long seed, Workers workers) {
    List<Start> starts =
        start != null
            ? List.of()
            : ImseStarts.of(imse, tuning, count -> candidates.some(count, seed));
    List<Points> designs =
        start != null
            ? List.of(imse.completed(start, imse.typical()))
            : starts.stream().map(Start::design).toList();
    List<Result> results = workers.map(restarts, restart(designs, steps, seed));
    List<Found> found = new ArrayList<>();
    for (int n : finalists(results)) {
      Start origin = starts.isEmpty() ? null : starts.get(n % starts.size());
      Points points =
          found.isEmpty()
              ? candidates.polish(results.get(n), (steps + 1) / 2, seed, workers).points()
              : results.get(n).points();
      if (found.isEmpty() && tuning.refined() && problem.domain() instanceof Pool) {
        found.add(new Found(moves.refine(points, steps).points(), origin));
      }
      found.add(new Found(points, origin));
    }
    starts.forEach(each -> found.add(new Found(each.design(), each)));
    return found;
  }

  /** Returns a restart as a function of its number, which holds only what it needs. */
  private Workers.Task<Integer, Result> restart(List<Points> designs, int steps, long seed) {
    Points working =
        designs.stream().reduce(candidates.some(candidates.working(), seed), Points::concat);
    Exchange exchange = Exchange.of(imse.model(), working, imse.resolution());
    ImseMoves free = problem.domain() instanceof Anywhere ? moves : null;
    boolean given = start != null;
    return n -> {
      Points design = designs.get(n % designs.size());
      if (free != null && given && n == 0) {
        return free.refine(design, steps);
      }
      Result result = exchange.anneal(design, steps, Exchange.HOT, stream(seed, n));
      if (n < designs.size() && design.size() <= MOST_DESCENDED) {
        Result descended = exchange.descend(design);
        result = descended.imse() <= result.imse() ? descended : result;
      }
      return free != null ? free.refine(result.points(), steps) : result;
    };
  }

  private List<String> warnings(Found found) {
    List<String> warnings = new ArrayList<>();
    if (imse.shortening() < 1) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "at this length scale the design leaves too little variance for a search in double"
                  + " precision, so the search used %.2g times the length scale",
              imse.shortening()));
    }
    if (found.origin != null) {
      Spectrum spectrum = found.origin.optimal().model().spectrum();
      spectrum.warning().ifPresent(warnings::add);
      if (tuning.truncation() != null && spectrum.size() < tuning.truncation()) {
        warnings.add(
            "the truncation is %s, not %s: the quadrature resolves no more eigenvalues"
                .formatted(spectrum.size(), tuning.truncation()));
      }
    }
    return List.copyOf(warnings);
  }
}
