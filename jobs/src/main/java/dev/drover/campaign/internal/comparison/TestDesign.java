package dev.drover.campaign.internal.comparison;

import dev.drover.kernel.Kernel;
import dev.drover.points.Points;
import dev.drover.select.Herding;
import dev.drover.select.Rule;

/** The ways to choose test points, by the names that {@code drover design} has for them. */
enum TestDesign {
  HERDING(Rule.HERDING),
  CONDITIONAL_HERDING(Rule.HERDING),
  MIN_NORM(Rule.MIN_NORM),
  FREE_WEIGHTS(Rule.FREE_WEIGHTS),
  GREEDY_MMD(Rule.GREEDY_MMD),
  QUADRATURE(Rule.QUADRATURE),
  SUPPORT_POINTS(Rule.SUPPORT_POINTS),
  FSSF(Rule.FSSF),
  COFFEE_HOUSE(Rule.COFFEE_HOUSE),
  SOBOL(Rule.HERDING),
  RANDOM(Rule.HERDING);

  private final Rule rule;

  TestDesign(Rule rule) {
    this.rule = rule;
  }

  /**
   * Picks points that repeat no training point, with the kernel at the training points' spacing.
   */
  Points select(Problem problem, Kernel shape, int size, int candidates, long seed) {
    Points train = problem.train().points();
    Kernel kernel = shape.withLengthScales(Kernel.spacing(train.size(), train.dimension()));
    Herding herding = Herding.of(kernel, problem.distribution()).after(train).by(rule);
    // Any row of a table may repeat an earlier one, and then does not count.
    int enough = problem.distribution().sample().map(Points::size).orElse(train.size() + size);
    return switch (this) {
      case SOBOL -> herding.takeFirst(problem.sequence().first(enough), size).points();
      case RANDOM ->
          herding
              .takeFirst(problem.distribution().randomSequence(seed).first(enough), size)
              .points();
      case CONDITIONAL_HERDING ->
          herding.conditional().select(problem.sample(candidates, seed), size);
      default -> herding.select(problem.sample(candidates, seed), size);
    };
  }
}
