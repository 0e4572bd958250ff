package dev.drover.distribution.internal;

import dev.drover.Warning;
import dev.drover.Warning.Code;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.Marginal;
import dev.drover.internal.CodedWarning;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.util.Locale;
import java.util.Optional;

/**
 * Notices runs that lie elsewhere than their distribution, as they do when an input has other units
 * in the two. An estimate is then about places that no run has seen.
 */
public final class Overlap {
  private static final int MIN_POINTS = 5;

  /** A factor of 1.6 in the unit leaves less than this, and a grid of three cell centres more. */
  private static final double MIN_COVERED = 0.65;

  /** A design may well reach beyond the distribution, so it takes more to be noticed. */
  private static final double MIN_INSIDE = 0.5;

  private static final double MAX_CHANCE = 1e-4;

  /** The probability beyond each end of the range of an unbounded input. */
  private static final double TAIL = 1e-4;

  private record Range(double low, double high) {
    static Range of(double[] values) {
      double low = values[0];
      double high = low;
      for (double value : values) {
        low = Math.min(low, value);
        high = Math.max(high, value);
      }
      return new Range(low, high);
    }

    static Range of(Marginal marginal) {
      return new Range(
          Double.isFinite(marginal.lower()) ? marginal.lower() : marginal.quantile(TAIL),
          Double.isFinite(marginal.upper()) ? marginal.upper() : marginal.quantile(1 - TAIL));
    }

    double shareOf(double[] values) {
      int inside = 0;
      for (double value : values) {
        inside += value >= low && value <= high ? 1 : 0;
      }
      return (double) inside / values.length;
    }

    @Override
    public String toString() {
      return String.format(Locale.ROOT, "from %.4g to %.4g", low, high);
    }
  }

  private Overlap() {}

  /**
   * Returns a warning about the first input in which some points leave out much of the
   * distribution, or mostly lie beyond it. It calls the points {@code name}.
   */
  public static Optional<Warning> warning(Distribution distribution, Points points, String name) {
    Optional<Points> sample = distribution.sample();
    int count = Math.min(points.size(), sample.orElse(points).size());
    for (int j = 0; j < points.dimension() && count >= MIN_POINTS; j++) {
      double[] values = Tiles.of(points).column(j);
      Range own = Range.of(values);
      Range wanted;
      double covered;
      if (sample.isPresent()) {
        double[] rows = Tiles.of(sample.get()).column(j);
        wanted = Range.of(rows);
        covered = own.shareOf(rows);
      } else {
        Marginal marginal = distribution.marginals().orElseThrow().get(j);
        wanted = Range.of(marginal);
        covered = marginal.probability(own.high) - marginal.probability(own.low);
      }
      double inside = wanted.low < wanted.high ? wanted.shareOf(values) : 1;
      if (isTooLow(covered, MIN_COVERED, count) || isTooLow(inside, MIN_INSIDE, count)) {
        String ranges =
            " goes %s in %s, but %s in the distribution, which is what the result is about:"
                .formatted(own, name, wanted);
        return Optional.of(
            CodedWarning.about(
                Code.RUNS_APART_FROM_DISTRIBUTION,
                j,
                input ->
                    "input "
                        + input
                        + ranges
                        + " check that the distribution is the right one, and in the same units"));
      }
    }
    return Optional.empty();
  }

  /** The range of n draws holds as little as a share s with a probability of at most n sⁿ⁻¹. */
  private static boolean isTooLow(double share, double least, int count) {
    return share < least && count * StrictMath.pow(share, count - 1) < MAX_CHANCE;
  }
}
