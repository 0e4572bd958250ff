package dev.drover.distribution.internal;

import dev.drover.distribution.Distribution;
import dev.drover.distribution.Marginal;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;

/** The values of one input, from the lowest to the highest. */
public record Range(double low, double high) {
  /** The probability beyond each end of the range of an unbounded input. */
  private static final double TAIL = 1e-4;

  /** Returns that of some values. */
  public static Range of(double[] values) {
    DoubleSummaryStatistics all = Arrays.stream(values).summaryStatistics();
    return new Range(all.getMin(), all.getMax());
  }

  /** Returns that of an input of a distribution, without its far tails. */
  public static Range of(Distribution distribution, int input) {
    if (distribution.sample().isPresent()) {
      return of(Tiles.of(distribution.sample().get()).column(input));
    }
    Marginal marginal = distribution.marginals().orElseThrow().get(input);
    return new Range(
        Double.isFinite(marginal.lower()) ? marginal.lower() : marginal.quantile(TAIL),
        Double.isFinite(marginal.upper()) ? marginal.upper() : marginal.quantile(1 - TAIL));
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
