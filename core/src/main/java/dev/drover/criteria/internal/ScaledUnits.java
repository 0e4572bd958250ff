package dev.drover.criteria.internal;

import dev.drover.distribution.Distribution;
import dev.drover.points.Points;
import java.util.Arrays;

/** Converts between the user's units and those in which length scales are given. */
public final class ScaledUnits {
  private ScaledUnits() {}

  /** Divides each coordinate by its input's scale. */
  public static Points place(Distribution distribution, Points points) {
    return divide(points, distribution.scales());
  }

  /** Divides each coordinate by its own unit. */
  public static Points divide(Points points, double[] units) {
    Points.Builder placed = Points.builder(points.dimension());
    for (double[] row : points.toArray()) {
      Arrays.setAll(row, j -> row[j] / units[j]);
      placed.add(row);
    }
    return placed.build();
  }

  /** Undoes that, without letting rounding take a point out of the distribution. */
  public static Points restore(Distribution distribution, Points placed) {
    double[] scales = distribution.scales();
    Points.Builder points = Points.builder(placed.dimension());
    for (double[] row : placed.toArray()) {
      Arrays.setAll(row, j -> Math.max(distribution.lower(j), row[j] * scales[j]));
      Arrays.setAll(row, j -> Math.min(distribution.upper(j), row[j]));
      points.add(row);
    }
    return points.build();
  }
}
