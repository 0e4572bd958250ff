package dev.drover.campaign;

import dev.drover.linalg.internal.Vectors;
import dev.drover.study.internal.Words;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the replications say of one quantity. A figure that too few of them cannot give is NaN.
 *
 * <pre>{@code
 * Statistics error = results.where("estimator", "plain").statistics("error");
 * report.paragraph("The mean error is " + error + ", and the median " + error.median());
 * }</pre>
 *
 * <p>Quantiles interpolate between order statistics, as R and NumPy do by default.
 */
public final class Statistics {
  private static final double[] LEVELS = {0.05, 0.25, 0.5, 0.75, 0.95};

  private final int count;
  private final double mean;
  private final double standardError;
  private final double[] quantiles;

  private Statistics(int count, double mean, double standardError, double[] quantiles) {
    this.count = count;
    this.mean = mean;
    this.standardError = standardError;
    this.quantiles = quantiles;
  }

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
        Arrays.stream(LEVELS).map(level -> quantile(sorted, level)).toArray());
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

  /** Returns the number of replications that have the quantity. */
  public int count() {
    return count;
  }

  /** Returns their mean. */
  public double mean() {
    return mean;
  }

  /** Returns the standard error of the mean. */
  public double standardError() {
    return standardError;
  }

  /** Returns the 5% quantile. */
  public double q05() {
    return quantiles[0];
  }

  /** Returns the lower quartile. */
  public double q25() {
    return quantiles[1];
  }

  /** Returns the median. */
  public double median() {
    return quantiles[2];
  }

  /** Returns the upper quartile. */
  public double q75() {
    return quantiles[3];
  }

  /** Returns the 95% quantile. */
  public double q95() {
    return quantiles[4];
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Statistics that
        && count == that.count
        && Double.compare(mean, that.mean) == 0
        && Double.compare(standardError, that.standardError) == 0
        && Arrays.equals(quantiles, that.quantiles);
  }

  @Override
  public int hashCode() {
    return Objects.hash(count, mean, standardError, Arrays.hashCode(quantiles));
  }

  /** Returns text for a table, such as "0.354 ± 0.016", with the digits that the error warrants. */
  @Override
  public String toString() {
    return Words.estimate(mean, standardError);
  }
}
