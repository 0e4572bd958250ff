package dev.drover.optimize.internal.local;

/** A positive loss with a gradient, to be lowered. An instance serves one thread. */
@FunctionalInterface
public interface SmoothLoss {
  /**
   * Returns the loss, and writes its derivatives by row and then column into an array of zeros.
   * What it writes for fixed rows means nothing.
   */
  double evaluate(MutableDesign layout, double[][] gradient);

  /** Returns the loss alone. */
  default double value(MutableDesign layout) {
    return evaluate(layout, new double[layout.size()][layout.dimension()]);
  }
}
