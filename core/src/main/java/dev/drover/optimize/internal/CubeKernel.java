package dev.drover.optimize.internal;

import java.util.Arrays;

/** The product kernels of the L² discrepancies, one factor at a time, on the unit interval. */
enum CubeKernel implements ProductPairs.Factor {
  CENTRED {
    @Override
    public void values(int input, double x, double[] column, double[] out) {
      double own = 1 + Math.abs(x - 0.5) / 2;
      for (int k = 0; k < out.length; k++) {
        out[k] = own + 0.5 * (Math.abs(column[k] - 0.5) - Math.abs(column[k] - x));
      }
    }

    @Override
    public void slopes(int input, double x, double[] column, double[] out) {
      for (int k = 0; k < out.length; k++) {
        out[k] = (Math.signum(x - 0.5) - Math.signum(x - column[k])) / 2;
      }
    }

    @Override
    Energy energy(int size, int dimension) {
      return energy(
          size, dimension, new Arch(0.5, 1, 1, 0), new Arch(0.5, 1, 0.5, -0.5), 13 / 12.0);
    }
  },

  WRAP_AROUND {
    @Override
    public void values(int input, double x, double[] column, double[] out) {
      for (int k = 0; k < out.length; k++) {
        double gap = Math.abs(column[k] - x);
        out[k] = 1.5 - gap * (1 - gap);
      }
    }

    @Override
    public void slopes(int input, double x, double[] column, double[] out) {
      for (int k = 0; k < out.length; k++) {
        out[k] = 2 * (x - column[k]) - Math.signum(x - column[k]);
      }
    }

    @Override
    Energy energy(int size, int dimension) {
      return energy(size, dimension, new Arch(0, 1.5, 0, 0), new Arch(0, 4 / 3.0, 0, 0), 4 / 3.0);
    }
  },

  STAR {
    @Override
    public void values(int input, double x, double[] column, double[] out) {
      for (int k = 0; k < out.length; k++) {
        out[k] = (1 - Math.max(x, column[k])) + ProductPairs.FLOOR;
      }
    }

    @Override
    public void slopes(int input, double x, double[] column, double[] out) {
      for (int k = 0; k < out.length; k++) {
        out[k] = -(1 + Math.signum(x - column[k])) / 2;
      }
    }

    @Override
    Energy energy(int size, int dimension) {
      return energy(size, dimension, new Arch(-1, 2, -1, 0), new Arch(0, 0.5, 0, -0.5), 1 / 3.0);
    }
  };

  /** Returns the kernel with its potential and energy under the uniform distribution. */
  abstract Energy energy(int size, int dimension);

  Energy energy(int size, int dimension, Arch diagonal, Arch potential, double energy) {
    return new Energy(
        new ProductPairs(this, size),
        diagonal.power(dimension),
        potential.power(dimension),
        StrictMath.pow(energy, dimension));
  }

  /** A polynomial of degree two in the distance from a centre. */
  record Arch(double centre, double constant, double linear, double quadratic)
      implements Field.Curve {
    @Override
    public double value(double x) {
      double distance = Math.abs(x - centre);
      return constant + distance * (linear + distance * quadratic);
    }

    @Override
    public double slope(double x) {
      return linear * Math.signum(x - centre) + 2 * quadratic * (x - centre);
    }

    Field power(int dimension) {
      Field.Curve[] curves = new Field.Curve[dimension];
      Arrays.fill(curves, this);
      return new Field.Product(curves);
    }
  }
}
