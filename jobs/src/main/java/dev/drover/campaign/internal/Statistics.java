package dev.drover.campaign.internal;

import dev.drover.linalg.internal.Vectors;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * What the replications of one cell say of one quantity. A figure that too few of them cannot give
 * is NaN, and is written as an empty cell.
 *
 * @param quantiles one for each of {@link #LEVELS}
 */
public record Statistics(double mean, double standardError, double[] quantiles)
    implements Serializable {
  /** The names of the quantiles in a summary. */
  static final List<String> QUANTILE_NAMES = List.of("q05", "q25", "median", "q75", "q95");

  private static final double[] LEVELS = {0.05, 0.25, 0.5, 0.75, 0.95};

  /** Sums in ascending order, so that the order of arrival changes no bit. */
  static Statistics of(double[] values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    double variance = Vectors.meanSquare(Vectors.centred(sorted));
    return new Statistics(
        Vectors.mean(sorted),
        sorted.length > 1 ? Math.sqrt(variance / (sorted.length - 1)) : Double.NaN,
        Arrays.stream(LEVELS).map(level -> quantile(sorted, level)).toArray());
  }

  /** Interpolates between order statistics, as R and NumPy do by default. */
  private static double quantile(double[] sorted, double level) {
    if (sorted.length == 0) {
      return Double.NaN;
    }
    double position = level * (sorted.length - 1);
    int below = (int) position;
    int above = Math.min(below + 1, sorted.length - 1);
    return sorted[below] + (position - below) * (sorted[above] - sorted[below]);
  }
}
