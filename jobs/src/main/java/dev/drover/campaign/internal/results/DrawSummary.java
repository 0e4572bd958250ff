package dev.drover.campaign.internal.results;

import dev.drover.campaign.Statistics;
import dev.drover.internal.Wrapping;
import dev.drover.linalg.internal.Vectors;
import java.io.Serializable;
import java.util.Arrays;

/**
 * What a {@link Statistics} holds, in a form that an executor can send.
 *
 * @param quantiles at 5%, 25%, 50%, 75% and 95%
 */
public record DrawSummary(int count, double mean, double standardError, double[] quantiles)
    implements Serializable {
  /** Defined by {@link Statistics}. */
  public static final Wrapping<Statistics, DrawSummary> IN_STATISTICS =
      new Wrapping<>(Statistics.class);

  private static final double[] LEVELS = {0.05, 0.25, 0.5, 0.75, 0.95};

  /**
   * Summarises the draws that are not NaN. Their order changes no bit, and their array is used up.
   */
  public static DrawSummary consuming(double[] draws) {
    // NaN sorts last.
    Arrays.sort(draws);
    int count = (int) Arrays.stream(draws).filter(draw -> !Double.isNaN(draw)).count();
    double[] sorted = count < draws.length ? Arrays.copyOf(draws, count) : draws;
    double[] quantiles = Arrays.stream(LEVELS).map(level -> quantile(sorted, level)).toArray();
    // The rounded mean of equal numbers may differ from them, which would look like a spread.
    double mean = count > 0 && sorted[0] == sorted[count - 1] ? sorted[0] : Vectors.mean(sorted);
    Arrays.setAll(sorted, i -> sorted[i] - mean);
    return new DrawSummary(
        count,
        mean,
        count > 1 ? Math.sqrt(Vectors.meanSquare(sorted) / (count - 1)) : Double.NaN,
        quantiles);
  }

  private static double quantile(double[] sorted, double level) {
    if (sorted.length == 0) {
      return Double.NaN;
    }
    double position = level * (sorted.length - 1);
    int below = (int) position;
    int above = Math.min(below + 1, sorted.length - 1);
    return sorted[below] + (position - below) * (sorted[above] - sorted[below]);
  }

  Statistics published() {
    return IN_STATISTICS.wrap(this);
  }
}
