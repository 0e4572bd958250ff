package dev.drover.criteria.internal.discrepancy;

/** The centred L2 discrepancy of Hickernell (1998). */
public final class CentredKernel extends CubeKernel {
  public CentredKernel() {
    super(new Arch(0.5, 1, 1, 0), new Arch(0.5, 1, 0.5, -0.5), 13.0 / 12);
  }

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
}
