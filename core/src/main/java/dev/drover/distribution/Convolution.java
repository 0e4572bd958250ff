package dev.drover.distribution;

import dev.drover.kernel.internal.family.Curve;
import dev.drover.linalg.internal.Gauss;
import java.util.List;

/**
 * The potential of some panels by quadrature. The kernel's kink is always at the end of an
 * interval, and no interval is so long that the kernel falls too fast for the rule.
 */
record Convolution(List<Panel> panels, Curve.Smooth curve, double rate) {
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
    if (start > curve.reach() || end < -curve.reach()) {
      return 0;
    }
    if (width <= curve.step(start) && (start >= 0 || end <= 0)) {
      return panel.integrate(position -> kernel(start + width * position));
    }
    double sum = 0;
    double last = Math.min(end, curve.reach());
    for (double from = Math.max(start, -curve.reach()); from < last; ) {
      double to = Math.min(from + curve.step(from), from < 0 ? Math.min(0, last) : last);
      sum += Gauss.integrate(t -> kernel(t) * panel.density((t - start) / width), from, to);
      from = to;
    }
    return sum / width;
  }

  private double kernel(double signed) {
    return curve.at(Math.abs(signed));
  }
}
