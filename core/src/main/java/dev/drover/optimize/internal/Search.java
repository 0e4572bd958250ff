package dev.drover.optimize.internal;

import dev.drover.Workers;
import dev.drover.criteria.Criterion;
import dev.drover.criteria.internal.Definition;
import dev.drover.criteria.internal.Definition.Proxy;

/** A problem that has been checked, with the way to solve it. */
public sealed interface Search permits DirectSearch, ImseSearch, Combination {
  /** Checks and prepares the search for so many new points. */
  static Search of(Goal goal, Region region, Method method, int size) {
    if (size < 1) {
      throw new IllegalArgumentException("the size must be at least 1, not " + size);
    }
    Definition.requireSuitable(
        goal.criterion(), goal.kernel(size), goal.distribution().dimension());
    if (Definition.of(goal.criterion()).proxy() == Proxy.IMSE) {
      return ImseSearch.of(goal, region, method, size);
    }
    Criterion filling = method.filling();
    return filling != null
        ? new Combination(goal, filling, region, size)
        : DirectSearch.of(goal, region, size);
  }

  /** Returns the default budget. */
  Budget budget();

  /** Runs the restarts, and returns the best design. */
  Finding run(Budget budget, long seed, Workers workers);
}
