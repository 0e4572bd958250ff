package dev.drover.criteria;

/**
 * A number that tunes some criteria, for {@link Scorer#with(Tuning, double)}. The other criteria
 * ignore it. The letters are those of Pronzato and Müller (2012).
 */
public enum Tuning {
  /**
   * The power q of the distances in {@link Criterion#PHI_Q}, {@link Criterion#PHI_NEAREST}, {@link
   * Criterion#REGULARISED_MINIMAX} and {@link Criterion#PROJECTION}: 50 by default. At 0 they
   * become geometric means, and at infinity minima.
   */
  POWER,

  /** The positive power p with which the regularised minimax sums over its nodes: q by default. */
  NODE_POWER,

  /**
   * The number of levels of each input, end points included, in a regular grid of nodes for the
   * regularised minimax. By default the nodes are 4096 Sobol' points, or rows of a sample.
   */
  GRID,

  /**
   * The positive order α of {@link Criterion#KERNEL_ENTROPY}, {@link Criterion#NEAREST_ENTROPY} and
   * {@link Criterion#TREE_ENTROPY}: 1 by default, which gives Shannon's.
   */
  ENTROPY_ORDER,

  /**
   * The standard deviation of the normal kernel in {@link Criterion#KERNEL_ENTROPY}: by default
   * n^(−1/(d + 4)) / √12, the rule of Scott (1992) for uniform inputs.
   */
  BANDWIDTH,

  /**
   * The weight γ of the single inputs in {@link Criterion#PROJECTION}, between 0 and 1: 1/2 by
   * default.
   */
  PROJECTION_WEIGHT,

  /** The weight of the trend in {@link Criterion#COMPOUND}, from 0 to 1: 1/2 by default. */
  TREND_WEIGHT
}
