package dev.drover.distribution;

import dev.drover.kernel.internal.family.Curve;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Any distribution on the line, with its density as a polynomial on each of some panels. */
final class PanelShape implements Shape {
  private final List<Panel> panels;
  private final double[] starts;
  private final double[] massesBelow;

  /** A selection asks for the same kernel again and again, once for each block of candidates. */
  private @Nullable PotentialTable latest;

  PanelShape(List<Panel> panels) {
    this.panels = panels;
    this.starts = panels.stream().mapToDouble(Panel::start).toArray();
    this.massesBelow = new double[panels.size()];
    for (int i = 1; i < massesBelow.length; i++) {
      massesBelow[i] = massesBelow[i - 1] + panels.get(i - 1).mass();
    }
  }

  /** Returns the index of the last of some ascending values that is at most x, or else 0. */
  static int floor(double[] values, double x) {
    int found = Arrays.binarySearch(values, x);
    return found >= 0 ? found : Math.max(0, -found - 2);
  }

  @Override
  public double spread() {
    double median = quantile(0.5);
    double mean = expectation(median, offset -> offset);
    return Math.sqrt(12 * expectation(median, offset -> (offset - mean) * (offset - mean)));
  }

  private double expectation(double origin, DoubleUnaryOperator ofOffset) {
    return panels.stream()
        .mapToDouble(
            panel ->
                panel.integrate(
                    position ->
                        ofOffset.applyAsDouble(panel.start() - origin + panel.width() * position)))
        .sum();
  }

  @Override
  public double probability(double x) {
    int index = floor(starts, x);
    Panel panel = panels.get(index);
    double position = Math.max(0, Math.min((x - panel.start()) / panel.width(), 1));
    return Math.max(0, Math.min(massesBelow[index] + panel.massBelow(position), 1));
  }

  @Override
  public double quantile(double probability) {
    int index = floor(massesBelow, probability);
    Panel panel = panels.get(index);
    return panel.start() + panel.width() * panel.positionAbove(probability - massesBelow[index]);
  }

  @Override
  public synchronized Factor factor(Curve curve, double rate) {
    Convolution wanted = new Convolution(panels, (Curve.Smooth) curve, rate);
    if (latest == null || !latest.convolution().equals(wanted)) {
      latest = new PotentialTable(wanted, starts);
    }
    return latest;
  }
}
