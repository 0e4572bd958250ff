package dev.drover.criteria;

import java.util.Locale;
import java.util.function.DoublePredicate;

/** A number that tunes some criteria, mostly named as in Pronzato and Müller (2012). */
public enum Tuning {
  /**
   * The power of the distances in the regularised criteria: 50 by default. At 0 they become
   * geometric means, and at infinity minima.
   */
  Q("at least 0", q -> q >= 0),

  /** The power with which the regularised minimax sums over its nodes: q by default. */
  P("positive", p -> p > 0),

  /** The order of the entropies: 1 by default, which gives Shannon's. */
  ALPHA("positive and finite", alpha -> alpha > 0 && Double.isFinite(alpha)),

  /** The weight of the projections in {@link Criterion#PROJECTION}: 1/2 by default. */
  GAMMA("between 0 and 1, both excluded", gamma -> gamma > 0 && gamma < 1),

  /**
   * The standard deviation of the normal kernel in {@link Criterion#KERNEL_ENTROPY}: by default
   * n^(−1/(d + 4)) / √12, the rule of Scott (1992) for uniform inputs.
   */
  BANDWIDTH("from 1e-100 to 1e100", width -> width >= 1e-100 && width <= 1e100),

  /**
   * The number of levels of each input, end points included, in a regular grid of nodes for the
   * regularised minimax. By default the nodes are 4096 Sobol' points, or rows of a sample.
   */
  GRID("a whole number of at least 2", levels -> levels >= 2 && levels % 1 == 0),

  /**
   * The variance of the noise as a multiple of that of the process, in the criteria {@link
   * Criterion#isBeyondSpaceFilling beyond space filling}: 0 by default.
   */
  NUGGET("from 0 to 1e12", nugget -> nugget >= 0 && nugget <= 1e12),

  /** The degree of their unknown trend: 0, the default, for a constant, or 1 for slopes besides. */
  DEGREE("0 or 1", degree -> degree == 0 || degree == 1),

  /** The weight α of the trend in {@link Criterion#COMPOUND}: 1/2 by default. */
  TREND_WEIGHT("from 0 to 1", weight -> weight >= 0 && weight <= 1);

  private final String range;

  @SuppressWarnings("ImmutableEnumChecker") // The lambdas capture nothing.
  private final DoublePredicate allowed;

  Tuning(String range, DoublePredicate allowed) {
    this.range = range;
    this.allowed = allowed;
  }

  /**
   * Returns a value, after checking it.
   *
   * @throws IllegalArgumentException if it is outside this parameter's range
   */
  public double checked(double value) {
    if (!allowed.test(value)) {
      throw new IllegalArgumentException(
          "%s must be %s, not %s"
              .formatted(name().toLowerCase(Locale.ROOT).replace('_', '-'), range, value));
    }
    return value;
  }
}
