package dev.drover.functions;

import static dev.drover.distribution.Marginal.gumbel;
import static dev.drover.distribution.Marginal.logNormal;
import static dev.drover.distribution.Marginal.normal;
import static dev.drover.distribution.Marginal.uniform;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.lang.StrictMath.hypot;
import static java.lang.StrictMath.pow;
import static java.lang.StrictMath.sin;
import static java.lang.StrictMath.sqrt;

import dev.drover.distribution.Marginal;
import java.util.List;

/** The usual test functions of structural reliability, whose inputs have tails. */
final class Structures {
  static final List<Marginal> FLOOD_INPUTS =
      List.of(
          gumbel(1013, 558).truncated(0, POSITIVE_INFINITY),
          normal(30, 7.5).truncated(10, POSITIVE_INFINITY),
          uniform(49, 51),
          uniform(54, 56));

  static final List<Marginal> CANTILEVER_INPUTS =
      List.of(normal(2.9e7, 1.45e6), normal(500, 100), normal(1000, 100));

  static final List<Marginal> COLUMN_INPUTS =
      List.of(logNormal(1.6045, 0.0998), normal(2000, 400), normal(500, 100));

  static final List<Marginal> OSCILLATOR_INPUTS =
      List.of(
          normal(1, 0.05),
          normal(1, 0.1),
          normal(0.1, 0.01),
          normal(0.5, 0.05),
          normal(1, 0.2),
          normal(1, 0.2));

  private Structures() {}

  /** The level of a river, from its flow, Strickler's coefficient and its bed at both ends. */
  static double flood(double[] x) {
    double slope = (x[3] - x[2]) / 5000;
    return x[2] + pow(x[0] / (300 * x[1] * sqrt(slope)), 0.6);
  }

  /** The displacement of the tip of a beam, from its modulus and a load along each axis. */
  static double cantilever(double[] x) {
    double length = 100;
    double width = 4;
    double thickness = 2;
    return 4
        * pow(length, 3)
        / (x[0] * width * thickness)
        * hypot(x[1] / (width * width), x[2] / (thickness * thickness));
  }

  /** The safety margin of a short column, from its yield stress, bending moment and axial force. */
  static double column(double[] x) {
    double depth = 15;
    double strength = 5 * depth * x[0];
    return 1 - 4 * x[1] / (strength * depth) - pow(x[2] / strength, 2);
  }

  /**
   * The safety margin of a mass on two springs under a pulse, from its yield displacement, and the
   * pulse's force and duration.
   */
  static double oscillator(double[] x) {
    double stiffness = x[1] + x[2];
    return 3 * x[3] - Math.abs(2 * x[4] / stiffness * sin(sqrt(stiffness / x[0]) * x[5] / 2));
  }
}
