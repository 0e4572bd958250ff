package dev.drover.split;

/**
 * How far a test set is from the whole table: 2 mean |t − x| − mean |t − t′| − mean |x − x′| over
 * all pairs of test rows t and rows x (Székely and Rizzo, 2013). Lower is better, and 0 means that
 * both have the same distribution.
 */
public final class EnergyDistance {
  private final double value;
  private final double random;
  private final boolean isExact;
  private final double standardError;

  EnergyDistance(double value, double random, boolean isExact, double standardError) {
    this.value = value;
    this.random = random;
    this.isExact = isExact;
    this.standardError = standardError;
  }

  /** Returns the energy distance of the test set. */
  public double value() {
    return value;
  }

  /** Returns its mean over all test sets of that size, which is what a random split gives. */
  public double random() {
    return random;
  }

  /** Returns whether both figures are exact. If not, they are unbiased estimates. */
  public boolean isExact() {
    return isExact;
  }

  /** Returns the standard error of the {@link #value}, which is 0 if that is exact. */
  public double standardError() {
    return standardError;
  }

  @Override
  public String toString() {
    return value + ", against " + random + " for a random split";
  }
}
