package dev.drover.criteria.internal.variance;

import dev.drover.kriging.Trend;
import dev.drover.kriging.internal.GaussianProcess;
import dev.drover.kriging.internal.TrendBasis;
import dev.drover.linalg.internal.Matrices;
import dev.drover.points.Points;
import java.util.Arrays;
import java.util.Optional;

/** A model once a design has been observed, with the derivatives of its kernel. */
public record ConditionedModel(
    ProcessModel model, GaussianProcess process, Sensitivity sensitivity) {
  /** Conditions a model, unless the design cannot tell the terms of its trend apart. */
  public static Optional<ConditionedModel> of(ProcessModel model, Points design) {
    return withKnownMean(model, design).with(model.trend());
  }

  /** Conditions a model without its trend. */
  public static ConditionedModel withKnownMean(ProcessModel model, Points design) {
    return new ConditionedModel(
        model.with(Trend.SAMPLE_MEAN),
        GaussianProcess.of(model.kernel(), design, model.nugget()),
        new Sensitivity(model.kernel(), design.dimension()));
  }

  /** Returns the same under another trend, which shares the factor of K with this. */
  public Optional<ConditionedModel> with(Trend trend) {
    return process
        .with(process.termsOf(trend))
        .map(other -> new ConditionedModel(model.with(trend), other, sensitivity));
  }

  public Points design() {
    return process.design();
  }

  /** Returns log det Rᵀ K⁻¹ R, with the slopes in the units of the points. */
  public double logTrendInformation() {
    TrendBasis trend = process.trend();
    return process.system().trendFactor().logDeterminant(trend.count())
        + 2 * Arrays.stream(trend.units()).skip(1).map(StrictMath::log).sum();
  }

  /** Returns Rᵀ K⁻¹ R, where R holds 1 and the coordinates themselves. */
  public double[][] trendInformation() {
    double[][] terms = TrendBasis.of(model.trend(), design().dimension()).at(design());
    return Matrices.gram(
        Arrays.stream(terms).map(process.system().factor()::whiten).toArray(double[][]::new));
  }
}
