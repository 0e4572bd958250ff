package dev.drover.distribution;

import dev.drover.kernel.Kernel.Family;
import dev.drover.kernel.internal.Profile;
import java.util.List;

/**
 * The potential of some panels by quadrature. The kernel's kink is always at the end of an
 * interval, and no interval is so long that the kernel falls too fast for the rule.
 */
record Convolution(List<Panel> panels, Family family, double rate) {
  /**
   * Returns the potential at origin + offset. Their sum is never formed, since its rounding would
   * show at short length scales.
   */
  double at(double origin, double offset) {
    Profile profile = Profile.of(family);
    double sum = 0;
    for (Panel panel : panels) {
      sum += of(panel, profile, rate * (panel.start() - origin - offset));
    }
    return sum;
  }

  /** Integrates over a panel that starts at this signed t. */
  private double of(Panel panel, Profile profile, double start) {
    double width = rate * panel.width();
    double end = start + width;
    if (start > reach() || end < -reach()) {
      return 0;
    }
    if (width <= step() && (start >= 0 || end <= 0)) {
      return panel.integrate(position -> kernel(profile, start + width * position));
    }
    double sum = 0;
    double last = Math.min(end, reach());
    for (double from = Math.max(start, -reach()); from < last; ) {
      double to = Math.min(from + step(), from < 0 ? Math.min(0, last) : last);
      sum +=
          Gauss.integrate(t -> kernel(profile, t) * panel.density((t - start) / width), from, to);
      from = to;
    }
    return sum / width;
  }

  private double kernel(Profile profile, double signed) {
    double t = Math.abs(signed);
    return family == Family.GAUSSIAN
        ? StrictMath.exp(-t * t)
        : (1 + t * (profile.linear() + t * profile.quadratic())) * StrictMath.exp(-t);
  }

  /** Returns the t beyond which the kernel is below 10⁻³⁰. */
  private double reach() {
    return family == Family.GAUSSIAN ? 9 : 80;
  }

  /** Returns the longest interval of t that one Gauss rule covers. */
  private double step() {
    return family == Family.GAUSSIAN ? 1 : 8;
  }
}
