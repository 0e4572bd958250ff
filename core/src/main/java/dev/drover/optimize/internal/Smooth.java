package dev.drover.optimize.internal;

/** A positive loss with a gradient, to be lowered. An instance serves one thread. */
@FunctionalInterface
interface Smooth {
  /**
   * Returns the loss, and writes its derivatives by row and then column into an array of zeros.
   * What it writes for fixed rows means nothing.
   */
  double evaluate(Layout layout, double[][] gradient);

  /** Returns the loss alone. */
  default double value(Layout layout) {
    return evaluate(layout, new double[layout.size()][layout.dimension()]);
  }
}
