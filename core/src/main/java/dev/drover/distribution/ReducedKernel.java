package dev.drover.distribution;

import dev.drover.kernel.Kernel;
import dev.drover.kernel.internal.TileKernel;
import dev.drover.linalg.internal.Vectors;
import dev.drover.points.Points;
import dev.drover.points.internal.Tiles;
import java.util.Arrays;

/**
 * The kernel K(x, y) − P(x) − P(y) + E, with P the potential and E the energy of a distribution:
 * (3.15) in Pronzato and Zhigljavsky (2020). Under it that distribution has no potential and no
 * energy, and the energy of any weights that sum to one is their squared MMD from it.
 *
 * <pre>{@code
 * double squaredMmd = ReducedKernel.of(kernel, distribution).energy(design, weights);
 * }</pre>
 *
 * <p>Every method requires its points to lie within the distribution. Instances are immutable.
 */
public final class ReducedKernel {
  private final Kernel original;
  private final Distribution distribution;
  private final double energy;

  private ReducedKernel(Kernel original, Distribution distribution) {
    this.original = original;
    this.distribution = distribution;
    this.energy = distribution.energy(original);
  }

  /**
   * Reduces a kernel whose length scales are in scaled units: multiples of the distribution's
   * {@link Distribution#scales}.
   *
   * @throws IllegalArgumentException if the distribution has no potential under the kernel
   */
  public static ReducedKernel of(Kernel kernel, Distribution distribution) {
    return new ReducedKernel(kernel.scaledBy(distribution.scales()), distribution);
  }

  /** Returns the value between two points. */
  public double value(double[] x, double[] y) {
    return matrix(Points.of(x, y))[0][1];
  }

  /**
   * Returns the values between all pairs of points.
   *
   * @return a row for each point
   */
  public double[][] matrix(Points points) {
    double[] potentials = distribution.potential(original, points);
    double[] values = TileKernel.of(original, points.dimension()).matrix(Tiles.of(points));
    double[][] matrix = new double[potentials.length][potentials.length];
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < matrix.length; j++) {
        matrix[i][j] = values[i * matrix.length + j] - (potentials[i] + potentials[j]) + energy;
      }
    }
    return matrix;
  }

  /**
   * Returns Σ wᵢ wⱼ times the value between points i and j, which is (3.16). Under a singular
   * kernel it is infinite as soon as a point has weight.
   *
   * @throws IllegalArgumentException unless each point has a finite weight
   */
  public double energy(Points points, double[] weights) {
    double[] checked = Vectors.checkedCopy(weights, points.size(), "weights");
    double[] potentials = distribution.potential(original, points);
    if (!original.has(Kernel.Property.BOUNDED, points.dimension())) {
      return Arrays.stream(checked).anyMatch(w -> w != 0) ? Double.POSITIVE_INFINITY : 0;
    }
    double[] field =
        TileKernel.of(original, points.dimension())
            .expansion(Tiles.of(points), Tiles.of(points), checked);
    double mass = Vectors.sum(checked);
    return Vectors.dot(checked, field)
        + mass * (mass * energy - 2 * Vectors.dot(checked, potentials));
  }
}
