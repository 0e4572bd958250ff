package dev.drover.criteria;

import dev.drover.criteria.KrigingAccuracy.Variance;
import dev.drover.criteria.internal.Extent;
import dev.drover.criteria.internal.Fisher;
import dev.drover.criteria.internal.Peaks;
import dev.drover.criteria.internal.Peaks.Peak;
import dev.drover.criteria.internal.Predictor;
import dev.drover.criteria.internal.ProcessModel;
import dev.drover.criteria.internal.ScaledUnits;
import dev.drover.criteria.internal.VarianceField;
import dev.drover.distribution.Distribution;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** The predictors and the information of one design, in scaled units, each made when needed. */
final class KrigingSystem {
  static final String NO_TREND = "the points cannot tell the terms of the trend apart";
  static final String UNRESOLVED =
      "the kernel matrix is too near singular for double precision: use a shorter length scale,"
          + " a rougher kernel or a nugget";

  private static final double ROUNDING = 2 * Math.ulp(1.0);

  /** The share of a determinant or an information that rounding may have changed. */
  private static final double MOST_NOISE = 1e-3;

  private final Distribution distribution;
  private final ProcessModel model;
  private final Points points;
  private final Predictor knownMean;
  private final Lazy<Optional<Predictor>> unknownMean = new Lazy<>(this::withTrend);
  private final Lazy<Fisher> fisher = new Lazy<>(() -> Fisher.of(knownMean()));
  private final Lazy<Double> magnification = new Lazy<>(() -> knownMean().magnification());
  private final Map<Variance, Optional<VarianceField>> fields = new ConcurrentHashMap<>();
  private final Map<Variance, Peak> peaks = new ConcurrentHashMap<>();

  KrigingSystem(Points design, Distribution distribution, ProcessModel model) {
    this.distribution = distribution;
    this.model = model;
    Points placed = ScaledUnits.place(distribution, design);
    points = model.nugget() > 0 ? placed : placed.rows(placed.distinctRows());
    knownMean = Predictor.of(model.withKnownMean(), points).orElseThrow();
  }

  private Optional<Predictor> withTrend() {
    return Predictor.of(model, points);
  }

  Predictor knownMean() {
    return knownMean;
  }

  Optional<Predictor> unknownMean() {
    return unknownMean.get();
  }

  Fisher fisher() {
    return fisher.get();
  }

  /** Returns whether figures that rest on K⁻¹ itself have at least three digits. */
  boolean isResolved() {
    return knownMean.jitter() == 0 && ROUNDING * magnification.get() <= MOST_NOISE;
  }

  /** Returns a variance, unless it is infinite. */
  Optional<VarianceField> field(Variance variance) {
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
  Peak peak(Variance variance) {
    VarianceField field = field(variance).orElseThrow();
    return peaks.computeIfAbsent(
        variance,
        absent ->
            distribution
                .sample()
                .map(rows -> highestRow(field, ScaledUnits.place(distribution, rows)))
                .orElseGet(() -> new Peaks(field, Extent.of(distribution)).highest()));
  }

  private static Peak highestRow(VarianceField field, Points rows) {
    double[] values = field.at(rows);
    int highest = 0;
    for (int i = 1; i < values.length; i++) {
      highest = values[i] > values[highest] ? i : highest;
    }
    return new Peak(rows.row(highest), values[highest]);
  }

  /** Returns the mean variance under the unknown trend, over points in the user's units. */
  Score mean(Points nodes) {
    Optional<VarianceField> field = field(Variance.UNKNOWN_MEAN);
    if (field.isEmpty()) {
      return Score.infinite(Double.POSITIVE_INFINITY, NO_TREND);
    }
    Points placed = ScaledUnits.place(distribution, nodes);
    double noise = ROUNDING * field.get().magnification(highestRow(field.get(), placed).point());
    return KernelSystem.label(
        Score.difference(Vectors.mean(field.get().at(placed)), noise), knownMean.jitter());
  }

  Score maximum(Variance variance) {
    if (variance == Variance.MODIFIED && !isResolved()) {
      return Score.undefined(UNRESOLVED);
    }
    Optional<VarianceField> field = field(variance);
    if (field.isEmpty()) {
      return Score.infinite(
          Double.POSITIVE_INFINITY,
          unknownMean().isEmpty() ? NO_TREND : "the points tell nothing of some length scale");
    }
    Peak peak = peak(variance);
    double noise = ROUNDING * field.get().magnification(peak.point());
    Score score = KernelSystem.label(Score.difference(peak.value(), noise), knownMean.jitter());
    return distribution.sample().isPresent()
        ? score
        : score.as(
            Score.Kind.LOWER_BOUND, "the greatest variance is searched for, and may be missed");
  }
}
