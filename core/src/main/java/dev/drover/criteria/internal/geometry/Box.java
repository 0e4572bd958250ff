package dev.drover.criteria.internal.geometry;

import dev.drover.distribution.Distribution;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import java.io.Serializable;
import java.util.Arrays;

/** The bounds of each coordinate. */
public record Box(double[] lower, double[] upper) implements Serializable {
  /** The probability that lies beyond an end of an input's box, where the input has no bound. */
  public static final double TAIL = 0.01;

  /** Returns the unit cube. */
  public static Box unit(int dimension) {
    return new Box(new double[dimension], Vectors.filled(dimension, 1));
  }

  /**
   * Returns the box over which the greatest kriging variance of independent inputs is taken, in
   * scaled units. Far from every design the variance is that of the process, so an input without a
   * bound has to stop somewhere.
   */
  public static Box of(Distribution distribution) {
    Box unit = ofProbabilities(distribution, TAIL);
    Points corners =
        ScaledUnits.place(distribution, distribution.quantiles(Points.of(unit.lower, unit.upper)));
    return new Box(corners.row(0), corners.row(1));
  }

  /** Returns the unit cube, less a margin at each end where an input has no bound. */
  public static Box ofProbabilities(Distribution distribution, double margin) {
    Box box = unit(distribution.dimension());
    Arrays.setAll(box.lower, j -> Double.isFinite(distribution.lower(j)) ? 0 : margin);
    Arrays.setAll(box.upper, j -> Double.isFinite(distribution.upper(j)) ? 1 : 1 - margin);
    return box;
  }

  /** Returns the number of coordinates. */
  public int dimension() {
    return lower.length;
  }

  /** Returns the length of a side. */
  public double width(int input) {
    return upper[input] - lower[input];
  }

  /** Returns the nearest value within a side. */
  public double clamp(int input, double x) {
    return Math.max(lower[input], Math.min(upper[input], x));
  }

  /** Mirrors a value that has left the box back into it, so that no two pile up on a face. */
  public double reflect(int input, double x) {
    return clamp(input, 2 * clamp(input, x) - x);
  }

  /** Maps a point of the unit cube to the box, and pulls one from outside onto its boundary. */
  public double[] fromCube(double[] unit) {
    double[] point = new double[unit.length];
    Arrays.setAll(point, j -> clamp(j, lower[j] * (1 - unit[j]) + upper[j] * unit[j]));
    return point;
  }

  /** Does that after widening the cube so many times, which puts points on faces and corners. */
  public double[] stretched(double[] unit, double stretch) {
    return fromCube(Arrays.stream(unit).map(x -> 0.5 + stretch * (x - 0.5)).toArray());
  }

  /** Returns where a point of the box lies in the unit cube. */
  public double[] toCube(double[] point) {
    double[] unit = new double[point.length];
    Arrays.setAll(unit, j -> (clamp(j, point[j]) - lower[j]) / width(j));
    return unit;
  }
}
