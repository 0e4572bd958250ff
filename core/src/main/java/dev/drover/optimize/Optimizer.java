package dev.drover.optimize;

import dev.drover.TooLargeException;
import dev.drover.Workers;
import dev.drover.criteria.Criterion;
import dev.drover.criteria.Scorer;
import dev.drover.criteria.Tuning;
import dev.drover.criteria.internal.Definition;
import dev.drover.criteria.internal.Definition.Proxy;
import dev.drover.criteria.internal.Definition.Trait;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Distributions;
import dev.drover.distribution.internal.NodeMeans;
import dev.drover.internal.Registry;
import dev.drover.kernel.Kernel;
import dev.drover.kernel.internal.DistanceKernel;
import dev.drover.kriging.Trend;
import dev.drover.optimize.internal.Budget;
import dev.drover.optimize.internal.CombinedProcedure;
import dev.drover.optimize.internal.DesignWarnings;
import dev.drover.optimize.internal.DirectSearch;
import dev.drover.optimize.internal.Search;
import dev.drover.optimize.internal.SearchGoal;
import dev.drover.optimize.internal.SearchRegion;
import dev.drover.optimize.internal.SearchResult;
import dev.drover.optimize.internal.SearchSettings;
import dev.drover.optimize.internal.imse.ImseSearch;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import dev.drover.relaxation.LinearModel.Errors;
import dev.drover.relaxation.Solver;
import dev.drover.relaxation.internal.Expansion;
import dev.drover.relaxation.internal.Regression;
import dev.drover.select.Herding;
import dev.drover.select.Rule;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Searches for the best design of a fixed size under a {@link Criterion}.
 *
 * <p>A criterion, a distribution, a size and a seed are enough. The points may then lie anywhere,
 * and follow the criterion's gradient:
 *
 * <pre>{@code
 * Distribution square = Distribution.unitCube(2);
 * Points maximin = Optimizer.of(Criterion.PACKING_RADIUS, square).run(7, seed).points();
 * }</pre>
 *
 * <p>A {@link #latin} hypercube, or a design {@link #among} candidates, is annealed instead. A
 * search can also add points {@link #after} those that were run, or start {@link #from} a design:
 *
 * <pre>{@code
 * Optimum latin = Optimizer.of(Criterion.MAXPRO, square).latin(Levels.CENTRES).run(50, seed);
 * Optimum next =
 *     Optimizer.of(Criterion.IMSE, square).with(Kernel.matern52(0.3)).after(train).run(10, seed);
 * }</pre>
 *
 * <p>The search for a low IMSE starts from the convex relaxation of Gauthier and Pronzato (2017),
 * and goes on by exchanges on the exact IMSE. It chooses the relaxation's settings itself, unless
 * they are given. A Latin hypercube and a given start have no relaxation, and refuse them.
 *
 * <pre>{@code
 * Optimum found = Optimizer.of(Criterion.IMSE, square).withTruncation(22).run(24, seed);
 * Measure relaxed = found.relaxation().orElseThrow().optimal().measure();
 * }</pre>
 *
 * <p>Every search is local, with random restarts: it finds good designs, and proves nothing. The
 * budget is a count of {@link #withRestarts restarts} and {@link #withSteps steps}, so a seed gives
 * the same design on any number of cores or executors. Instances are immutable.
 */
public final class Optimizer {
  private static final int MAX_RESTARTS = 100_000;

  private final SearchGoal goal;
  private final SearchRegion region;
  private final SearchSettings method;
  private final Budget budget;

  private Optimizer(SearchGoal goal, SearchRegion region, SearchSettings method, Budget budget) {
    this.goal = goal;
    this.region = region;
    this.method = method;
    this.budget = budget;
  }

  /** Returns a search anywhere in the distribution, or among its rows if it is a sample. */
  public static Optimizer of(Criterion criterion, Distribution distribution) {
    return new Optimizer(
        SearchGoal.of(criterion, Distributions.standIn(distribution)),
        SearchRegion.ALL,
        SearchSettings.USUAL,
        Budget.OPEN);
  }

  /**
   * Sets the kernel, for a criterion that {@link Criterion#usesKernel uses} one. Its length scales
   * are in scaled units. The default is the product Matérn 3/2 kernel with the {@link
   * Kernel#spacing} of the training points, or else of the new ones.
   */
  public Optimizer with(Kernel kernel) {
    return towards(goal.with(kernel));
  }

  /** Sets a number that tunes the criterion: see {@link Scorer#with(Tuning, double)}. */
  public Optimizer with(Tuning tuning, double value) {
    return towards(goal.with(goal.settings().with(tuning, value)));
  }

  /** Sets the trend of a criterion in which the mean is unknown: see {@link Scorer#with(Trend)}. */
  public Optimizer with(Trend trend) {
    return towards(goal.with(goal.settings().with(trend)));
  }

  /** Sets the variance of the noise: see {@link Scorer#withNugget}. */
  public Optimizer withNugget(double nugget) {
    return towards(goal.with(goal.settings().withNugget(nugget)));
  }

  /** Holds earlier points fixed. They count in the criterion, and no new point equals one. */
  public Optimizer after(Points train) {
    Distributions.requireContains(goal.distribution(), train, "the training points");
    return towards(goal.after(train));
  }

  /** Keeps the new points a Latin hypercube. A starting design brings its own levels. */
  public Optimizer latin(Levels levels) {
    return within(region.latin(levels));
  }

  /** Takes the new points from candidates, each at most once. */
  public Optimizer among(Points candidates) {
    Distributions.requireContains(goal.distribution(), candidates, "the candidates");
    return within(region.among(candidates));
  }

  /**
   * Refines a design, with one restart by default. The result is never worse than the start. Among
   * candidates, each point of the start first moves to the nearest one.
   */
  public Optimizer from(Points start) {
    Distributions.requireContains(goal.distribution(), start, "the starting design");
    return within(region.from(start));
  }

  /** Sets the number of independent searches: by default from 2 to 16, by the size of the task. */
  public Optimizer withRestarts(int count) {
    if (count < 1 || count > MAX_RESTARTS) {
      throw new IllegalArgumentException(
          "the number of restarts must be from 1 to %s, not %s".formatted(MAX_RESTARTS, count));
    }
    return new Optimizer(goal, region, method, budget.withRestarts(count));
  }

  /**
   * Sets the budget of each restart. A step is one evaluation of the criterion with its gradient,
   * or as many trial exchanges as take the same arithmetic.
   */
  public Optimizer withSteps(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("the number of steps must be at least 1, not " + count);
    }
    return new Optimizer(goal, region, method, budget.withSteps(count));
  }

  /**
   * Lowers {@link Criterion#MODIFIED_VARIANCE} by the combined procedure in Section 6 of Pronzato
   * and Müller (2012), in place of a direct search. The design is the best under a space-filling
   * criterion, but for its last few points, which give most {@link Criterion#KERNEL_INFORMATION}.
   * Their number grows until the modified variance stops falling. A {@link #latin} hypercube is
   * then one without those points, and the budget is that of each search on the way.
   *
   * @throws IllegalArgumentException if this search is for another criterion, or the given one
   *     needs the inverse of the kernel matrix
   */
  public Optimizer combining(Criterion filling) {
    if (goal.criterion() != Criterion.MODIFIED_VARIANCE) {
      throw new IllegalArgumentException(
          "the combined procedure lowers the modified variance, not "
              + Registry.label(goal.criterion()));
    }
    if (Definition.has(filling, Trait.FACTORISES)) {
      throw new IllegalArgumentException(
          "the combined procedure first fills space without a kriging model, so not by "
              + Registry.label(filling));
    }
    return new Optimizer(goal, region, method.combining(filling), budget);
  }

  /**
   * For an IMSE, sets the number of eigenfunctions in the relaxation. By default the restarts share
   * up to three numbers near the size, which split no multiple eigenvalue.
   *
   * @param count the n_trc of Gauthier and Pronzato (2017)
   * @throws IllegalArgumentException if it is below 1, or the criterion is no IMSE
   */
  public Optimizer withTruncation(int count) {
    return relaxed(method.withTruncation(Expansion.checkedTruncation(count)));
  }

  /**
   * For an IMSE, sets the number α of runs that a relaxed design stands for: by default the size.
   *
   * @throws IllegalArgumentException unless it is from 10⁻¹² to 10¹², and the criterion an IMSE
   */
  public Optimizer withRelaxationRuns(double count) {
    return relaxed(method.withRuns(Regression.checkedRuns(count)));
  }

  /**
   * For an IMSE, sets the errors of the relaxation's linear model: by default heteroscedastic.
   *
   * @throws IllegalArgumentException if the criterion is no IMSE
   */
  public Optimizer with(Errors errors) {
    return relaxed(method.with(errors));
  }

  /**
   * For an IMSE, sets how the optimal measure is found: by default Newton's method.
   *
   * @throws IllegalArgumentException if the criterion is no IMSE
   */
  public Optimizer with(Solver solver) {
    return relaxed(method.with(solver));
  }

  /**
   * For an IMSE, lets the points leave their candidates, or the rows of a sample, in a last
   * continuous descent. Points that may lie anywhere always have one.
   *
   * @throws IllegalArgumentException if the criterion is no IMSE
   */
  public Optimizer withRefinement() {
    requireImse("a last refinement");
    return within(region.withRefinement());
  }

  private Optimizer towards(SearchGoal other) {
    return new Optimizer(other, region, method, budget);
  }

  private Optimizer within(SearchRegion other) {
    return new Optimizer(goal, other, method, budget);
  }

  private Optimizer relaxed(SearchSettings other) {
    requireImse("a relaxation");
    return new Optimizer(goal, region, other, budget);
  }

  private void requireImse(String part) {
    if (Definition.of(goal.criterion()).proxy() != Proxy.IMSE) {
      throw new IllegalArgumentException(
          "only the search for an IMSE has %s, not that for %s"
              .formatted(part, Registry.label(goal.criterion())));
    }
  }

  /** Searches on the cores of this JVM. See {@link #run(int, long, Workers)}. */
  public Optimum run(int size, long seed) {
    return run(size, seed, Workers.cores());
  }

  /**
   * Searches for {@code size} new points. Restarts, and scans of candidates, run on the workers.
   *
   * @param seed decides the starting designs and every random move
   * @throws IllegalArgumentException if the settings contradict each other, there are too few
   *     candidates, or the kernel does not suit the criterion
   * @throws TooLargeException if the search would not fit in memory
   */
  public Optimum run(int size, long seed, Workers workers) {
    Search search = search(size);
    Budget spent = budget.orElse(search.budget());
    SearchResult best = search.run(spent, seed, workers);
    return new Optimum(best, spent, DesignWarnings.of(goal, best));
  }

  /** Checks and prepares the search for so many new points. */
  private Search search(int size) {
    if (size < 1) {
      throw new IllegalArgumentException("the size must be at least 1, not " + size);
    }
    Definition.requireSuitable(
        goal.criterion(), goal.kernel(size), goal.distribution().dimension());
    if (goal.definition().proxy() == Proxy.IMSE) {
      return ImseSearch.of(goal, region, method, size);
    }
    Criterion filling = method.filling();
    return filling != null
        ? new CombinedProcedure(goal, filling, region, size)
        : DirectSearch.of(goal, region, size);
  }

  /**
   * Orders new points so that every prefix is a good design, as in Section 4.3 of Pronzato and
   * Zhigljavsky (2020). Each is the farthest from the training points and those before it. Without
   * training points, the first is the nearest to the distribution's mean.
   *
   * @throws IllegalArgumentException if a point repeats another, or a training point
   */
  public Points inCoffeeHouseOrder(Points points) {
    Herding rule = Herding.of(Kernel.matern32(1), goal.distribution()).by(Rule.COFFEE_HOUSE);
    if (goal.train().size() > 0 || points.size() == 0) {
      return rule.after(goal.train()).select(points, points.size());
    }
    Points first = points.rows(mostCentral(points));
    return first.concat(rule.after(first).select(points, points.size() - 1));
  }

  private int mostCentral(Points points) {
    double[] distances =
        DistanceKernel.of(goal.distribution().scales())
            .values(Tiles.of(points), NodeMeans.centre(goal.distribution()));
    // The kernel is minus the distance.
    return IntStream.range(0, points.size())
        .boxed()
        .min(Comparator.comparingDouble(row -> -distances[row]))
        .orElseThrow();
  }
}
