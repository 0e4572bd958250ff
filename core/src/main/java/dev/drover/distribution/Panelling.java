package dev.drover.distribution;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.TriangularDistribution;

/**
 * Cuts a truncated distribution into {@link Panel}s, by halving until the density is a polynomial
 * to rounding. Towards a singular end the panels shrink geometrically, down to a sliver that holds
 * all the remaining probability.
 */
final class Panelling {
  /** The share of the probability, and of the second moment, that a tail may lose. */
  private static final double NEGLIGIBLE = 1e-30;

  /** With less than this, the negligible share of the probability would underflow. */
  private static final double MIN_PROBABILITY = 1e-200;

  private static final double TOLERANCE = 1e-13;

  /** The rounding of its argument moves a density as much as a shift by so many ulps would. */
  private static final int NOISE_ULPS = 4;

  /** A density that varies less is resolved, even if rounding keeps it from the tolerance. */
  private static final double FLAT = 0.125;

  /** A difference of probabilities keeps its digits if it is at least this share of them. */
  private static final double MIN_DIFFERENCE = 1e-3;

  private static final double SLIVER = 0x1p-60;
  private static final int SLIVER_ULPS = 64;

  private final ContinuousDistribution law;
  private final double probability;
  private final double sliver;
  private final List<Piece> pieces = new ArrayList<>();

  private record Piece(double start, double end, Chebyshev shape, double mass) {}

  private Panelling(ContinuousDistribution law, double lower, double upper) {
    this.law = law;
    this.probability = law.probability(lower, upper);
    this.sliver = SLIVER * Math.min(1, upper - lower);
  }

  /** Returns adjacent panels in ascending order, whose masses sum to 1. */
  static List<Panel> of(ContinuousDistribution law, double lower, double upper) {
    Panelling panelling = new Panelling(law, lower, upper);
    if (!(panelling.probability >= MIN_PROBABILITY)) {
      throw new IllegalArgumentException(
          "the truncation keeps too little of the probability to compute with");
    }
    double start = -1;
    while (start > lower && !panelling.isNegligibleBelow(start)) {
      start *= 2;
    }
    double end = 1;
    while (end < upper && !panelling.isNegligibleAbove(end)) {
      end *= 2;
    }
    start = Math.max(start, lower);
    end = Math.min(end, upper);
    double kink = law instanceof TriangularDistribution triangle ? triangle.getMode() : start;
    kink = Math.max(start, Math.min(kink, end));
    panelling.cover(start, kink);
    panelling.cover(kink, end);
    double total = panelling.pieces.stream().mapToDouble(Piece::mass).sum();
    return panelling.pieces.stream()
        .map(piece -> new Panel(piece.start, piece.end, piece.shape, piece.mass / total))
        .toList();
  }

  private boolean isNegligibleBelow(double x) {
    return law.cumulativeProbability(x) <= NEGLIGIBLE * probability;
  }

  private boolean isNegligibleAbove(double x) {
    return law.survivalProbability(x) * Math.max(1, x * x) <= NEGLIGIBLE * probability;
  }

  private void cover(double start, double end) {
    if (start == end || isNegligibleBelow(end) || isNegligibleAbove(start)) {
      return;
    }
    double width = end - start;
    Chebyshev density =
        Chebyshev.interpolating(position -> law.density(Math.min(start + width * position, end)));
    boolean clearOfEnds =
        start - width >= law.getSupportLowerBound() && end + width <= law.getSupportUpperBound();
    double difference = law.probability(start, end);
    double tolerance = TOLERANCE + NOISE_ULPS * Math.ulp(end) / width;
    if (density.hasConverged(tolerance) || (clearOfEnds && density.isFlat(FLAT))) {
      // Beside a singular end it is the density that loses digits, through its argument.
      double tail = Math.min(law.cumulativeProbability(end), law.survivalProbability(start));
      double mass =
          difference >= MIN_DIFFERENCE * tail ? difference : width * density.integral().at(1);
      pieces.add(new Piece(start, end, density, mass));
    } else if (width <= Math.max(sliver, SLIVER_ULPS * Math.ulp(end))) {
      pieces.add(new Piece(start, end, Chebyshev.constant(1), difference));
    } else {
      cover(start, start + width / 2);
      cover(start + width / 2, end);
    }
  }
}
