package dev.drover.distribution;

import dev.drover.kernel.Kernel.Family;
import dev.drover.kernel.internal.Curve;
import java.util.List;

/**
 * The potential of some panels by quadrature. The kernel's kink is always at the end of an
 * interval, and no interval is so long that the kernel falls too fast for the rule.
 */
record Convolution(List<Panel> panels, Curve curve, double rate) {
  /**
   * Returns the potential at origin + offset. Their sum is never formed, since its rounding would
   * show at short length scales.
   */
  double at(double origin, double offset) {
    double sum = 0;
    for (Panel panel : panels) {
      sum += of(panel, rate * (panel.start() - origin - offset));
    }
    return sum;
  }

  /** Integrates over a panel that starts at this signed t. */
  private double of(Panel panel, double start) {
    double width = rate * panel.width();
    double end = start + width;
    if (start > reach() || end < -reach()) {
      return 0;
    }
    if (width <= step(start) && (start >= 0 || end <= 0)) {
      return panel.integrate(position -> kernel(start + width * position));
    }
    double sum = 0;
    double last = Math.min(end, reach());
    for (double from = Math.max(start, -reach()); from < last; ) {
      double to = Math.min(from + step(from), from < 0 ? Math.min(0, last) : last);
      sum += Gauss.integrate(t -> kernel(t) * panel.density((t - start) / width), from, to);
      from = to;
    }
    return sum / width;
  }

  private double kernel(double signed) {
    return curve.at(Math.abs(signed));
  }

  /** Returns the t beyond which the kernel is below 10⁻³⁰. A heavy tail is never cut off. */
  private double reach() {
    if (!curve.isExponential()) {
      return Double.POSITIVE_INFINITY;
    }
    return curve.family() == Family.GAUSSIAN ? 9 : 80;
  }

  /** Returns the longest interval from this t on that one Gauss rule covers. */
  private double step(double from) {
    if (!curve.isExponential()) {
      return (1 + Math.abs(from)) / 3;
    }
    return curve.family() == Family.GAUSSIAN ? 1 : 8;
  }
}
