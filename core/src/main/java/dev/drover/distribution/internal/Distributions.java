package dev.drover.distribution.internal;

import dev.drover.distribution.Distribution;
import dev.drover.kernel.Kernel;
import dev.drover.points.Points;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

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

    /** See {@link Distributions#withScales}. */
    Distribution withScales(double[] scales);

    /** See {@link Distributions#transformed}. */
    Distribution transformed(Transform transform);

    /** See {@link Distributions#standIn}. */
    Distribution standIn();

    /** See {@link Distributions#region}. */
    default Optional<Transform.Region> region() {
      return Optional.empty();
    }

    /** See {@link Distributions#fromCube}. */
    Optional<Points> fromCube(IntFunction<Points> design);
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

  /** Returns whether a distribution is uniform on the unit cube. */
  public static boolean isUnitCube(Distribution distribution) {
    return isUniform(distribution)
        && IntStream.range(0, distribution.dimension())
            .allMatch(j -> distribution.lower(j) == 0 && distribution.upper(j) == 1);
  }

  /** Returns the same distribution with other scaled units. */
  public static Distribution withScales(Distribution distribution, double[] scales) {
    return ((Hidden) distribution).withScales(scales);
  }

  /**
   * Returns the distribution of the images of another's points. A region must keep some of them.
   */
  public static Distribution transformed(Distribution distribution, Transform transform) {
    return ((Hidden) distribution).transformed(transform);
  }

  /**
   * Returns the distribution itself if it has marginals or is a sample, and otherwise the sample of
   * its nodes.
   */
  public static Distribution standIn(Distribution distribution) {
    return ((Hidden) distribution).standIn();
  }

  /**
   * Maps a design in the unit cube to a distribution, unless that is a sample or a region.
   *
   * @param design makes it in a given dimension
   */
  public static Optional<Points> fromCube(Distribution distribution, IntFunction<Points> design) {
    return ((Hidden) distribution).fromCube(design);
  }

  /** Returns the region to which a distribution was last confined, if any. */
  public static Optional<Transform.Region> region(Distribution distribution) {
    return ((Hidden) distribution).region();
  }

  /**
   * Returns how uncertain the mean of some values at nodes is for not knowing where the
   * distribution ends, as a variance.
   */
  public static double varianceByBoundary(
      Distribution distribution, Points nodes, double[] values) {
    return region(distribution).map(region -> region.varianceOfMean(nodes, values)).orElse(0.0);
  }
}
