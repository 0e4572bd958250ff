package dev.drover.kriging.internal;

/**
 * The likelihood of normal values whose covariance is a known matrix times an unknown variance, at
 * the most likely value of that variance.
 *
 * @param squares yᵀ K⁻¹ y
 * @param logDeterminant log det K
 */
public record Likelihood(int size, double squares, double logDeterminant) {
  /** That of no values. */
  public static final Likelihood NONE = new Likelihood(0, 0, 0);

  /** Returns the likelihood of these values and of independent others with the same variance. */
  public Likelihood times(Likelihood other) {
    return new Likelihood(
        size + other.size, squares + other.squares, logDeterminant + other.logDeterminant);
  }

  /** Returns the most likely variance. */
  public double variance() {
    return squares / size;
  }

  /** Returns minus its logarithm, up to a constant. Values that are all 0 prefer no covariance. */
  public double loss() {
    return squares == 0 ? 0 : (size * StrictMath.log(variance()) + logDeterminant) / 2;
  }
}
