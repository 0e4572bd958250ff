package dev.drover.campaign.internal.papers.predictivity;

import dev.drover.criteria.Criterion;
import dev.drover.distribution.Distribution;
import dev.drover.optimize.Levels;
import dev.drover.optimize.Optimizer;
import dev.drover.points.LatinHypercube;
import dev.drover.points.Points;
import dev.drover.points.Sobol;
import dev.drover.points.internal.Seeds;
import dev.drover.select.Rule;
import java.util.List;
import java.util.stream.IntStream;

/** The designs of Sections 3.4 and 4.1 in Fekhari et al. (2022). */
final class TestSets {
  /** The rules, in the order of their colours. */
  static final List<Rule> RULES = List.of(Rule.HERDING, Rule.SUPPORT_POINTS, Rule.FSSF);

  private static final int STEPS = 1000;

  private TestSets() {}

  static String name(Rule rule) {
    return switch (rule) {
      case HERDING -> "herding";
      case FSSF -> "FSSF";
      default -> "support points";
    };
  }

  /**
   * Returns a maximin Latin hypercube, taken through the quantiles of the inputs. Its levels lie at
   * random in their intervals, or every draw of a small one would be the same lattice.
   */
  static Points train(Distribution distribution, int size, long seed) {
    Distribution cube = Distribution.unitCube(distribution.dimension());
    return distribution.quantiles(
        Optimizer.of(Criterion.PACKING_RADIUS, cube)
            .latin(Levels.CENTRES)
            .from(LatinHypercube.random(size, cube.dimension(), Seeds.derive(seed, "levels")))
            .withSteps(STEPS)
            .run(size, seed)
            .points());
  }

  /** Returns plain Sobol' points without the origin, whose quantile may be infinite. */
  static Points candidates(Distribution distribution, int count) {
    return distribution.quantiles(Sobol.unscrambled(distribution.dimension()).range(1, count));
  }

  /** Returns the corners of a box. */
  static Points corners(Distribution box) {
    Points.Builder corners = Points.builder(box.dimension());
    for (int corner = 0; corner < 1 << box.dimension(); corner++) {
      int bits = corner;
      corners.add(
          IntStream.range(0, box.dimension())
              .mapToDouble(j -> (bits >> j & 1) == 0 ? box.lower(j) : box.upper(j))
              .toArray());
    }
    return corners.build();
  }
}
