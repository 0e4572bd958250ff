package dev.drover.kernel.internal;

import dev.drover.internal.Registry;
import dev.drover.kernel.Kernel;
import dev.drover.kernel.Kernel.Form;
import dev.drover.kernel.Kernel.Property;
import dev.drover.kernel.internal.family.Curve;
import dev.drover.points.Points;
import java.util.Optional;

/** Tells whether a kernel suits a dimension and a purpose, and if not, why. */
public final class Suitability {
  private Suitability() {}

  /**
   * Checks that a kernel suits a dimension and a purpose, such as {@code "kriging"}.
   *
   * @throws IllegalArgumentException with the reason, if it lacks one of the properties
   */
  public static void require(Kernel kernel, int dimension, String purpose, Property... properties) {
    requireDimension(kernel, dimension);
    for (Property property : properties) {
      Optional<String> objection = objection(kernel, property, dimension);
      if (objection.isPresent()) {
        throw new IllegalArgumentException(purpose + " needs " + objection.get());
      }
    }
  }

  /**
   * Checks that a kernel can take so many inputs.
   *
   * @throws IllegalArgumentException if it has another number of length scales or factors than 1 or
   *     that
   */
  public static void requireDimension(Kernel kernel, int dimension) {
    requireOneOrEach(kernel.factors().size(), "kernels", dimension);
    requireOneOrEach(kernel.lengthScales().length, "length scales", dimension);
    StationaryKernel.requireDimension(dimension);
  }

  private static void requireOneOrEach(int count, String things, int dimension) {
    if (count != 1 && count != dimension) {
      throw new IllegalArgumentException(
          "there are %s %s for %s inputs: give one, or one for each input"
              .formatted(count, things, dimension));
    }
  }

  /**
   * Returns whether a kernel has no length of its own, as the singular and Brownian ones have not.
   * Its length scale is then only a unit, and 1 is the natural choice.
   */
  public static boolean isScaleFree(Kernel kernel) {
    return kernel.factors().stream()
        .map(Curve::of)
        .allMatch(curve -> curve.isSingular() || curve.isAnchored());
  }

  /**
   * Returns the usual kernel of a design: each factor of a shape at the spacing of the training
   * points, or without any at that of the new ones.
   */
  public static Kernel atSpacing(Kernel shape, Points train, int size) {
    double spacing = Kernel.spacing(train.size() > 0 ? train.size() : size, train.dimension());
    return shape.withLengthScales(
        shape.factors().stream()
            .mapToDouble(factor -> isScaleFree(factor) ? 1 : spacing)
            .toArray());
  }

  /** Returns what a kernel would have to be, and why it is not, if it lacks a property. */
  public static Optional<String> objection(Kernel kernel, Property property, int dimension) {
    int radial = kernel.form() == Form.ISOTROPIC ? dimension : 1;
    return kernel.factors().stream()
        .flatMap(
            factor ->
                objection(Curve.of(factor), property, radial)
                    .map(reason -> reason.formatted(Registry.label(factor.family())))
                    .stream())
        .findFirst();
  }

  /** Judges a curve as a function of the distance in a space of {@code radial} dimensions. */
  private static Optional<String> objection(Curve curve, Property property, int radial) {
    return switch (property) {
      case BOUNDED ->
          Optional.of("a bounded kernel, but the %s kernel is infinite between a point and itself")
              .filter(reason -> curve.isSingular());
      case STATIONARY ->
          Optional.of("a stationary kernel, but the variance of the %s kernel grows away from 0")
              .filter(reason -> curve.isAnchored());
      case POSITIVE_DEFINITE ->
          curve.indefiniteness(radial).map(reason -> "a positive definite kernel, but " + reason);
    };
  }
}
