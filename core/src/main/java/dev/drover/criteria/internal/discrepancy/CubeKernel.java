package dev.drover.criteria.internal.discrepancy;

import dev.drover.kernel.internal.TileKernel;
import dev.drover.linalg.internal.Loops;
import java.io.Serializable;

/**
 * The product kernels on the unit cube whose MMD are the classical L2 discrepancies. Their factors
 * derive from Brownian motion: Section 4.1.1 of Pronzato and Zhigljavsky (2020).
 */
public abstract class CubeKernel implements TileKernel {

  /** A polynomial of degree two in the distance from a centre. */
  record Arch(double centre, double constant, double linear, double quadratic)
      implements Univariate, Serializable {
    @Override
    public double value(double x) {
      double distance = Math.abs(x - centre);
      return constant + distance * (linear + distance * quadratic);
    }

    @Override
    public double slope(double x) {
      return linear * Math.signum(x - centre) + 2 * quadratic * (x - centre);
    }
  }

  private final Arch diagonal;
  private final Arch potential;
  private final double energy;

  CubeKernel(Arch diagonal, Arch potential, double energy) {
    this.diagonal = diagonal;
    this.potential = potential;
    this.energy = energy;
  }

  /**
   * Writes one input's factor between x and other values. It is never 0: a search divides by it.
   */
  public abstract void factors(double x, double[] others, int count, double[] out);

  /** Writes the derivatives of those in x. */
  public abstract void slopes(double x, double[] others, double[] out);

  /** Returns one input's factor between a value and itself. */
  public Univariate diagonal() {
    return diagonal;
  }

  /** Returns the potential of one uniform input. */
  public Univariate potential() {
    return potential;
  }

  /** Returns the energy of the uniform distribution. */
  public double energy(int dimension) {
    return StrictMath.pow(energy, dimension);
  }

  @Override
  public void values(double[][] tile, int count, double[] point, double[] out, double[] scratch) {
    factors(point[0], tile[0], count, out);
    for (int j = 1; j < point.length; j++) {
      factors(point[j], tile[j], count, scratch);
      Loops.get().multiply(out, scratch, count, out);
    }
  }
}
