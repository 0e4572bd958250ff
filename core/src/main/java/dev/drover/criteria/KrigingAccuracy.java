package dev.drover.criteria;

import dev.drover.NumericalException;
import dev.drover.criteria.internal.DesignKriging;
import dev.drover.criteria.internal.VarianceBounds;
import dev.drover.criteria.internal.geometry.ScaledUnits;
import dev.drover.criteria.internal.variance.VarianceField;
import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Distributions;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import java.util.Arrays;
import java.util.Optional;

/**
 * What a design promises a kriging model before any response is known: Sections 4 and 5 of Pronzato
 * and Müller (2012). A {@link Scorer} gives the single figures; this gives what lies behind them.
 *
 * <pre>{@code
 * Kernel exponential = Kernel.matern12(1 / 7.0).isotropic();
 * KrigingAccuracy accuracy = Scorer.of(exponential, Distribution.unitCube(2)).kriging(design);
 * double[] map = accuracy.variance(Variance.MODIFIED, grid);
 * double[] worst = accuracy.worstPoint(Variance.UNKNOWN_MEAN);
 * }</pre>
 *
 * <p>The process has variance 1, and the scorer's nugget and trend apply. Without a nugget, a
 * repeated point counts once. The kernel's parameters ν are its inverse length scales in scaled
 * units: one, or one for each input, as the kernel was given. Instances are immutable and
 * thread-safe.
 */
public final class KrigingAccuracy {
  /** The variance of the error of a prediction, by what has to be estimated besides. */
  public enum Variance {
    /** Nothing: ρ₀². */
    KNOWN_MEAN,
    /** The coefficients of the trend: ρ² of (19) and (20). */
    UNKNOWN_MEAN,
    /** Those and the length scales, to first order: (29). */
    MODIFIED
  }

  private final Distribution distribution;
  private final DesignKriging kriging;
  private final VarianceBounds bounds;

  KrigingAccuracy(Distribution distribution, DesignKriging kriging, VarianceBounds bounds) {
    this.distribution = distribution;
    this.kriging = kriging;
    this.bounds = bounds;
  }

  /**
   * Returns a variance at each point. It is infinite if the design cannot estimate what it needs.
   *
   * @return shares of the variance of the process
   * @throws IllegalArgumentException if a point lies outside the distribution
   * @throws NumericalException if the modified variance would be lost in rounding
   */
  public double[] variance(Variance variance, Points points) {
    Distributions.requireContains(distribution, points, "the points");
    return field(variance)
        .map(field -> field.at(ScaledUnits.place(distribution, points)))
        .orElseGet(() -> Vectors.filled(points.size(), Double.POSITIVE_INFINITY));
  }

  /**
   * Returns the point at which a variance has the maximum that the scorer reports.
   *
   * @throws IllegalStateException if the variance is infinite
   * @throws NumericalException as {@link #variance} does
   */
  public double[] worstPoint(Variance variance) {
    if (field(variance).isEmpty()) {
      throw new IllegalStateException(
          "the variance is infinite, as " + kriging.maximum(variance).reason());
    }
    return ScaledUnits.restore(distribution, Points.of(kriging.peak(variance).point())).row(0);
  }

  /**
   * Returns the bound (22) or (24) on a variance at a point. It is undefined, with the reason,
   * wherever it is not proven, and so always for the modified variance.
   *
   * @throws IllegalArgumentException if the point lies outside the distribution
   */
  public Score bound(Variance variance, double[] point) {
    Distributions.requireContains(distribution, Points.of(point), "the point");
    return new Score(bounds.at(variance, point));
  }

  /**
   * Returns the information on the trend, Rᵀ K⁻¹ R of (27). Its terms are 1, and if it is linear
   * each input in scaled units.
   *
   * @throws IllegalStateException if the design cannot tell the terms apart
   * @throws NumericalException if it would be lost in rounding
   */
  public double[][] trendInformation() {
    requireResolved();
    return kriging
        .unknownMean()
        .orElseThrow(() -> new IllegalStateException(DesignKriging.NO_TREND))
        .trendInformation();
  }

  /**
   * Returns the information on the variance σ² and then ν: the second block of (27).
   *
   * @throws NumericalException if it would be lost in rounding
   */
  public double[][] covarianceInformation() {
    requireResolved();
    return kriging.fisher().withVariance();
  }

  /** Returns the part of that on ν alone, which holds if σ² is known. */
  public double[][] kernelInformation() {
    return onKernel(0);
  }

  /** Returns the information on ν that is left if σ² is estimated too: the inverse of A in 5.1. */
  public double[][] profileInformation() {
    return onKernel(1);
  }

  private double[][] onKernel(double loss) {
    double[][] all = covarianceInformation();
    double[][] part = new double[all.length - 1][all.length - 1];
    for (int k = 0; k < part.length; k++) {
      double[] row = all[k + 1];
      Arrays.setAll(part[k], l -> row[l + 1] - loss * row[0] * all[0][l + 1] / all[0][0]);
    }
    return part;
  }

  private Optional<VarianceField> field(Variance variance) {
    if (variance == Variance.MODIFIED) {
      requireResolved();
    }
    return kriging.field(variance);
  }

  private void requireResolved() {
    if (!kriging.isResolved()) {
      throw new NumericalException(DesignKriging.UNRESOLVED);
    }
  }
}
