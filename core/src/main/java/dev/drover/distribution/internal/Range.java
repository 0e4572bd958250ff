package dev.drover.distribution.internal;

import static dev.drover.linalg.internal.Loops.STRIP;

import dev.drover.distribution.Distribution;
import dev.drover.distribution.Marginal;
import dev.drover.points.Points;
import dev.drover.points.internal.Checks;
import dev.drover.points.internal.Tiles;
import java.io.Serializable;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.Optional;

/** The values of one input, from the lowest to the highest. */
public record Range(double low, double high) implements Serializable {
  /** The probability beyond each end of the range of an unbounded input. */
  private static final double TAIL = 1e-4;

  /** Returns that of some values. */
  public static Range of(double[] values) {
    DoubleSummaryStatistics all = Arrays.stream(values).summaryStatistics();
    return new Range(all.getMin(), all.getMax());
  }

  /** Returns that of an input of a distribution, without its far tails. */
  public static Range of(Distribution distribution, int input) {
    Optional<Points> rows = Distributions.standIn(distribution).sample();
    if (rows.isPresent()) {
      return of(Tiles.of(rows.get()).column(input));
    }
    Marginal marginal = distribution.marginals().orElseThrow().get(input);
    return new Range(
        Double.isFinite(marginal.lower()) ? marginal.lower() : marginal.quantile(TAIL),
        Double.isFinite(marginal.upper()) ? marginal.upper() : marginal.quantile(1 - TAIL));
  }

  /**
   * Requires that points lie within the bounds of a distribution, and calls them {@code name} if
   * not.
   */
  public static void requireWithin(Distribution distribution, Points points, String name) {
    Checks.requireDimension(points, distribution.dimension(), name);
    Tiles tiles = Tiles.of(points);
    for (int t = 0; t < tiles.tileCount(); t++) {
      int count = tiles.count(t);
      for (int j = 0; j < tiles.width(); j++) {
        double[] strip = tiles.tile(t)[j];
        double lower = distribution.lower(j);
        double upper = distribution.upper(j);
        for (int i = 0; i < count; i++) {
          if (strip[i] < lower || strip[i] > upper) {
            String range =
                Distributions.isUnitCube(distribution)
                    ? "in the unit cube"
                    : "from " + lower + " to " + upper;
            throw new IllegalArgumentException(
                "%s must lie %s, but row %s has %s in column %s"
                    .formatted(name, range, t * STRIP + i, strip[i], j));
          }
        }
      }
    }
  }

  /** Returns the range that holds both. */
  public Range with(Range other) {
    return new Range(Math.min(low, other.low), Math.max(high, other.high));
  }

  boolean isPoint() {
    return low >= high;
  }

  double shareOf(double[] values) {
    return (double) Arrays.stream(values).filter(x -> x >= low && x <= high).count()
        / values.length;
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "from %.4g to %.4g", low, high);
  }
}
