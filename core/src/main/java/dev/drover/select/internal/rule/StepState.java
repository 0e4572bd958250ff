package dev.drover.select.internal.rule;

import dev.drover.linalg.internal.Vectors;
import dev.drover.points.internal.Tiles;
import java.util.BitSet;
import java.util.List;

/**
 * The rules that move some weight to each pick and leave the rest in proportion. Equation numbers
 * are those of Pronzato and Zhigljavsky (2020).
 *
 * <p>Where all weights are equal they are kept as ones, with the count as their total, so that the
 * running sums are never rescaled.
 */
public final class StepState implements RuleState<StepState> {
  /** How much weight a pick gets, and from where. */
  public enum Step implements SelectionRule {
    /** An equal share. */
    EQUAL,
    /** The same, and the pick allows for its own weight. */
    GREEDY,
    /** The best share of every weight. */
    OPTIMAL,
    /** The best part of the least useful point's weight. */
    EXCHANGE;

    /** Starts from equal weights. */
    @Override
    public StepState start(Objective objective, Tiles sites, int picks) {
      int count = sites.size();
      double total = keepsEqualWeights() ? count : Math.min(count, 1);
      WeightedDesign design = WeightedDesign.uniform(objective, sites, total / Math.max(count, 1));
      return new StepState(this, design, total, false, new BitSet());
    }

    @Override
    public boolean keepsEqualWeights() {
      return this == EQUAL || this == GREEDY;
    }
  }

  private final Step rule;
  private final WeightedDesign design;
  private final double total;
  private final boolean justIdled;
  private final BitSet dropped;

  private StepState(
      Step rule, WeightedDesign design, double total, boolean justIdled, BitSet dropped) {
    this.rule = rule;
    this.design = design;
    this.total = total;
    this.justIdled = justIdled;
    this.dropped = dropped;
  }

  @Override
  public StepState after(double[] site) {
    return stepTowards(design.with(site), design.size());
  }

  @Override
  public double idleScore() {
    // An optimal idle step leaves nothing for a second one to gain.
    boolean possible =
        design.objective().hasIdlePoints() && (rule.keepsEqualWeights() || !justIdled);
    return possible ? 0 : Double.POSITIVE_INFINITY;
  }

  @Override
  public StepState afterIdlePick() {
    return stepTowards(design, WeightUpdateLog.IDLE);
  }

  private StepState stepTowards(WeightedDesign from, int point) {
    boolean idle = point == WeightUpdateLog.IDLE;
    if (rule.keepsEqualWeights() || total == 0) {
      return new StepState(rule, from.shift(1, point, 1), total + 1, idle, dropped);
    }
    if (rule == Step.OPTIMAL) {
      double step = optimalStep(from, point);
      return new StepState(rule, from.shift(1 - step, point, step), total, idle, dropped);
    }
    int donor = worstSupportPoint(from);
    double step = exchangeStep(from, donor, point);
    BitSet nowDropped = (BitSet) dropped.clone();
    if (donor != WeightUpdateLog.IDLE && step == from.weight(donor)) {
      nowDropped.set(donor);
    }
    WeightedDesign exchanged = from.shift(1, donor, -step).shift(1, point, step);
    return new StepState(rule, exchanged, total, idle, nowDropped);
  }

  /** Returns the step (A.4), cut to [0, 1]. */
  private static double optimalStep(WeightedDesign from, int point) {
    double energy = from.energy();
    double slope = energy - from.meanPotential() - score(from, point);
    return cut(slope, energy - 2 * from.fieldAt(point) + from.kernel(point, point), 1);
  }

  /** Returns the step (A.10), cut to what the donor has. */
  private static double exchangeStep(WeightedDesign from, int donor, int point) {
    double curvature =
        from.kernel(donor, donor) + from.kernel(point, point) - 2 * from.kernel(donor, point);
    return cut(score(from, donor) - score(from, point), curvature, from.weight(donor));
  }

  /** Returns slope / curvature within [0, most], also if rounding has spoilt the curvature. */
  private static double cut(double slope, double curvature, double most) {
    if (slope <= 0) {
      return 0;
    }
    return slope >= most * curvature ? most : slope / curvature;
  }

  /** Returns the point (A.9): of those with weight, the one that least deserves it. */
  private static int worstSupportPoint(WeightedDesign from) {
    int worst = WeightUpdateLog.IDLE;
    double highest = Double.NEGATIVE_INFINITY;
    for (int point = WeightUpdateLog.IDLE; point < from.size(); point++) {
      if (from.weight(point) > 0 && score(from, point) > highest) {
        worst = point;
        highest = score(from, point);
      }
    }
    return worst;
  }

  private static double score(WeightedDesign from, int point) {
    return from.fieldAt(point) - from.potential(point);
  }

  @Override
  public Scoring scoring(List<StepState> steps) {
    WeightedDesign last = steps.get(steps.size() - 1).design;
    boolean greedy = rule == Step.GREEDY;
    return new WeightUpdateScoring(
        last.sites(),
        last.log(),
        steps.stream().mapToInt(step -> step.design.log().size()).toArray(),
        steps.stream().mapToDouble(step -> greedy ? step.total + 1 : step.divisor()).toArray(),
        greedy ? 0.5 : 0);
  }

  @Override
  public int stepCost() {
    return 1;
  }

  @Override
  public double[] weights() {
    return Vectors.scaled(1 / divisor(), design.weights());
  }

  @Override
  public boolean hasDropped(int index) {
    return dropped.get(index);
  }

  @Override
  public double excess() {
    return (design.energy() / divisor() - 2 * design.meanPotential()) / divisor();
  }

  @Override
  public double jitter() {
    return 0;
  }

  private double divisor() {
    return Math.max(total, 1);
  }
}
