package dev.drover.optimize.internal.imse;

import dev.drover.Warning;
import dev.drover.Warning.Code;
import dev.drover.Workers;
import dev.drover.criteria.Score;
import dev.drover.criteria.Scorer;
import dev.drover.internal.CodedWarning;
import dev.drover.linalg.internal.Memory;
import dev.drover.optimize.internal.Budget;
import dev.drover.optimize.internal.Restart;
import dev.drover.optimize.internal.Search;
import dev.drover.optimize.internal.SearchGoal;
import dev.drover.optimize.internal.SearchProblem;
import dev.drover.optimize.internal.SearchRegion;
import dev.drover.optimize.internal.SearchResult;
import dev.drover.optimize.internal.SearchSettings;
import dev.drover.optimize.internal.domain.BoxDomain;
import dev.drover.optimize.internal.domain.CandidateDomain;
import dev.drover.optimize.internal.domain.Domain;
import dev.drover.optimize.internal.domain.LatinDomain;
import dev.drover.optimize.internal.imse.ImseStarts.Start;
import dev.drover.points.Points;
import dev.drover.relaxation.internal.Exchange;
import dev.drover.relaxation.internal.Exchange.Result;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The search for a low IMSE. Convex relaxation gives starting designs. Each restart anneals one of
 * them among a working set of candidates, and refines the result if the points may lie anywhere.
 * Scans then offer the best design the candidates that the working set lacked.
 */
public final class ImseSearch implements Search {
  /** The arithmetic of the default restarts together, in about nanoseconds. */
  private static final double WORK = 1e10;

  private static final int MIN_STEPS = 20;
  private static final int MAX_STEPS = 500;
  private static final int MAX_LATIN_STEPS = 4000;

  private static final int MAX_RESTARTS = 8;
  private static final int FINALISTS = 8;

  /** A plain descent may keep a lucky extraction that annealing melts, but not a large one. */
  private static final int MAX_DESCENDED = 128;

  /** A restart keeps about so many numbers for each pair of a point and a candidate or node. */
  private static final int COPIES = 8;

  private record Found(Points points, @Nullable Start origin) {}

  private final SearchProblem problem;
  private final ImseProblem imse;
  private final SearchSettings method;
  private final boolean refined;
  private final ImseCandidates candidates;
  private final ImseMoves moves;
  private final Scorer scorer;
  private final @Nullable Points start;

  private ImseSearch(SearchProblem problem, SearchRegion region, SearchSettings method) {
    this.problem = problem;
    this.method = method;
    refined = region.refined();
    SearchGoal goal = problem.goal();

    imse = ImseProblem.of(problem);
    candidates = new ImseCandidates(imse, region.offered(goal.distribution()));
    moves = ImseMoves.of(imse);
    scorer = goal.scorer(problem.size());
    start = problem.restoredStart(region);
    double others = Math.max(candidates.working(), moves.model().overlapCost());
    requireMemory(problem.total(), others);
  }

  public static ImseSearch of(
      SearchGoal goal, SearchRegion region, SearchSettings method, int size) {
    requireMemory((long) size + goal.train().size(), 0);
    if (region.levels() != null && region.refined()) {
      throw new IllegalArgumentException("refining a Latin hypercube would move it off its levels");
    }
    if (method.setsRelaxation() && (region.levels() != null || region.start() != null)) {
      throw new IllegalArgumentException(
          "the search for a Latin hypercube, or from a given design, has no relaxation:"
              + " its truncation, runs, errors and solver cannot be set");
    }
    return new ImseSearch(SearchProblem.of(goal, region, size), region, method);
  }

  private static void requireMemory(long points, double others) {
    Memory.require(
        COPIES * Double.BYTES * (points + others) * points,
        "a search on the IMSE of " + points + " points",
        "use fewer points, a larger heap, or the MMD");
  }

  private double affordable() {
    Domain domain = problem.domain();
    if (domain instanceof LatinDomain) {
      return WORK / problem.size() / ImseTracker.cost(moves.model(), problem.size());
    }
    return WORK / (candidates.sweepCost() + (domain instanceof BoxDomain ? moves.stepCost() : 0));
  }

  @Override
  public Budget budget() {
    int useful = problem.domain() instanceof LatinDomain ? MAX_LATIN_STEPS : MAX_STEPS;
    Budget budget = Budget.of(affordable(), MIN_STEPS, useful, MAX_RESTARTS);
    return start != null ? budget.withRestarts(1) : budget;
  }

  /** The scorer chooses among the best designs and the one that was given. */
  @Override
  public SearchResult run(Budget budget, long seed, Workers workers) {
    int restarts = budget.restarts();
    int steps = budget.steps();
    List<Found> found = new ArrayList<>();
    if (!imse.isResolved() || candidates.working() == problem.size()) {
      found.add(new Found(imse.typical(), null));
    } else if (problem.domain() instanceof LatinDomain lattice) {
      ImseMoves shared = moves;
      Points placed = problem.start();
      List<Result> results =
          workers.map(
              restarts, n -> shared.anneal(lattice, placed, steps, Restart.stream(seed, n)));
      finalists(results).forEach(n -> found.add(new Found(results.get(n).points(), null)));
    } else {
      found.addAll(exchange(restarts, steps, seed, workers));
    }
    SearchGoal goal = problem.goal();
    Map<Points, Score> scores = new HashMap<>();
    Function<Points, Score> score =
        design -> scores.computeIfAbsent(design, absent -> goal.score(scorer, design));
    return SearchResult.best(
        goal,
        Stream.concat(found.stream(), Stream.ofNullable(start).map(p -> new Found(p, null)))
            .filter(each -> goal.isFresh(each.points))
            .map(each -> finding(each, score)));
  }

  private SearchResult finding(Found found, Function<Points, Score> score) {
    Start from = found.origin;
    SearchResult.Origin origin =
        from == null
            ? null
            : new SearchResult.Origin(
                from.optimal(), from.extraction(), score.apply(from.design()));
    return new SearchResult(found.points, score.apply(found.points), 0, origin, warnings(from));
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
            : ImseStarts.of(imse, method, count -> candidates.some(count, seed));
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
      if (found.isEmpty() && refined && problem.domain() instanceof CandidateDomain) {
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
    ImseMoves free = problem.domain() instanceof BoxDomain ? moves : null;
    boolean given = start != null;
    return n -> {
      Points design = designs.get(n % designs.size());
      if (free != null && given && n == 0) {
        return free.refine(design, steps);
      }
      Result result = exchange.anneal(design, steps, Exchange.HOT, Restart.stream(seed, n));
      if (n < designs.size() && design.size() <= MAX_DESCENDED) {
        Result descended = exchange.descend(design);
        result = descended.imse() <= result.imse() ? descended : result;
      }
      return free != null ? free.refine(result.points(), steps) : result;
    };
  }

  private List<Warning> warnings(@Nullable Start origin) {
    List<Warning> warnings = new ArrayList<>();
    if (imse.shortening() < 1) {
      warnings.add(
          CodedWarning.of(
              Code.LENGTH_SCALE_SHORTENED,
              String.format(
                  Locale.ROOT,
                  "at this length scale the design leaves too little variance for a search in double"
                      + " precision, so the search used %.2g times the length scale",
                  imse.shortening())));
    }
    if (origin != null) {
      warnings.addAll(ImseStarts.warnings(origin.optimal().model().spectrum(), method));
    }
    return List.copyOf(warnings);
  }
}
