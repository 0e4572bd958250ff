package dev.drover.distribution;

import dev.drover.linalg.internal.Gauss;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * A {@link Convolution} as a piecewise polynomial, which is some hundred times faster to evaluate.
 *
 * <p>A panel is tabulated when a point first falls into it. Its pieces depend on nothing else, so a
 * value has the same bits whatever was asked before, and on whichever thread.
 */
final class PotentialTable implements Factor.Pointwise {
  private static final double TOLERANCE = 1e-12;
  private static final double NARROWEST = 0x1p-46;

  /** A panel with less mass than this adds nothing to the energy. */
  private static final double MIN_MASS = 1e-18;

  private final Convolution convolution;
  private final double[] starts;
  private final AtomicReferenceArray<Pieces> tables;

  /** Polynomial i covers the positions in a panel from bound i to bound i + 1. */
  private record Pieces(double[] bounds, List<Chebyshev> polynomials) {
    double at(double position) {
      int i = Math.min(PanelShape.floor(bounds, position), polynomials.size() - 1);
      return polynomials.get(i).at((position - bounds[i]) / (bounds[i + 1] - bounds[i]));
    }
  }

  PotentialTable(Convolution convolution, double[] starts) {
    this.convolution = convolution;
    this.starts = starts;
    this.tables = new AtomicReferenceArray<>(starts.length);
  }

  Convolution convolution() {
    return convolution;
  }

  @Override
  public double potential(double x) {
    int index = PanelShape.floor(starts, x);
    Panel panel = convolution.panels().get(index);
    double position = (x - panel.start()) / panel.width();
    boolean inside = position >= 0 && position <= 1;
    return Math.max(0, inside ? pieces(index).at(position) : convolution.at(x, 0));
  }

  @Override
  public double energy() {
    double sum = 0;
    for (int index = 0; index < starts.length; index++) {
      Panel panel = convolution.panels().get(index);
      if (panel.mass() >= MIN_MASS) {
        Pieces pieces = pieces(index);
        for (int i = 1; i < pieces.bounds.length; i++) {
          sum +=
              Gauss.integrate(
                  position -> pieces.at(position) * panel.density(position),
                  pieces.bounds[i - 1],
                  pieces.bounds[i]);
        }
      }
    }
    return sum;
  }

  private Pieces pieces(int index) {
    Pieces pieces = tables.get(index);
    if (pieces == null) {
      pieces = tabulate(convolution.panels().get(index));
      tables.set(index, pieces);
    }
    return pieces;
  }

  private Pieces tabulate(Panel panel) {
    List<Double> bounds = new ArrayList<>(List.of(0.0));
    List<Chebyshev> polynomials = new ArrayList<>();
    cover(panel, 0, 1, bounds, polynomials);
    return new Pieces(bounds.stream().mapToDouble(Double::doubleValue).toArray(), polynomials);
  }

  private void cover(
      Panel panel, double from, double share, List<Double> bounds, List<Chebyshev> polynomials) {
    Chebyshev polynomial =
        Chebyshev.interpolating(
            position -> convolution.at(panel.start(), panel.width() * (from + share * position)));
    // Well within a length scale the potential is at least as smooth as the density.
    boolean narrow = convolution.rate() * panel.width() * share <= 0.125 || share <= NARROWEST;
    if (narrow || polynomial.hasConverged(TOLERANCE)) {
      bounds.add(from + share);
      polynomials.add(polynomial);
    } else {
      cover(panel, from, share / 2, bounds, polynomials);
      cover(panel, from + share / 2, share / 2, bounds, polynomials);
    }
  }
}
