package dev.drover.campaign;

import dev.drover.campaign.internal.results.DrawSummary;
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
  static {
    DrawSummary.IN_STATISTICS.define(
        Statistics::new,
        statistics ->
            new DrawSummary(
                statistics.count, statistics.mean, statistics.standardError, statistics.quantiles));
  }

  private final int count;
  private final double mean;
  private final double standardError;
  private final double[] quantiles;

  private Statistics(DrawSummary summary) {
    this.count = summary.count();
    this.mean = summary.mean();
    this.standardError = summary.standardError();
    this.quantiles = summary.quantiles();
  }

  /** Returns the statistics of the draws that are not NaN. Their order changes no bit. */
  public static Statistics of(double... draws) {
    return new Statistics(DrawSummary.consuming(draws.clone()));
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
