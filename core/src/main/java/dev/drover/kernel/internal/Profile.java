package dev.drover.kernel.internal;

import dev.drover.kernel.Kernel;
import java.io.Serializable;

/**
 * A kernel family in terms of t = rate · distance: (1 + linear · t + quadratic · t²) exp(−t) for
 * the Matérn families, and exp(−t²) for the Gaussian.
 *
 * @param unitRate the rate at length scale 1
 */
public record Profile(double unitRate, double linear, double quadratic) implements Serializable {
  private static final Profile MATERN12 = new Profile(1, 0, 0);
  private static final Profile MATERN32 = new Profile(Math.sqrt(3), 1, 0);
  private static final Profile MATERN52 = new Profile(Math.sqrt(5), 1, 1.0 / 3);
  private static final Profile GAUSSIAN = new Profile(Math.sqrt(0.5), 0, 0);

  /** Returns whether a kernel has one profile for all its inputs. */
  public static boolean describes(Kernel kernel) {
    return !kernel.isMixed() && Curve.of(kernel.family()).isExponential();
  }

  /** Returns the profile of a Matérn family or the Gaussian. */
  public static Profile of(Kernel.Family family) {
    return switch (family) {
      case MATERN12 -> MATERN12;
      case MATERN32 -> MATERN32;
      case MATERN52 -> MATERN52;
      case GAUSSIAN -> GAUSSIAN;
      default ->
          throw new IllegalArgumentException(
              "this needs a Matérn or Gaussian kernel, not the %s one"
                  .formatted(Curve.of(family).name()));
    };
  }

  /** Returns the value of a Matérn profile at t ≥ 0. */
  double matern(double t) {
    double decay = StrictMath.exp(-t);
    return decay == 0 ? 0 : (1 + t * (linear + t * quadratic)) * decay;
  }
}
