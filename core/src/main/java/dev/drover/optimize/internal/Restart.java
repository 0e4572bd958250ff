package dev.drover.optimize.internal;

import dev.drover.criteria.Scorer;
import dev.drover.linalg.internal.Vectors;
import dev.drover.optimize.Levels;
import dev.drover.optimize.internal.Recipe.Exchanges;
import dev.drover.optimize.internal.Recipe.Stage;
import dev.drover.optimize.internal.domain.BoxDomain;
import dev.drover.optimize.internal.domain.Domain;
import dev.drover.optimize.internal.domain.LatinDomain;
import dev.drover.optimize.internal.local.Annealing;
import dev.drover.optimize.internal.local.MutableDesign;
import dev.drover.optimize.internal.local.ProjectedLbfgs;
import dev.drover.optimize.internal.local.Tracker;
import dev.drover.points.Points;
import dev.drover.points.internal.RegularGrid;
import dev.drover.points.internal.Seeds;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.random.RandomGenerator;

/** One search, whose outcome is a function of the problem, the budget and a seed alone. */
public final class Restart {
  /** Descents that only compare basins stop early, and the last one goes on. */
  private static final double ROUGH = 1e-4;

  private static final double FINE = 1e-9;
  private static final double LAST_SHARE = 0.2;

  /** A short budget goes to the soft stages, rather than in useless crumbs to all. */
  private static final int MIN_STAGE = 12;

  /** So many strides part equal coordinates, between which no gradient chooses a side. */
  private static final double UNTIE = 1e-5;

  /** The first stage that is hard enough to keep what is good about a grid. */
  private static final int GRID_STAGE = 2;

  /** Annealing keeps a number for each pair of points, which a descent does without. */
  private static final int MAX_ANNEALED = 4096;

  /** A last annealing that gains a smaller share has only wandered. */
  private static final double MIN_GAIN = 1e-6;

  /**
   * New points in the user's units, with the losses by which the restarts of a problem compare.
   *
   * @param tieBreak the loss before any annealing on the criterion itself
   */
  record Outcome(Points points, double loss, double tieBreak) implements Serializable {}

  private final SearchProblem problem;
  private final Recipes recipes;
  private final Recipe recipe;
  private final RandomGenerator random;
  private final boolean refines;

  /** The steps that descents may still take. */
  private double left;

  private Restart(SearchProblem problem, RandomGenerator random) {
    this.problem = problem;
    recipes = new Recipes(problem);
    recipe = recipes.recipe();
    this.random = random;
    refines = problem.start() != null;
  }

  static Outcome run(SearchProblem problem, int steps, long seed, int number) {
    return new Restart(problem, stream(seed, number)).run(steps, number);
  }

  /** Returns the random numbers of one restart of any search. */
  public static RandomGenerator stream(long seed, int number) {
    return Seeds.generator(Seeds.derive(Seeds.derive(seed, "restarts"), number));
  }

  private Outcome run(int steps, int number) {
    Points start = problem.start();
    Domain domain = problem.domain();
    MutableDesign layout = problem.layout(start != null ? start : domain.draw(random));
    double main = steps * (1 - recipe.finishShare());
    double loss;
    if (domain instanceof BoxDomain anywhere) {
      if (refines && number > 0) {
        anywhere.shake(layout, random);
      }
      loss = refines ? refine(layout, anywhere, main) : explore(layout, anywhere, main, number);
    } else {
      double share = refines ? Annealing.MILD : Annealing.HOT;
      loss = anneal(layout, domain, recipe.exchanges(), main, share);
    }
    double finished = recipe.finishShare() > 0 ? finish(layout, steps - main) : loss;
    return new Outcome(problem.restore(layout), finished, loss);
  }

  /**
   * Anneals on the criterion itself. Close training points can decide that alone, and the new
   * points would then drift anywhere.
   */
  private double finish(MutableDesign layout, double steps) {
    Exchanges scores = scores();
    double before = scores.tracker().apply(layout).value();
    MutableDesign trial = layout.copy();
    double after = anneal(trial, problem.domain(), scores, steps, Annealing.MILD);
    return after < before * (1 - MIN_GAIN) ? better(layout, before, trial, after) : before;
  }

  private Exchanges scores() {
    SearchGoal goal = problem.goal();
    Scorer scorer = goal.scorer(problem.size());
    return Exchanges.rescoring(
        layout -> goal.loss(goal.score(scorer, problem.restore(layout))), recipes.scoreCost());
  }

  private double anneal(
      MutableDesign layout, Domain domain, Exchanges exchanges, double steps, double firstShare) {
    double cost = domain instanceof LatinDomain ? exchanges.swapCost() : exchanges.moveCost();
    long trials = (long) (steps * recipe.stepCost() / cost);
    Tracker tracker = exchanges.tracker().apply(layout);
    return Annealing.run(layout, tracker, domain.moves(layout), trials, firstShare, random);
  }

  /** Hops from basin to basin while the budget lasts, and ends with a fine descent in the best. */
  private double explore(MutableDesign layout, BoxDomain domain, double steps, int number) {
    double latinShare = problem.total() <= MAX_ANNEALED ? recipe.latinShare() : 0;
    if (latinShare > 0) {
      LatinDomain lattice = LatinDomain.of(problem.coordinates(), problem.size(), Levels.CENTRES);
      layout.setAll(problem.layout(lattice.draw(random)));
      anneal(layout, lattice, recipe.exchanges(), steps * latinShare, Annealing.HOT);
      domain.jiggle(layout, UNTIE, random);
    }
    double rest = steps * (1 - latinShare);
    left = rest * (1 - LAST_SHARE);
    int stages = recipe.stages().size();
    double least =
        number % 2 == 1 && recipes.favoursGrids()
            ? fromGrid(layout, domain)
            : descend(layout, domain, 0, ROUGH);
    while (left > 0) {
      MutableDesign trial = layout.copy();
      if (recipes.favoursPairs() && random.nextBoolean()) {
        domain.pair(trial, random);
      } else {
        domain.shake(trial, random);
      }
      least =
          better(
              layout, least, trial, descend(trial, domain, random.nextInt(stages / 3 + 1), ROUGH));
    }
    left = rest * LAST_SHARE;
    MutableDesign trial = layout.copy();
    return better(layout, least, trial, descend(trial, domain, stages / 3, FINE));
  }

  /** Puts most free rows on a grid, and keeps what a descent from there gains. */
  private double fromGrid(MutableDesign layout, BoxDomain domain) {
    Points grid = domain.admit(boxCentres(problem.size(), problem.dimension()));
    for (int i = 0; i < grid.size(); i++) {
      layout.set(layout.fixed() + i, grid.row(i));
    }
    MutableDesign trial = layout.copy();
    double descended = descend(trial, domain, GRID_STAGE, ROUGH);
    return better(layout, judge(layout), trial, descended);
  }

  /**
   * Returns the centres of at most so many equal boxes that tile the unit cube. From about five
   * dimensions on they cover it better than most local optima of as many points.
   */
  private static Points boxCentres(int most, int dimension) {
    int[] cuts = new int[dimension];
    Arrays.fill(cuts, 1);
    long count = 1;
    for (int j = 0; count / cuts[j] * (cuts[j] + 1) <= most; j = (j + 1) % dimension) {
      count = count / cuts[j] * (cuts[j] + 1);
      cuts[j]++;
    }
    return RegularGrid.of(Arrays.stream(cuts).mapToObj(RegularGrid::middles).toList());
  }

  /** Descends from the same design by way of fewer and fewer of the soft stages. */
  private double refine(MutableDesign layout, BoxDomain domain, double steps) {
    left = steps;
    domain.jiggle(layout, UNTIE, random);
    MutableDesign start = layout.copy();
    int stages = recipe.stages().size();
    double least = descend(layout, domain, 0, FINE);
    for (int first = 1; first < stages && left > 0; first++) {
      MutableDesign trial = start.copy();
      least = better(layout, least, trial, descend(trial, domain, first, FINE));
    }
    return least;
  }

  /** Takes the trial into the layout if it is better, and returns the loss of what is there. */
  private static double better(
      MutableDesign layout, double loss, MutableDesign trial, double trialLoss) {
    if (trialLoss < loss) {
      layout.setAll(trial);
      return trialLoss;
    }
    return loss;
  }

  /** Goes through the stages from one on, and returns the loss in the last. */
  private double descend(MutableDesign layout, BoxDomain domain, int first, double tolerance) {
    List<Stage> stages = recipe.stages();
    double stride = 0.1 * Vectors.mean(domain.strides());
    for (int s = first; s < stages.size() && left > 0; s++) {
      ProjectedLbfgs descent = new ProjectedLbfgs(stages.get(s).at(layout), layout, domain.box());
      double allowed = Math.max(Math.min(left, MIN_STAGE), left / (stages.size() - s));
      double share = stages.get(s).share();
      descent.run((int) Math.max(2, allowed / share), stride, tolerance);
      left -= descent.evaluations() * share;
      stride /= 2;
    }
    return judge(layout);
  }

  private double judge(MutableDesign layout) {
    return recipe.stages().get(recipe.stages().size() - 1).at(layout).value(layout);
  }
}
