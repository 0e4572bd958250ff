package dev.drover.optimize.internal;

import dev.drover.Warning;
import dev.drover.Warning.Code;
import dev.drover.criteria.Criterion;
import dev.drover.criteria.internal.Definition.Proxy;
import dev.drover.criteria.internal.Definition.Trait;
import dev.drover.criteria.internal.geometry.Distances;
import dev.drover.internal.CodedWarning;
import dev.drover.kernel.Kernel;
import dev.drover.points.Points;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** What a user should know of a design that a search found. */
public final class DesignWarnings {
  /** Points nearer than this share of an even spacing nearly repeat each other. */
  private static final double CROWDED = 0.2;

  private DesignWarnings() {}

  /** Returns those of the search itself, and then those that the design gives rise to. */
  public static List<Warning> of(SearchGoal goal, SearchResult found) {
    List<Warning> warnings = new ArrayList<>(found.warnings());
    if (found.score().finiteValue().isEmpty()) {
      warnings.add(
          CodedWarning.of(
              Code.NO_FINITE_VALUE,
              "the criterion has no finite value: " + found.score().reason()));
    }
    if (isDecidedByTrainingPoints(goal, found)) {
      warnings.add(
          CodedWarning.of(
              Code.TRAINING_PAIR_CLOSEST,
              "the closest pair is one of training points, so the packing radius tells nothing of the new ones"));
    }
    double share = rewardsClosePoints(goal, found) ? leastShareOfSpacing(goal, found.points()) : 1;
    if (share < CROWDED) {
      warnings.add(
          CodedWarning.of(
              Code.CLOSE_POINTS,
              String.format(
                  Locale.ROOT,
                  "two points are only %.2g of an even spacing apart, which pays only if the response has"
                      + " no noise at all: give the nugget that you expect",
                  share)));
    }
    return List.copyOf(warnings);
  }

  private static boolean isDecidedByTrainingPoints(SearchGoal goal, SearchResult found) {
    return goal.criterion() == Criterion.PACKING_RADIUS
        && goal.train().size() > 1
        && goal.scorer(found.points().size()).score(goal.train(), goal.criterion()).value()
            == found.score().value();
  }

  private static boolean rewardsClosePoints(SearchGoal goal, SearchResult found) {
    return goal.settings().nugget() == 0
        && (found.estimationPoints() > 0
            || (goal.definition().proxy() == Proxy.INFORMATION
                && goal.has(Trait.ESTIMATES_KERNEL)));
  }

  private static double leastShareOfSpacing(SearchGoal goal, Points added) {
    Points all = goal.distribution().probabilities(goal.train().concat(added));
    return IntStream.range(goal.train().size(), all.size())
            .mapToDouble(row -> new Distances(all.range(0, row)).nearest(all.row(row), 0))
            .min()
            .orElseThrow()
        / Kernel.spacing(all.size(), all.dimension());
  }
}
