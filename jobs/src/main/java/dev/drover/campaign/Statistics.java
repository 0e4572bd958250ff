package dev.drover.campaign;

import dev.drover.campaign.internal.Words;
import dev.drover.linalg.internal.Vectors;
import java.util.Arrays;

/**
 * What the replications say of one quantity. A figure that too few of them cannot give is NaN.
 *
 * @param count the replications that have the quantity
 * @param standardError that of the mean
 */
public record Statistics(
    int count,
    double mean,
    double standardError,
    double q05,
    double q25,
    double median,
    double q75,
    double q95) {

  /** Returns the statistics of the draws that are not NaN. Their order changes no bit. */
  public static Statistics of(double... draws) {
    double[] sorted = Arrays.stream(draws).filter(draw -> !Double.isNaN(draw)).toArray();
    Arrays.sort(sorted);
    int count = sorted.length;
    // The rounded mean of equal numbers may differ from them, which would look like a spread.
    double mean = count > 0 && sorted[0] == sorted[count - 1] ? sorted[0] : Vectors.mean(sorted);
    double variance = Vectors.meanSquare(Arrays.stream(sorted).map(draw -> draw - mean).toArray());
    return new Statistics(
        count,
        mean,
        count > 1 ? Math.sqrt(variance / (count - 1)) : Double.NaN,
        quantile(sorted, 0.05),
        quantile(sorted, 0.25),
        quantile(sorted, 0.5),
        quantile(sorted, 0.75),
        quantile(sorted, 0.95));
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

  /** Returns text for a table, such as "0.354 ± 0.016", with the digits that the error warrants. */
  @Override
  public String toString() {
    return Words.estimate(mean, standardError);
  }
}
