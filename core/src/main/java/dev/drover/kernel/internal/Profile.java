package dev.drover.kernel.internal;

import dev.drover.kernel.Kernel;

/**
 * A kernel family in terms of t = rate · distance: (1 + linear · t + quadratic · t²) exp(−t) for
 * the Matérn families, and exp(−t²) for the Gaussian.
 *
 * @param unitRate the rate at length scale 1
 */
public record Profile(double unitRate, double linear, double quadratic) {
  /** Returns the profile of a family. */
  public static Profile of(Kernel.Family family) {
    return switch (family) {
      case MATERN12 -> new Profile(1, 0, 0);
      case MATERN32 -> new Profile(Math.sqrt(3), 1, 0);
      case MATERN52 -> new Profile(Math.sqrt(5), 1, 1.0 / 3);
      case GAUSSIAN -> new Profile(Math.sqrt(0.5), 0, 0);
    };
  }
}
