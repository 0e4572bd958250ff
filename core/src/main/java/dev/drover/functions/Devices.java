package dev.drover.functions;

import static dev.drover.distribution.Marginal.uniform;
import static dev.drover.functions.Formulas.square;
import static java.lang.StrictMath.PI;
import static java.lang.StrictMath.cos;
import static java.lang.StrictMath.log;
import static java.lang.StrictMath.pow;
import static java.lang.StrictMath.sin;
import static java.lang.StrictMath.sqrt;

import dev.drover.distribution.Marginal;
import java.util.Collections;
import java.util.List;

/** The usual test functions from engineering, with uniform inputs in their physical units. */
final class Devices {
  static final List<Marginal> CIRCUIT_INPUTS =
      List.of(
          uniform(50, 150),
          uniform(25, 70),
          uniform(0.5, 3),
          uniform(1.2, 2.5),
          uniform(0.25, 1.2),
          uniform(50, 300));

  static final List<Marginal> PISTON_INPUTS =
      List.of(
          uniform(30, 60),
          uniform(0.005, 0.02),
          uniform(0.002, 0.01),
          uniform(1000, 5000),
          uniform(90_000, 110_000),
          uniform(290, 296),
          uniform(340, 360));

  static final List<Marginal> BOREHOLE_INPUTS =
      List.of(
          uniform(0.05, 0.15),
          uniform(100, 50_000),
          uniform(63_070, 115_600),
          uniform(990, 1110),
          uniform(63.1, 116),
          uniform(700, 820),
          uniform(1120, 1680),
          uniform(9855, 12_045));

  /** The length and then the angle of each of four segments. */
  static final List<Marginal> ARM_INPUTS =
      Collections.nCopies(4, List.of(uniform(0, 1), uniform(0, 2 * PI))).stream()
          .flatMap(List::stream)
          .toList();

  static final List<Marginal> WING_INPUTS =
      List.of(
          uniform(150, 200),
          uniform(220, 300),
          uniform(6, 10),
          uniform(-10, 10),
          uniform(16, 45),
          uniform(0.5, 1),
          uniform(0.08, 0.18),
          uniform(2.5, 6),
          uniform(1700, 2500),
          uniform(0.025, 0.08));

  private Devices() {}

  /** The midpoint voltage of a push-pull amplifier, from five resistances and the current gain. */
  static double circuit(double[] x) {
    double base = 12 * x[1] / (x[0] + x[1]);
    double feedback = x[2];
    double collector = x[3];
    double gain = x[5] * (x[4] + 9);
    return ((base + 0.74) * gain + 11.35 * feedback + 0.74 * feedback * gain / collector)
        / (gain + feedback);
  }

  /** The time of a piston's cycle. */
  static double piston(double[] x) {
    double mass = x[0];
    double area = x[1];
    double initialVolume = x[2];
    double spring = x[3];
    double pressure = x[4];
    double gas = pressure * initialVolume * x[5] / x[6];
    double force = pressure * area + 19.62 * mass - spring * initialVolume / area;
    double volume = area / (2 * spring) * (sqrt(square(force) + 4 * spring * gas) - force);
    return 2 * PI * sqrt(mass / (spring + square(area / volume) * gas));
  }

  /** The flow of water through a borehole between two aquifers. */
  static double borehole(double[] x) {
    double radius = x[0];
    double logRatio = log(x[1] / radius);
    double upper = x[2];
    double lower = x[4];
    double drop = x[3] - x[5];
    double resistance = 2 * x[6] * upper / (logRatio * square(radius) * x[7]);
    return 2 * PI * upper * drop / (logRatio * (1 + resistance + upper / lower));
  }

  /** The distance from the shoulder of a jointed arm to its tip. */
  static double arm(double[] x) {
    double angle = 0;
    double across = 0;
    double up = 0;
    for (int j = 0; j < x.length; j += 2) {
      angle += x[j + 1];
      across += x[j] * cos(angle);
      up += x[j] * sin(angle);
    }
    return sqrt(square(across) + square(up));
  }

  /** The weight of the wing of a light aircraft. The sweep, the fourth input, is in degrees. */
  static double wing(double[] x) {
    double area = x[0];
    double sweep = cos(x[3] * PI / 180);
    double shape = pow(x[2] / square(sweep), 0.6) * pow(x[5], 0.04) * pow(100 * x[6] / sweep, -0.3);
    double load = pow(x[1], 0.0035) * pow(x[4], 0.006) * pow(x[7] * x[8], 0.49);
    return 0.036 * pow(area, 0.758) * shape * load + area * x[9];
  }
}
