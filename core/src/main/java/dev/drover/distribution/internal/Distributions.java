package dev.drover.distribution.internal;

import dev.drover.distribution.Distribution;
import dev.drover.kernel.Kernel;
import dev.drover.points.Points;

/** What Drover's other packages ask of a {@link Distribution}, and users need not. */
public final class Distributions {
  /** The side of every distribution that users do not see. */
  public interface Hidden {
    /** See {@link Distributions#requireContains}. */
    void requireContains(Points points, String name);

    /** See {@link Distributions#isUniform}. */
    boolean isUniform();

    /** See {@link Distributions#hasExactPotential}. */
    boolean hasExactPotential(Kernel kernel);
  }

  private Distributions() {}

  /**
   * Checks that points can come from a distribution, calling them {@code name} in the message.
   *
   * @throws IllegalArgumentException if they have another dimension, or one lies outside
   */
  public static void requireContains(Distribution distribution, Points points, String name) {
    ((Hidden) distribution).requireContains(points, name);
  }

  /** Returns whether a distribution is uniform on a box. */
  public static boolean isUniform(Distribution distribution) {
    return ((Hidden) distribution).isUniform();
  }

  /**
   * Returns whether the potential and the energy are exact but for rounding, rather than means over
   * nodes.
   *
   * @throws IllegalArgumentException as {@link Distribution#potential} does for the kernel
   */
  public static boolean hasExactPotential(Distribution distribution, Kernel kernel) {
    return ((Hidden) distribution).hasExactPotential(kernel);
  }
}
