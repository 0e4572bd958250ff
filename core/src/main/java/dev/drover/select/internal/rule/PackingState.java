package dev.drover.select.internal.rule;

import dev.drover.linalg.internal.Vectors;
import dev.drover.points.internal.Tiles;
import java.util.List;

/** The state of a {@link Packing} rule: the design alone, with equal weights. */
public record PackingState(Tiles design) implements RuleState<PackingState> {
  @Override
  public PackingState after(double[] site) {
    return new PackingState(design.withRow(site));
  }

  @Override
  public double idleScore() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public PackingState afterIdlePick() {
    throw new IllegalStateException("an idle pick beats no candidate");
  }

  @Override
  public Scoring scoring(List<PackingState> steps) {
    return new NearestScoring(
        steps.get(steps.size() - 1).design,
        steps.stream().mapToInt(step -> step.design.size()).toArray());
  }

  @Override
  public int stepCost() {
    return 1;
  }

  @Override
  public double[] weights() {
    return Vectors.filled(design.size(), 1.0 / design.size());
  }

  @Override
  public boolean hasDropped(int index) {
    return false;
  }

  /** Returns NaN: packing lowers no discrepancy. */
  @Override
  public double excess() {
    return Double.NaN;
  }

  @Override
  public double jitter() {
    return 0;
  }
}
