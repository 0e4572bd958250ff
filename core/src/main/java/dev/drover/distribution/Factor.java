package dev.drover.distribution;

/** The potential and energy of one input's {@link Shape}, for that input's factor of a kernel. */
interface Factor {
  int SCRATCH_STRIPS = 2;

  /** Writes the potential at the first {@code count} values of a strip. */
  void potential(double[] x, int count, double[] out, double[][] scratch);

  double energy();

  /** A factor that takes one value at a time. */
  interface Pointwise extends Factor {
    double potential(double x);

    @Override
    default void potential(double[] x, int count, double[] out, double[][] scratch) {
      for (int i = 0; i < count; i++) {
        out[i] = potential(x[i]);
      }
    }
  }
}
