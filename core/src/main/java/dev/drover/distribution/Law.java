package dev.drover.distribution;

import java.io.Serializable;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.GumbelDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TriangularDistribution;
import org.apache.commons.statistics.distribution.UniformContinuousDistribution;
import org.apache.commons.statistics.distribution.WeibullDistribution;

/**
 * A named distribution with location 0 and scale 1, between two bounds, in a form that can travel
 * to an executor.
 */
record Law(Name name, double lower, double upper, double[] parameters) implements Serializable {
  enum Name {
    UNIFORM,
    NORMAL,
    LOG_NORMAL,
    TRIANGULAR,
    BETA,
    WEIBULL,
    GUMBEL
  }

  static Law of(Name name, double... parameters) {
    return switch (name) {
      case UNIFORM, TRIANGULAR, BETA -> new Law(name, 0, 1, parameters);
      case LOG_NORMAL, WEIBULL -> new Law(name, 0, Double.POSITIVE_INFINITY, parameters);
      case NORMAL, GUMBEL ->
          new Law(name, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, parameters);
    };
  }

  /** Returns this law, which is not the uniform one, within new bounds. */
  Law between(double from, double to) {
    return new Law(name, from, to, parameters);
  }

  Shape shape() {
    if (name == Name.UNIFORM) {
      return new Shape.Uniform();
    }
    if (name == Name.NORMAL && Double.isInfinite(lower) && Double.isInfinite(upper)) {
      return new NormalShape();
    }
    return new PanelShape(Panelling.of(distribution(), lower, upper));
  }

  private ContinuousDistribution distribution() {
    return switch (name) {
      case UNIFORM -> UniformContinuousDistribution.of(0, 1);
      case NORMAL -> NormalDistribution.of(0, 1);
      case LOG_NORMAL -> LogNormalDistribution.of(0, parameters[0]);
      case TRIANGULAR -> TriangularDistribution.of(0, parameters[0], 1);
      case BETA -> BetaDistribution.of(parameters[0], parameters[1]);
      case WEIBULL -> WeibullDistribution.of(parameters[0], 1);
      case GUMBEL -> GumbelDistribution.of(0, 1);
    };
  }
}
