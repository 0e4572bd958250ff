package dev.drover.quadrature;

import dev.drover.distribution.Distribution;
import dev.drover.kernel.Kernel;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import java.util.Locale;

/**
 * Measures the error and the coverage that docs/methods/evidence.md reports. The arguments are the
 * kernel family, the number of designs, and their sizes.
 */
public final class QuadratureStudy {
  private QuadratureStudy() {}

  public static void main(String[] arguments) {
    Kernel.Family family = Kernel.Family.valueOf(arguments[0].toUpperCase(Locale.ROOT));
    Kernel shape = Kernel.of(family, Kernel.Form.PRODUCT, 1);
    int designs = Integer.parseInt(arguments[1]);
    System.out.println("function size points plain-rmse rmse mean-sd coverage");
    for (Integrand integrand : Integrand.ALL) {
      for (int i = 2; i < arguments.length; i++) {
        measure(integrand, shape, designs, Integer.parseInt(arguments[i]), Design.RANDOM);
        measure(integrand, shape, designs, Integer.parseInt(arguments[i]), Design.SOBOL);
      }
    }
  }

  private enum Design {
    RANDOM,
    SOBOL
  }

  private static void measure(Integrand f, Kernel shape, int designs, int size, Design design) {
    Distribution inputs = f.distribution();
    double[] plain = new double[designs];
    double[] errors = new double[designs];
    double[] deviations = new double[designs];
    int covered = 0;
    for (int seed = 0; seed < designs; seed++) {
      Points points =
          (design == Design.SOBOL ? inputs.sequence(seed) : inputs.randomSequence(seed))
              .first(size);
      double[] observed = f.at(points);
      Integral integral = Quadrature.fitted(shape, inputs).integrate(points, observed);
      plain[seed] = Vectors.mean(observed) - f.mean();
      errors[seed] = integral.mean() - f.mean();
      deviations[seed] = integral.standardDeviation();
      covered += Math.abs(errors[seed]) <= integral.halfWidth(0.95) ? 1 : 0;
    }
    System.out.printf(
        Locale.ROOT,
        "%s %d %s %.1e %.1e %.1e %.0f%%%n",
        f,
        size,
        design,
        Math.sqrt(Vectors.meanSquare(plain)),
        Math.sqrt(Vectors.meanSquare(errors)),
        Vectors.mean(deviations),
        100.0 * covered / designs);
  }
}
