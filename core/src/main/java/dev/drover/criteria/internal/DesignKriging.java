package dev.drover.criteria.internal;

import dev.drover.criteria.KrigingAccuracy.Variance;
import dev.drover.criteria.Score.Kind;
import dev.drover.criteria.internal.Definition.Proxy;
import dev.drover.criteria.internal.Definition.Trait;
import dev.drover.criteria.internal.geometry.Box;
import dev.drover.criteria.internal.geometry.ScaledUnits;
import dev.drover.criteria.internal.variance.ConditionedModel;
import dev.drover.criteria.internal.variance.Fisher;
import dev.drover.criteria.internal.variance.Peaks;
import dev.drover.criteria.internal.variance.Peaks.Peak;
import dev.drover.criteria.internal.variance.ProcessModel;
import dev.drover.criteria.internal.variance.VarianceField;
import dev.drover.distribution.Distribution;
import dev.drover.internal.Lazy;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** The variances and the information of one design, in scaled units, each made when needed. */
public final class DesignKriging {
  public static final Definition KNOWN_MEAN =
      Definition.ofKriging(
          design -> design.kriging().maximum(Variance.KNOWN_MEAN), Proxy.MAX_VARIANCE);
  public static final Definition UNKNOWN_MEAN =
      Definition.ofKriging(
          design -> design.kriging().maximum(Variance.UNKNOWN_MEAN),
          Proxy.MAX_VARIANCE,
          Trait.USES_TREND);
  public static final Definition MODIFIED =
      Definition.ofKriging(
          design -> design.kriging().maximum(Variance.MODIFIED),
          Proxy.MAX_VARIANCE,
          Trait.USES_TREND,
          Trait.ESTIMATES_KERNEL);

  /** Why a variance or an information under an unknown trend may have no value. */
  public static final String NO_TREND = "the points cannot tell the terms of the trend apart";

  /** Why a figure has no value unless this {@link #isResolved}. */
  public static final String UNRESOLVED =
      "the kernel matrix is too near singular for double precision: use a shorter length scale,"
          + " a rougher kernel or a nugget";

  /** The share of a determinant or an information that rounding may have changed. */
  private static final double MAX_NOISE = 1e-3;

  private final Distribution distribution;
  private final ProcessModel model;

  private final ConditionedModel knownMean;
  private final Lazy<Optional<ConditionedModel>> unknownMean = new Lazy<>(this::withTrend);
  private final Lazy<Fisher> fisher = new Lazy<>(() -> Fisher.of(knownMean()));
  private final Lazy<Double> inverseTrace = new Lazy<>(() -> knownMean().process().inverseTrace());
  private final Map<Variance, Optional<VarianceField>> fields = new ConcurrentHashMap<>();
  private final Map<Variance, Peak> peaks = new ConcurrentHashMap<>();

  DesignKriging(Points design, Distribution distribution, ProcessModel model) {
    this.distribution = distribution;
    this.model = model;
    Points placed = ScaledUnits.place(distribution, design);
    Points points = model.nugget() > 0 ? placed : placed.rows(placed.distinctRows());
    knownMean = ConditionedModel.withKnownMean(model, points);
  }

  private Optional<ConditionedModel> withTrend() {
    return knownMean.with(model.trend());
  }

  ConditionedModel knownMean() {
    return knownMean;
  }

  /** Returns the equations with the trend, unless the design cannot tell its terms apart. */
  public Optional<ConditionedModel> unknownMean() {
    return unknownMean.get();
  }

  /** Returns the information on the kernel. */
  public Fisher fisher() {
    return fisher.get();
  }

  /** Returns whether figures that rest on K⁻¹ itself have at least three digits. */
  public boolean isResolved() {
    return knownMean.process().jitter() == 0
        && CriterionValue.ROUNDING * inverseTrace.get() <= MAX_NOISE;
  }

  /** Returns a variance, unless it is infinite. */
  public Optional<VarianceField> field(Variance variance) {
    return fields.computeIfAbsent(
        variance,
        absent ->
            switch (variance) {
              case KNOWN_MEAN -> Optional.of(VarianceField.of(knownMean));
              case UNKNOWN_MEAN -> unknownMean().map(VarianceField::of);
              case MODIFIED -> unknownMean().flatMap(VarianceField::modified);
            });
  }

  /** Returns the highest point of a variance that is finite. */
  public Peak peak(Variance variance) {
    VarianceField field = field(variance).orElseThrow();
    return peaks.computeIfAbsent(
        variance,
        absent ->
            distribution
                .sample()
                .map(rows -> highestRow(field, ScaledUnits.place(distribution, rows)))
                .orElseGet(() -> new Peaks(field, Box.of(distribution)).highest()));
  }

  private static Peak highestRow(VarianceField field, Points rows) {
    double[] values = field.at(rows);
    int highest = Vectors.argMax(values);
    return new Peak(rows.row(highest), values[highest]);
  }

  /** Returns the greatest value of a variance. */
  public CriterionValue maximum(Variance variance) {
    if (variance == Variance.MODIFIED && !isResolved()) {
      return CriterionValue.undefined(UNRESOLVED);
    }
    Optional<VarianceField> field = field(variance);
    if (field.isEmpty()) {
      return CriterionValue.infinite(
          Double.POSITIVE_INFINITY,
          unknownMean().isEmpty() ? NO_TREND : "the points tell nothing of some length scale");
    }
    Peak peak = peak(variance);
    double noise =
        CriterionValue.ROUNDING
            * field.get().equations().process().magnification(Points.of(peak.point()));
    CriterionValue score =
        CriterionValue.difference(peak.value(), noise).withJitter(knownMean.process().jitter());
    return distribution.sample().isPresent()
        ? score
        : score.as(Kind.LOWER_BOUND, "the greatest variance is searched for, and may be missed");
  }
}
