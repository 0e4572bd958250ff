package dev.drover.select.internal.rule;

import dev.drover.distribution.Distribution;
import dev.drover.internal.Registry;
import dev.drover.points.internal.Tiles;
import dev.drover.select.Rule;

/** What a {@link Rule} does: what it aims at, and how its weights follow the picks. */
public interface SelectionRule {
  /** The behaviour of each rule. */
  Registry<Rule, SelectionRule> RULES = new Registry<>();

  /** Returns the state that is to be continued by so many picks, from the sites of a design. */
  RuleState<?> start(Objective objective, Tiles sites, int picks);

  /** Returns whether all points have the same weight. */
  boolean keepsEqualWeights();

  /** Returns whether it lowers the discrepancy under the user's kernel. */
  default boolean usesKernel() {
    return true;
  }

  /** Returns what it aims at, if it uses no kernel. */
  default Objective ownObjective(Distribution distribution) {
    throw new IllegalStateException(this + " lowers the discrepancy under a kernel");
  }
}
