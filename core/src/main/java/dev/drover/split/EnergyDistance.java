package dev.drover.split;

import dev.drover.split.internal.EnergyEstimate.Figures;

/**
 * How far a test set is from the whole table: 2 mean |t − x| − mean |t − t′| − mean |x − x′| over
 * all pairs of test rows t and rows x (Székely and Rizzo, 2013). Lower is better, and 0 means that
 * both have the same distribution.
 */
public final class EnergyDistance {
  static {
    Figures.IN_DISTANCE.define(
        EnergyDistance::new,
        energy -> new Figures(energy.value, energy.random, energy.isExact, energy.standardError));
  }

  private final double value;
  private final double random;
  private final boolean isExact;
  private final double standardError;

  private EnergyDistance(Figures found) {
    this.value = found.value();
    this.random = found.random();
    this.isExact = found.isExact();
    this.standardError = found.standardError();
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
