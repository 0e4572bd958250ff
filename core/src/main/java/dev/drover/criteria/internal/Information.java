package dev.drover.criteria.internal;

import dev.drover.criteria.Tuning;
import dev.drover.criteria.internal.variance.ConditionedModel;
import dev.drover.criteria.internal.variance.Fisher;
import java.util.Optional;

/** The determinants of Sections 4.3 and 5.1 in Pronzato and Müller (2012). */
final class Information {
  private Information() {}

  static Figure entropy(Design design) {
    DesignKriging kriging = design.kriging();
    if (kriging.knownMean().design().size() < design.size()) {
      return Figure.infinite(Double.NEGATIVE_INFINITY, "two points coincide");
    }
    double independent = design.size() * (1 + StrictMath.log(2 * Math.PI));
    return kriging.isResolved()
        ? Figure.exact((kriging.knownMean().process().logDeterminant() + independent) / 2)
        : Figure.undefined(DesignKriging.UNRESOLVED);
  }

  static Figure onTrend(Design design) {
    return mixed(design.kriging(), 1);
  }

  static Figure onKernel(Design design) {
    return mixed(design.kriging(), 0);
  }

  static Figure compound(Design design) {
    return mixed(design.kriging(), design.tuning(Tuning.TREND_WEIGHT));
  }

  /** Returns (28), in which a determinant of weight 0 has no say even if it is 0. */
  private static Figure mixed(DesignKriging kriging, double weight) {
    if (!kriging.isResolved()) {
      return Figure.undefined(DesignKriging.UNRESOLVED);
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
    return Figure.fromLog(logarithm);
  }
}
