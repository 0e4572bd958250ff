package dev.drover.select.internal.rule;

import dev.drover.distribution.Distribution;
import dev.drover.points.internal.Tiles;

/** The rules that go by distances alone, with equal weights. */
public enum DistanceRule implements SelectionRule {
  SUPPORT_POINTS,
  FSSF,
  COFFEE_HOUSE;

  @Override
  public Objective ownObjective(Distribution distribution) {
    return switch (this) {
      case SUPPORT_POINTS -> new Objective.EnergyDistance(distribution);
      case FSSF -> new Packing.Reflected(distribution);
      case COFFEE_HOUSE -> Packing.CoffeeHouse.of(distribution);
    };
  }

  @Override
  public RuleState<?> start(Objective objective, Tiles sites, int picks) {
    return objective instanceof Packing
        ? new PackingState(sites)
        : StepState.Step.GREEDY.start(objective, sites, picks);
  }

  @Override
  public boolean keepsEqualWeights() {
    return true;
  }

  @Override
  public boolean usesKernel() {
    return false;
  }
}
