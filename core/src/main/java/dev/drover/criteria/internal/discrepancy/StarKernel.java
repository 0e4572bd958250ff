package dev.drover.criteria.internal.discrepancy;

/** The L2 star discrepancy of Warnock (1972). */
public final class StarKernel extends CubeKernel {
  /** What a factor adds to itself if it could otherwise be 0. It is lost in any other rounding. */
  private static final double FLOOR = 1e-18;

  public StarKernel() {
    super(new Arch(-1, 2, -1, 0), new Arch(0, 0.5, 0, -0.5), 1.0 / 3);
  }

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
}
