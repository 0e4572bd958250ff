package dev.drover.criteria.internal;

import dev.drover.criteria.Tuning;
import dev.drover.criteria.internal.Definition.Proxy;
import dev.drover.criteria.internal.Definition.Trait;
import dev.drover.criteria.internal.variance.ConditionedModel;
import dev.drover.criteria.internal.variance.Fisher;
import java.util.Optional;

/** The determinants of Sections 4.3 and 5.1 in Pronzato and Müller (2012). */
public final class Information {
  public static final Definition ENTROPY =
      Definition.ofKriging(Information::entropy, Proxy.ENTROPY, Trait.LOGARITHMIC);
  public static final Definition ON_TREND =
      Definition.ofKriging(
          design -> mixed(design.kriging(), 1), Proxy.INFORMATION, Trait.USES_TREND);
  public static final Definition ON_KERNEL =
      Definition.ofKriging(
          design -> mixed(design.kriging(), 0), Proxy.INFORMATION, Trait.ESTIMATES_KERNEL);
  public static final Definition COMPOUND =
      Definition.ofKriging(
              design -> mixed(design.kriging(), design.tuning(Tuning.TREND_WEIGHT)),
              Proxy.INFORMATION,
              Trait.USES_TREND,
              Trait.ESTIMATES_KERNEL)
          .tunedBy(Tuning.TREND_WEIGHT);

  private Information() {}

  static CriterionValue entropy(ScoredDesign design) {
    DesignKriging kriging = design.kriging();
    if (kriging.knownMean().design().size() < design.size()) {
      return CriterionValue.infinite(Double.NEGATIVE_INFINITY, "two points coincide");
    }
    double independent = design.size() * (1 + StrictMath.log(2 * Math.PI));
    return kriging.isResolved()
        ? CriterionValue.exact((kriging.knownMean().process().logDeterminant() + independent) / 2)
        : CriterionValue.undefined(DesignKriging.UNRESOLVED);
  }

  /** Returns (28), in which a determinant of weight 0 has no say even if it is 0. */
  private static CriterionValue mixed(DesignKriging kriging, double weight) {
    if (!kriging.isResolved()) {
      return CriterionValue.undefined(DesignKriging.UNRESOLVED);
    }
    double singular = Double.NEGATIVE_INFINITY;
    double logarithm = 0;
    if (weight > 0) {
      logarithm +=
          weight
              * kriging.unknownMean().map(ConditionedModel::logTrendInformation).orElse(singular);
    }
    if (weight < 1) {
      Optional<Fisher.Regular> information = kriging.fisher().regular();
      logarithm += (1 - weight) * information.map(Fisher.Regular::logDeterminant).orElse(singular);
    }
    return CriterionValue.fromLog(logarithm);
  }
}
