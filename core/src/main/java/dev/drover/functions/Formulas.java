package dev.drover.functions;

import static java.lang.StrictMath.PI;
import static java.lang.StrictMath.cos;
import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.sin;

import dev.drover.distribution.Marginal;
import java.util.Collections;
import java.util.List;

/** The usual test functions that model nothing. Those without inputs here are on the unit cube. */
final class Formulas {
  static final List<Marginal> BRANIN_INPUTS =
      List.of(Marginal.uniform(-5, 10), Marginal.uniform(0, 15));
  static final List<Marginal> ISHIGAMI_INPUTS = Collections.nCopies(3, Marginal.uniform(-PI, PI));

  private static final double[] WELL_DEPTHS = {1, 1.2, 3, 3.2};
  private static final double[][] WELL_RATES_3 = {
    {3, 10, 30}, {0.1, 10, 35}, {3, 10, 30}, {0.1, 10, 35}
  };
  private static final double[][] WELL_CENTRES_3 = {
    {0.3689, 0.1170, 0.2673},
    {0.4699, 0.4387, 0.7470},
    {0.1091, 0.8732, 0.5547},
    {0.0381, 0.5743, 0.8828}
  };
  private static final double[][] WELL_RATES_6 = {
    {10, 3, 17, 3.5, 1.7, 8},
    {0.05, 10, 17, 0.1, 8, 14},
    {3, 3.5, 1.7, 10, 17, 8},
    {17, 8, 0.05, 10, 0.1, 14}
  };
  private static final double[][] WELL_CENTRES_6 = {
    {0.1312, 0.1696, 0.5569, 0.0124, 0.8283, 0.5886},
    {0.2329, 0.4135, 0.8307, 0.3736, 0.1004, 0.9991},
    {0.2348, 0.1451, 0.3522, 0.2883, 0.3047, 0.6650},
    {0.4047, 0.8828, 0.8732, 0.5743, 0.1091, 0.0381}
  };

  private Formulas() {}

  /** Test case 1 of Fekhari et al. (2022), Section 4.1. */
  static double fekhari1(double[] x) {
    double u = 2 * x[0] - 1;
    double v = 2 * x[1] - 1;
    double uu = u * u;
    double vv = v * v;
    double first = exp(u) / 5 + 0.7 * uu + uu * uu;
    double second = -v / 5 + vv * vv * vv / 3 + 4 * vv * vv - 4 * vv;
    return first + second + 3 / (4 * uu + 4 * vv + 1);
  }

  /** Test case 2 there, of two standard normal inputs. The printed sine has the wrong one. */
  static double fekhari2(double[] x) {
    double u = 5 + 1.5 * x[0];
    double v = 5 + 1.5 * x[1];
    return cos(u) + sin(v) + u * v / 100;
  }

  /** Sobol's g with the coefficients i², which in 8 dimensions is test case 3 there. */
  static double sobolG(double[] x) {
    double product = 1;
    for (int j = 0; j < x.length; j++) {
      double coefficient = square(j + 1);
      product *= (Math.abs(4 * x[j] - 2) + coefficient) / (1 + coefficient);
    }
    return product;
  }

  /** Inputs after the fifth have no effect. */
  static double friedman(double[] x) {
    return 10 * sin(PI * x[0] * x[1]) + 20 * square(x[2] - 0.5) + 10 * x[3] + 5 * x[4];
  }

  static double franke(double[] x) {
    double u = 9 * x[0];
    double v = 9 * x[1];
    return 0.75 * exp(-(square(u - 2) + square(v - 2)) / 4)
        + 0.75 * exp(-square(u + 1) / 49 - (v + 1) / 10)
        + 0.5 * exp(-(square(u - 7) + square(v - 3)) / 4)
        - 0.2 * exp(-square(u - 4) - square(v - 7));
  }

  static double branin(double[] x) {
    double valley = x[1] - 5.1 * square(x[0] / (2 * PI)) + 5 * x[0] / PI - 6;
    return square(valley) + 10 * (1 - 1 / (8 * PI)) * cos(x[0]) + 10;
  }

  /** With the usual coefficients 7 and 0.1. */
  static double ishigami(double[] x) {
    return sin(x[0]) * (1 + 0.1 * square(square(x[2]))) + 7 * square(sin(x[1]));
  }

  static double hartmann3(double[] x) {
    return wells(WELL_RATES_3, WELL_CENTRES_3, x);
  }

  static double hartmann6(double[] x) {
    return wells(WELL_RATES_6, WELL_CENTRES_6, x);
  }

  private static double wells(double[][] rates, double[][] centres, double[] x) {
    double sum = 0;
    for (int k = 0; k < WELL_DEPTHS.length; k++) {
      double exponent = 0;
      for (int j = 0; j < x.length; j++) {
        exponent += rates[k][j] * square(x[j] - centres[k][j]);
      }
      sum -= WELL_DEPTHS[k] * exp(-exponent);
    }
    return sum;
  }

  static double square(double x) {
    return x * x;
  }
}
