package dev.drover.criteria.internal;

import dev.drover.distribution.Distribution;
import dev.drover.points.Points;
import java.util.Arrays;

/**
 * The box over which the greatest kriging variance is taken, for independent inputs. Far from every
 * design the variance is that of the process, so an input without a bound has to stop somewhere.
 */
public record Extent(double[] lower, double[] upper) {
  /** The probability that lies beyond an end of the box, where the input has no bound. */
  public static final double TAIL = 0.01;

  /** Returns the box of some independent inputs, in scaled units. */
  public static Extent of(Distribution distribution) {
    double[] scales = distribution.scales();
    double[][] ends = new double[2][scales.length];
    Arrays.setAll(ends[0], j -> Double.isFinite(distribution.lower(j)) ? 0 : TAIL);
    Arrays.setAll(ends[1], j -> Double.isFinite(distribution.upper(j)) ? 1 : 1 - TAIL);
    Points corners = ScaledUnits.place(distribution, distribution.quantiles(Points.of(ends)));
    return new Extent(corners.row(0), corners.row(1));
  }

  /** Returns the length of a side. */
  public double width(int input) {
    return upper[input] - lower[input];
  }

  /** Maps a point of the unit cube to the box, and pulls one from outside onto its boundary. */
  public double[] fromCube(double[] unit) {
    double[] point = new double[unit.length];
    Arrays.setAll(point, j -> clamp(j, lower[j] * (1 - unit[j]) + upper[j] * unit[j]));
    return point;
  }

  /** Returns where a point of the box lies in the unit cube. */
  public double[] toCube(double[] point) {
    double[] unit = new double[point.length];
    Arrays.setAll(unit, j -> (clamp(j, point[j]) - lower[j]) / width(j));
    return unit;
  }

  double clamp(int input, double x) {
    return Math.max(lower[input], Math.min(upper[input], x));
  }
}
