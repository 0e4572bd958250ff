package dev.drover.select;

import dev.drover.select.internal.rule.DistanceRule;
import dev.drover.select.internal.rule.OptimalWeightState;
import dev.drover.select.internal.rule.SelectionRule;
import dev.drover.select.internal.rule.StepState;

/**
 * How {@link Herding} picks the next point, and what weights the design has when it does.
 *
 * <p>Most rules lower the maximum mean discrepancy (MMD) between the weighted design and the
 * distribution. Others go by distances alone, and need no kernel to pick. All but {@link
 * #VERTEX_EXCHANGE} are nested: asking for more points repeats the earlier ones.
 */
public enum Rule {
  /** Equal weights, which is the step 1 / (k + 1): (9) in Pronzato and Rendas (2021). */
  HERDING(StepState.Step.EQUAL),

  /** Herding with the step that lowers the MMD most: (A.4) in Pronzato and Zhigljavsky (2020). */
  OPTIMAL_STEP(StepState.Step.OPTIMAL),

  /**
   * Herding that takes each pick's weight from the least useful point: (A.8) to (A.10) in Pronzato
   * and Zhigljavsky (2020). A pick that loses all its weight leaves the design.
   */
  VERTEX_EXCHANGE(StepState.Step.EXCHANGE),

  /** The optimal weights that sum to one: (11) in Pronzato and Rendas (2021), their MN. */
  MIN_NORM(OptimalWeightState.Kind.MIN_NORM),

  /** The optimal weights of any sum: (13) in Pronzato and Rendas (2021), their MN₂. */
  FREE_WEIGHTS(OptimalWeightState.Kind.FREE_WEIGHTS),

  /**
   * The point that gives the least MMD with equal weights: Remark 4.4 in Pronzato and Zhigljavsky
   * (2020).
   */
  GREEDY_MMD(StepState.Step.GREEDY),

  /**
   * The point that gives the least MMD with optimal weights that sum to one: sequential Bayesian
   * quadrature, (4.10) in Pronzato and Zhigljavsky (2020).
   */
  QUADRATURE(OptimalWeightState.Kind.QUADRATURE),

  /**
   * The point that gives the least energy distance with equal weights: (13) in Fekhari et al.
   * (2022). Distances are in scaled units.
   */
  SUPPORT_POINTS(DistanceRule.SUPPORT_POINTS),

  /**
   * The point farthest from both the design and the boundary: fully sequential space-filling, (9)
   * in Fekhari et al. (2022), with the factor √(2d). It works in the unit cube, on the {@link
   * dev.drover.distribution.Distribution#probabilities} of the points.
   */
  FSSF(DistanceRule.FSSF),

  /**
   * The point farthest from the design, in scaled units: the rule of Kennard and Stone (1969). An
   * empty design starts with the point farthest from the distribution's mean.
   */
  COFFEE_HOUSE(DistanceRule.COFFEE_HOUSE);

  Rule(SelectionRule behaviour) {
    SelectionRule.RULES.define(this, behaviour);
  }

  /** Returns whether the kernel decides the picks, so that it can be a conditional one. */
  public boolean usesKernel() {
    return SelectionRule.RULES.of(this).usesKernel();
  }

  /** Returns whether all points have the same weight, so that the kernel can be a singular one. */
  public boolean keepsEqualWeights() {
    return SelectionRule.RULES.of(this).keepsEqualWeights();
  }
}
