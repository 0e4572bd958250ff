package dev.drover.criteria;

import dev.drover.criteria.internal.Fisher;
import dev.drover.criteria.internal.Predictor;
import java.util.Optional;

/** The determinants of Sections 4.3 and 5.1 in Pronzato and Müller (2012). */
final class Information {
  private Information() {}

  static Score entropy(Design design) {
    KrigingSystem system = design.kriging();
    if (system.knownMean().design().size() < design.size()) {
      return Score.infinite(Double.NEGATIVE_INFINITY, "two points coincide");
    }
    double independent = design.size() * (1 + StrictMath.log(2 * Math.PI));
    return system.isResolved()
        ? Score.exact((system.knownMean().logDeterminant() + independent) / 2)
        : Score.undefined(KrigingSystem.UNRESOLVED);
  }

  static Score onTrend(Design design) {
    return mixed(design.kriging(), 1);
  }

  static Score onKernel(Design design) {
    return mixed(design.kriging(), 0);
  }

  static Score compound(Design design) {
    return mixed(design.kriging(), design.parameter(Tuning.TREND_WEIGHT));
  }

  /** Returns (28), in which a determinant of weight 0 has no say even if it is 0. */
  private static Score mixed(KrigingSystem system, double weight) {
    if (!system.isResolved()) {
      return Score.undefined(KrigingSystem.UNRESOLVED);
    }
    double singular = Double.NEGATIVE_INFINITY;
    double logarithm = 0;
    if (weight > 0) {
      logarithm +=
          weight * system.unknownMean().map(Predictor::logTrendInformation).orElse(singular);
    }
    if (weight < 1) {
      Optional<Fisher.Regular> information = system.fisher().regular();
      logarithm += (1 - weight) * information.map(Fisher.Regular::logDeterminant).orElse(singular);
    }
    return Score.fromLog(logarithm);
  }
}
