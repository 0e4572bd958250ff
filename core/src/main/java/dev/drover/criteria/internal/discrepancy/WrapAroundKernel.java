package dev.drover.criteria.internal.discrepancy;

/** The wrap-around L2 discrepancy of Hickernell (1998). */
public final class WrapAroundKernel extends CubeKernel {
  public WrapAroundKernel() {
    super(new Arch(0, 1.5, 0, 0), new Arch(0, 4.0 / 3, 0, 0), 4.0 / 3);
  }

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
}
