package dev.drover.split;

/**
 * How far a test set is from the whole table: 2 mean |t − x| − mean |t − t′| − mean |x − x′| over
 * all pairs of test rows t and rows x (Székely and Rizzo, 2013). Lower is better, and 0 means that
 * both have the same distribution.
 *
 * @param value the energy distance of the test set
 * @param random its mean over all test sets of that size, which is what a random split gives
 * @param isExact whether both figures are exact; if not, they are unbiased estimates
 * @param standardError the standard error of {@code value}, which is 0 if that is exact
 */
public record EnergyDistance(double value, double random, boolean isExact, double standardError) {}
