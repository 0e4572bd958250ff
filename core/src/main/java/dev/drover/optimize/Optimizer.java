package dev.drover.optimize;

import dev.drover.TooLargeException;
import dev.drover.Workers;
import dev.drover.criteria.Criterion;
import dev.drover.criteria.Tuning;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Distributions;
import dev.drover.distribution.internal.NodeMeans;
import dev.drover.kernel.Kernel;
import dev.drover.kernel.internal.DistanceKernel;
import dev.drover.optimize.internal.Combination;
import dev.drover.optimize.internal.Goal;
import dev.drover.optimize.internal.ImseSearch;
import dev.drover.optimize.internal.Region;
import dev.drover.optimize.internal.Search;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import dev.drover.select.Herding;
import dev.drover.select.Rule;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Searches for the best design of a fixed size under a {@link Criterion}.
 *
 * <pre>{@code
 * Distribution square = Distribution.unitCube(2);
 * Points maximin = Optimizer.of(Criterion.PACKING_RADIUS, square).run(7, seed).points();
 *
 * Optimum refined =
 *     Optimizer.of(Criterion.QUADRATURE, square)
 *         .with(Kernel.matern32(0.1))
 *         .from(herded)
 *         .run(herded.size(), seed);
 * }</pre>
 *
 * <p>Points may lie anywhere, and then follow the criterion's gradient. A {@link #latin} hypercube
 * or a design {@link #among} candidates is annealed instead. Either search is local, with random
 * restarts: it finds good designs, and proves nothing.
 *
 * <p>The budget is a count of {@link #withRestarts} and {@link #withSteps}, so a seed gives the
 * same design on any number of cores or executors. Instances are immutable.
 */
public final class Optimizer {
  private static final int MOST_RESTARTS = 100_000;

  /** Stands for a count that the search is to choose. */
  private static final int CHOSEN = 0;

  private final Goal goal;
  private final Region region;
  private final int restarts;
  private final int steps;
  private final @Nullable Criterion spaceFilling;

  private Optimizer(
      Goal goal, Region region, int restarts, int steps, @Nullable Criterion spaceFilling) {
    this.goal = goal;
    this.region = region;
    this.restarts = restarts;
    this.steps = steps;
    this.spaceFilling = spaceFilling;
  }

  /** Returns a search anywhere in the distribution, or among its rows if it is a sample. */
  public static Optimizer of(Criterion criterion, Distribution distribution) {

    Points none = Points.empty(distribution.dimension());
    return new Optimizer(
        new Goal(criterion, distribution, null, Map.of(), none),
        new Region(null, null, null),
        CHOSEN,
        CHOSEN,
        null);
  }

  /**
   * Sets the kernel, for a criterion that {@link Criterion#usesKernel uses} one. Its length scales
   * are in scaled units. The default is the product Matérn 3/2 kernel with the {@link
   * Kernel#spacing} of the training points, or else of the new ones.
   */
  public Optimizer with(Kernel kernel) {
    return new Optimizer(goal.with(kernel), region, restarts, steps, spaceFilling);
  }

  /** Sets a parameter of the criterion, as on a scorer. */
  public Optimizer with(Tuning parameter, double value) {
    return new Optimizer(goal.with(parameter, value), region, restarts, steps, spaceFilling);
  }

  /** Holds earlier points fixed. They count in the criterion, and no new point equals one. */
  public Optimizer after(Points train) {
    Distributions.requireContains(goal.distribution(), train, "the training points");
    return new Optimizer(goal.after(train), region, restarts, steps, spaceFilling);
  }

  /** Keeps the new points a Latin hypercube. A starting design brings its own levels. */
  public Optimizer latin(Levels levels) {
    return new Optimizer(
        goal,
        new Region(levels, region.candidates(), region.start()),
        restarts,
        steps,
        spaceFilling);
  }

  /** Takes the new points from candidates, each at most once. */
  public Optimizer among(Points candidates) {
    Distributions.requireContains(goal.distribution(), candidates, "the candidates");
    return new Optimizer(
        goal,
        new Region(region.levels(), candidates, region.start()),
        restarts,
        steps,
        spaceFilling);
  }

  /**
   * Refines a design, with one restart by default. The result is never worse than the start. Among
   * candidates, each point of the start first moves to the nearest one.
   */
  public Optimizer from(Points start) {
    Distributions.requireContains(goal.distribution(), start, "the starting design");
    return new Optimizer(
        goal,
        new Region(region.levels(), region.candidates(), start),
        restarts,
        steps,
        spaceFilling);
  }

  /**
   * Lowers {@link Criterion#MODIFIED_VARIANCE} by the combined procedure in Section 6 of Pronzato
   * and Müller (2012), in place of a direct search. The design is the best under a space-filling
   * criterion, but for its last few points, which give most {@link Criterion#KERNEL_INFORMATION}.
   * Their number grows until the modified variance stops falling. A {@link #latin} hypercube is
   * then one without those points, and the budget is that of each search on the way.
   *
   * @throws IllegalArgumentException if this search is for another criterion, or the given one
   *     {@link Criterion#factorises}
   */
  public Optimizer combining(Criterion filling) {
    if (goal.criterion() != Criterion.MODIFIED_VARIANCE) {
      throw new IllegalArgumentException(
          "the combined procedure lowers the modified variance, not " + goal.criterion().key());
    }
    if (filling.factorises()) {
      throw new IllegalArgumentException(
          "the combined procedure first fills space without a kriging model, so not by "
              + filling.key());
    }
    return new Optimizer(goal, region, restarts, steps, filling);
  }

  /** Sets the number of independent searches: by default from 2 to 16, by the size of the task. */
  public Optimizer withRestarts(int count) {
    if (count < 1 || count > MOST_RESTARTS) {
      throw new IllegalArgumentException(
          "the number of restarts must be from 1 to %s, not %s".formatted(MOST_RESTARTS, count));
    }
    return new Optimizer(goal, region, count, steps, spaceFilling);
  }

  /**
   * Sets the budget of each restart. A step is one evaluation of the criterion with its gradient,
   * or as many trial exchanges as take the same arithmetic.
   */
  public Optimizer withSteps(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("the number of steps must be at least 1, not " + count);
    }
    return new Optimizer(goal, region, restarts, count, spaceFilling);
  }

  /**
   * Returns this search with the further settings and findings of one for an IMSE.
   *
   * @throws IllegalStateException if the criterion is another
   */
  public ImseOptimizer imse() {
    return new ImseOptimizer(goal, region, restarts, steps);
  }

  /** Searches on the cores of this JVM. See {@link #run(int, long, Workers)}. */
  public Optimum run(int size, long seed) {
    return run(size, seed, Workers.cores());
  }

  /**
   * Searches for {@code size} new points.
   *
   * @throws IllegalArgumentException if the settings contradict each other, there are too few
   *     candidates, or the kernel does not suit the criterion
   * @throws TooLargeException if the search would not fit in memory
   */
  public Optimum run(int size, long seed, Workers workers) {
    if (ImseSearch.serves(goal.criterion())) {
      return imse().run(size, seed, workers).optimum();
    }
    if (spaceFilling != null) {
      Combination procedure = new Combination(goal, spaceFilling, region, size);
      int count = restarts == CHOSEN ? procedure.restarts() : restarts;
      int budget = steps == CHOSEN ? procedure.steps() : steps;
      Combination.Result best = procedure.run(count, budget, seed, workers);
      return new Optimum(best.points(), best.score(), count, budget, best.estimating());
    }
    Search search = Search.of(goal, region, size);
    int count = restarts == CHOSEN ? search.restarts() : restarts;
    int budget = steps == CHOSEN ? search.steps() : steps;
    Search.Result best = search.run(count, budget, seed, workers);
    return new Optimum(best.points(), best.score(), count, budget);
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
