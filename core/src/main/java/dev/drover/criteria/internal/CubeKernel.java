package dev.drover.criteria.internal;

import dev.drover.criteria.Criterion;
import dev.drover.kernel.internal.TileKernel;
import dev.drover.linalg.internal.Loops;

/**
 * The product kernels on the unit cube whose MMD are the classical L2 discrepancies. Their factors
 * derive from Brownian motion: Section 4.1.1 of Pronzato and Zhigljavsky (2020).
 */
@SuppressWarnings("ImmutableEnumChecker") // An arch is a record of numbers.
public enum CubeKernel implements TileKernel {
  CENTRED(new Arch(0.5, 1, 1, 0), new Arch(0.5, 1, 0.5, -0.5), 13.0 / 12) {
    @Override
    public void factors(double x, double[] others, int count, double[] out) {
      double own = 1 + Math.abs(x - 0.5) / 2;
      for (int k = 0; k < count; k++) {
        out[k] = own + 0.5 * (Math.abs(others[k] - 0.5) - Math.abs(others[k] - x));
      }
    }

    @Override
    public void slopes(double x, double[] others, double[] out) {
      for (int k = 0; k < out.length; k++) {
        out[k] = (Math.signum(x - 0.5) - Math.signum(x - others[k])) / 2;
      }
    }
  },

  WRAP_AROUND(new Arch(0, 1.5, 0, 0), new Arch(0, 4.0 / 3, 0, 0), 4.0 / 3) {
    @Override
    public void factors(double x, double[] others, int count, double[] out) {
      for (int k = 0; k < count; k++) {
        double gap = Math.abs(others[k] - x);
        out[k] = 1.5 - gap * (1 - gap);
      }
    }

    @Override
    public void slopes(double x, double[] others, double[] out) {
      for (int k = 0; k < out.length; k++) {
        out[k] = 2 * (x - others[k]) - Math.signum(x - others[k]);
      }
    }
  },

  STAR(new Arch(-1, 2, -1, 0), new Arch(0, 0.5, 0, -0.5), 1.0 / 3) {
    @Override
    public void factors(double x, double[] others, int count, double[] out) {
      for (int k = 0; k < count; k++) {
        out[k] = (1 - Math.max(x, others[k])) + FLOOR;
      }
    }

    @Override
    public void slopes(double x, double[] others, double[] out) {
      for (int k = 0; k < out.length; k++) {
        out[k] = -(1 + Math.signum(x - others[k])) / 2;
      }
    }
  };

  /** What a factor adds to itself if it could otherwise be 0. It is lost in any other rounding. */
  private static final double FLOOR = 1e-18;

  /** A polynomial of degree two in the distance from a centre. */
  private record Arch(double centre, double constant, double linear, double quadratic)
      implements Univariate {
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

  /** Returns the kernel of one of the three L2 discrepancies. */
  public static CubeKernel of(Criterion criterion) {
    return switch (criterion) {
      case CENTRED_L2 -> CENTRED;
      case WRAP_AROUND_L2 -> WRAP_AROUND;
      case STAR_L2 -> STAR;
      default -> throw new IllegalArgumentException(criterion + " is no L2 discrepancy");
    };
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
