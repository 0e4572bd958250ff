package dev.drover.criteria.internal.discrepancy;

/** A function of one coordinate. */
public interface Univariate {
  /** Returns its value. */
  double value(double x);

  /** Returns its derivative: at a kink, the mean of the two sides. */
  double slope(double x);
}
