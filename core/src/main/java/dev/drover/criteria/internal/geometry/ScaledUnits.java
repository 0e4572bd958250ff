package dev.drover.criteria.internal.geometry;

import dev.drover.distribution.Distribution;
import dev.drover.distribution.internal.Coordinates;
import dev.drover.points.Points;

/** Converts between the user's units and those in which length scales are given. */
public final class ScaledUnits {
  private ScaledUnits() {}

  /** Divides each coordinate by its input's scale. */
  public static Points place(Distribution distribution, Points points) {
    return divide(points, distribution.scales());
  }

  /** Divides each coordinate by its own unit. */
  public static Points divide(Points points, double[] units) {
    return Coordinates.map(points, j -> x -> x / units[j]);
  }

  /** Undoes that, without letting rounding take a point out of the distribution. */
  public static Points restore(Distribution distribution, Points placed) {
    double[] scales = distribution.scales();
    return Coordinates.map(
        placed,
        j -> x -> Math.min(distribution.upper(j), Math.max(distribution.lower(j), x * scales[j])));
  }
}
