package dev.drover.select;

/**
 * How {@link Herding} picks the next point, and what weights the design has when it does.
 *
 * <p>Every rule lowers the maximum mean discrepancy (MMD) between the weighted design and the
 * distribution. All but {@link #VERTEX_EXCHANGE} are nested: asking for more points repeats the
 * earlier ones.
 */
public enum Rule {
  /** Equal weights, which is the step 1 / (k + 1): (9) in Pronzato and Rendas (2021). */
  HERDING,

  /** Herding with the step that lowers the MMD most: (A.4) in Pronzato and Zhigljavsky (2020). */
  OPTIMAL_STEP,

  /**
   * Herding that takes each pick's weight from the least useful point: (A.8) to (A.10) in Pronzato
   * and Zhigljavsky (2020). A pick that loses all its weight leaves the design.
   */
  VERTEX_EXCHANGE,

  /** The optimal weights that sum to one: (11) in Pronzato and Rendas (2021), their MN. */
  MIN_NORM,

  /** The optimal weights of any sum: (13) in Pronzato and Rendas (2021), their MN₂. */
  FREE_WEIGHTS,

  /**
   * The point that gives the least MMD with equal weights: Remark 4.4 in Pronzato and Zhigljavsky
   * (2020).
   */
  GREEDY_MMD,

  /**
   * The point that gives the least MMD with optimal weights that sum to one: sequential Bayesian
   * quadrature, (4.10) in Pronzato and Zhigljavsky (2020).
   */
  QUADRATURE
}
